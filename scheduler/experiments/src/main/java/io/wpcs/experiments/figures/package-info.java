/**
 * The paper's two experiments and one on real harvesters, as tables and figures.
 * Uses the optimizer, the load generator's hardware preset and the charts.
 */
@NullMarked
package io.wpcs.experiments.figures;

import org.jspecify.annotations.NullMarked;
