/**
 * The {@code replay} command, with its tables, CSV and chart.
 * Uses the operations, and what the operators' commands share.
 */
@NullMarked
package io.wpcs.app.replay;

import org.jspecify.annotations.NullMarked;
