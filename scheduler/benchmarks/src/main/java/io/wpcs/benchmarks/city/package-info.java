/**
 * Latency, lag, heap and CPU of a live city.
 * May use the rig and the load generator.
 */
@NullMarked
package io.wpcs.benchmarks.city;

import org.jspecify.annotations.NullMarked;
