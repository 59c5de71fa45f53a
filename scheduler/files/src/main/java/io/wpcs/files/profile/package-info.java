/**
 * Reads device profiles from JSON and CSV, and harvesters' curves from measurements.
 * Uses the readers of text, and the planner's profiles.
 */
@NullMarked
package io.wpcs.files.profile;

import org.jspecify.annotations.NullMarked;
