/**
 * The dashboard command.
 * Uses the settings and the dashboard.
 */
@NullMarked
package io.wpcs.app.dashboard;

import org.jspecify.annotations.NullMarked;
