/** Switches beams off and on, and finds out whether every scheduler obeys. */
@NullMarked
package io.wpcs.operations.beams;

import org.jspecify.annotations.NullMarked;
