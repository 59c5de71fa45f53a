/**
 * Third stage: solves each closed round, starting from its access point's last.
 * Uses window and the optimizer.
 */
@NullMarked
package io.wpcs.pipeline.solve;

import org.jspecify.annotations.NullMarked;
