/**
 * A real single-node Kafka inside this process, and the {@code broker} command.
 * The only package that may use Kafka's server classes.
 */
@NullMarked
package io.wpcs.app.broker;

import org.jspecify.annotations.NullMarked;
