/**
 * The {@code explain} command, which puts a sensor's recent rounds into words.
 * Uses the operations, and what the operators' commands share.
 */
@NullMarked
package io.wpcs.app.explain;

import org.jspecify.annotations.NullMarked;
