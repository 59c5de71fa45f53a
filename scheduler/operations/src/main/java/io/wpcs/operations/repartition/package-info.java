/**
 * Gives a stopped deployment more partitions: grows the topics, then moves the state in one transaction.
 * Uses the cluster, and the pipeline's state and decoder.
 */
@NullMarked
package io.wpcs.operations.repartition;

import org.jspecify.annotations.NullMarked;
