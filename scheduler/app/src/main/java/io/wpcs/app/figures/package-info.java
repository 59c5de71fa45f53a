/**
 * The {@code figures} command.
 * Uses the experiments and the settings.
 */
@NullMarked
package io.wpcs.app.figures;

import org.jspecify.annotations.NullMarked;
