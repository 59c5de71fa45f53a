/**
 * {@code wpcs figures}: the paper's two experiments and one on real harvesters, as tables and charts.
 * It uses the optimizer, the settings, the load generator's hardware preset and JFreeChart, and no Kafka.
 */
@NullMarked
package io.wpcs.app.figures;

import org.jspecify.annotations.NullMarked;
