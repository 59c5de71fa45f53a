/**
 * The bridge: gateways' messages become feedback, and decisions become MQTT messages.
 * Uses its two subpackages, cluster and Kafka's clients.
 */
@NullMarked
package io.wpcs.bridge;

import org.jspecify.annotations.NullMarked;
