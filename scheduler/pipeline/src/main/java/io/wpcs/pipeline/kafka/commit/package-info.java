/**
 * What leaves the chain: output gathers, and is committed in one transaction after another.
 * Uses the stages and the tenures, and Reactor Kafka's sender.
 */
@NullMarked
package io.wpcs.pipeline.kafka.commit;

import org.jspecify.annotations.NullMarked;
