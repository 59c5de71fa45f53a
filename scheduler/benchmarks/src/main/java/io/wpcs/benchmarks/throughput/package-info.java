/**
 * Events a second through a backlog: wpcs, a transactional copy, and the same job in Kafka Streams.
 * May use the rig, the load generator, the pipeline's public parts and Kafka Streams.
 */
@NullMarked
package io.wpcs.benchmarks.throughput;

import org.jspecify.annotations.NullMarked;
