/**
 * Latency, lag, heap and CPU of a live city, beside a floor and through restarts.
 * May use the rig and the load generator.
 */
@NullMarked
package io.wpcs.benchmarks.city;

import org.jspecify.annotations.NullMarked;
