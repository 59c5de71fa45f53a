/**
 * The {@code solve} command, with its table, JSON and CSV.
 * Uses the readers of rounds, the planner and the settings.
 */
@NullMarked
package io.wpcs.app.solve;

import org.jspecify.annotations.NullMarked;
