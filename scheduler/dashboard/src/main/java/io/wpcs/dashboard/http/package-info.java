/**
 * The HTTP server, with its health and metrics routes.
 * It may use Reactor Netty and Micrometer, and knows nothing of Kafka.
 */
@NullMarked
package io.wpcs.dashboard.http;

import org.jspecify.annotations.NullMarked;
