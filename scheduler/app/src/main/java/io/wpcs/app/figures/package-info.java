/**
 * {@code wpcs figures}: the paper's two experiments, as tables and charts.
 * It uses the optimizer, the settings and JFreeChart, and no Kafka.
 */
@NullMarked
package io.wpcs.app.figures;

import org.jspecify.annotations.NullMarked;
