/**
 * The {@code tail} command, which prints an output topic as JSON lines.
 * It may use the settings, the schemas and a plain Kafka consumer.
 */
@NullMarked
package io.wpcs.app.tail;

import org.jspecify.annotations.NullMarked;
