/**
 * Files of measured signal strength, read into a feed: their options, columns and clocks.
 * It may use the load generator's feeds, and the command and files packages.
 */
@NullMarked
package io.wpcs.app.trace;

import org.jspecify.annotations.NullMarked;
