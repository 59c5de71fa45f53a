/**
 * Sends a feed to Kafka at an open-loop pace, and measures what comes back.
 * May use the feeds, the schemas, the cluster, the Kafka producer and HdrHistogram.
 */
@NullMarked
package io.wpcs.load;

import org.jspecify.annotations.NullMarked;
