/**
 * Reads and changes the settings of access points, and finds those that report.
 * Uses history, and the pipeline's settings and state.
 */
@NullMarked
package io.wpcs.operations.accesspoints;

import org.jspecify.annotations.NullMarked;
