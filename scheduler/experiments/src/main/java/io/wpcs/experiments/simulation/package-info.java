/**
 * Plays planners and simple policies against a simulated world, and scores what is delivered. It may use the planner,
 * the load generator's worlds and the charts, and no Kafka.
 */
@NullMarked
package io.wpcs.experiments.simulation;

import org.jspecify.annotations.NullMarked;
