/**
 * Reads rounds from JSON, from a table of sensors, or from feedback.
 * Uses the readers of text and profiles, the planner's types, and the pipeline's windows.
 */
@NullMarked
package io.wpcs.files.rounds;

import org.jspecify.annotations.NullMarked;
