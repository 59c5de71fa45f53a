/**
 * The bridge beside a bare MQTT subscriber, on one Mosquitto in one run.
 * Uses the rig and HiveMQ's client.
 */
@NullMarked
package io.wpcs.benchmarks.bridge;

import org.jspecify.annotations.NullMarked;
