/**
 * Reads measured signal strength, and works out its columns, clock and units.
 * Uses the readers of text, and the load generator's feeds.
 */
@NullMarked
package io.wpcs.files.trace;

import org.jspecify.annotations.NullMarked;
