/**
 * What enters the chain: feedback, the passing of log time, and settings.
 * Uses the stages and the tenures, and Reactor Kafka's receiver.
 */
@NullMarked
package io.wpcs.pipeline.kafka.input;

import org.jspecify.annotations.NullMarked;
