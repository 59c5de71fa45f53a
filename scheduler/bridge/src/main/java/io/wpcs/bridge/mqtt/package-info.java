/**
 * Reaching an MQTT broker, on Netty and its MQTT codec: addresses, TLS, connections, and failures in plain words.
 * It knows nothing of Kafka.
 */
@NullMarked
package io.wpcs.bridge.mqtt;

import org.jspecify.annotations.NullMarked;
