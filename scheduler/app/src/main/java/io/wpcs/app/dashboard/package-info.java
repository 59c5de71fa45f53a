/**
 * The live dashboard: it follows the output topics while a browser looks, and streams views of them to its pages.
 * It may use the schemas, a Kafka consumer and the HTTP server, and never a scheduler's own state.
 */
@NullMarked
package io.wpcs.app.dashboard;

import org.jspecify.annotations.NullMarked;
