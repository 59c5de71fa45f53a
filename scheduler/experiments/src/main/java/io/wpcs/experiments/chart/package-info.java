/**
 * Draws lines in panels as PNG, for every command that makes a chart.
 * Uses JFreeChart alone.
 */
@NullMarked
package io.wpcs.experiments.chart;

import org.jspecify.annotations.NullMarked;
