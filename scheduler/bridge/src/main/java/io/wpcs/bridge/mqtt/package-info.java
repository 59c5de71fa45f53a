/**
 * Reaching an MQTT 5 broker: addresses, topics, connections, and failures in plain words.
 * The only package that uses HiveMQ's client. It knows nothing of Kafka.
 */
@NullMarked
package io.wpcs.bridge.mqtt;

import org.jspecify.annotations.NullMarked;
