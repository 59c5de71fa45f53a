/**
 * The command {@code bridge}: its options, and its dry run on a file.
 * Uses the bridge module, the settings and the HTTP server.
 */
@NullMarked
package io.wpcs.app.bridge;

import org.jspecify.annotations.NullMarked;
