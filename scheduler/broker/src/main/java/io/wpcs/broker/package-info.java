/**
 * A single Apache Kafka broker in this process, on loopback.
 * Uses Kafka's server, and nothing of wpcs.
 */
@NullMarked
package io.wpcs.broker;

import org.jspecify.annotations.NullMarked;
