/**
 * Runs the rounds against Kafka: group membership, restoring, and one transaction after another.
 * The only package that may use Reactor Kafka, which is discontinued upstream and must stay replaceable.
 */
@NullMarked
package io.wpcs.pipeline.kafka;

import org.jspecify.annotations.NullMarked;
