/**
 * Reads and changes device profiles.
 * Uses history, and the pipeline's settings and state.
 */
@NullMarked
package io.wpcs.operations.profiles;

import org.jspecify.annotations.NullMarked;
