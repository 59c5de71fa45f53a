/**
 * Reaching Kafka: clients, topics, failures in plain words, and the one way to read a topic.
 * Uses Kafka's clients and the schemas.
 */
@NullMarked
package io.wpcs.cluster;

import org.jspecify.annotations.NullMarked;
