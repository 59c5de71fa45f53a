/**
 * The plain types of a round, and the one {@link io.wpcs.planner.Planner} behind the scheduler and every command.
 * Uses the optimizer, and no Avro, Kafka, I/O or clock.
 */
@NullMarked
package io.wpcs.planner;

import org.jspecify.annotations.NullMarked;
