/**
 * Solves recorded rounds again under other settings, and adds up both outcomes.
 * Uses history and the optimizer, and writes nothing to Kafka.
 */
@NullMarked
package io.wpcs.operations.replay;

import org.jspecify.annotations.NullMarked;
