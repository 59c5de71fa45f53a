/**
 * Last stage: turns decisions and rejections into records that fit a broker.
 * Uses the stages before it.
 */
@NullMarked
package io.wpcs.pipeline.output;

import org.jspecify.annotations.NullMarked;
