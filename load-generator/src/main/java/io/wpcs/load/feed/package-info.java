/**
 * Streams of sensor reports: the paper's population, a city of ideal or real devices, halls of wearables that react, a
 * measured trace, and a faulty network over any of them. No I/O and no clock; may use Commons Math.
 */
@NullMarked
package io.wpcs.load.feed;

import org.jspecify.annotations.NullMarked;
