/**
 * Runs the rounds against Kafka: the chain, its workers and their pace.
 * Only this package and those below it may use Reactor Kafka, which is discontinued upstream and must stay replaceable.
 */
@NullMarked
package io.wpcs.pipeline.kafka;

import org.jspecify.annotations.NullMarked;
