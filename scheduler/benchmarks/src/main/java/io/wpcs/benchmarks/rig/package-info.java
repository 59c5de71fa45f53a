/**
 * A broker and other programs in processes of their own, for the benchmarks of the whole pipeline.
 * May use the app's launcher and the Kafka clients.
 */
@NullMarked
package io.wpcs.benchmarks.rig;

import org.jspecify.annotations.NullMarked;
