/**
 * Second stage: puts events into rounds, and closes the rounds. Time is an argument.
 * Uses settings and feedback.
 */
@NullMarked
package io.wpcs.pipeline.window;

import org.jspecify.annotations.NullMarked;
