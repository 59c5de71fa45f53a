/**
 * Finds what became of one sensor in its recent rounds, and why.
 * Uses history and the optimizer.
 */
@NullMarked
package io.wpcs.operations.explain;

import org.jspecify.annotations.NullMarked;
