/**
 * Owning partitions from one rebalance to the next, and taking them over from stored state.
 * Uses the stages and the cluster.
 */
@NullMarked
package io.wpcs.pipeline.kafka.tenure;

import org.jspecify.annotations.NullMarked;
