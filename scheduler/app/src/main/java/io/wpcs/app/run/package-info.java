/**
 * The commands that schedule: {@code run}, and {@code demo} with its own broker and city.
 * Uses the pipeline, the HTTP server, the embedded broker and the load generator.
 */
@NullMarked
package io.wpcs.app.run;

import org.jspecify.annotations.NullMarked;
