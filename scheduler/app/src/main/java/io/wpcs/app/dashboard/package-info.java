/**
 * The dashboard command.
 * Uses the settings, the dashboard, and the pipeline's tables of settings and profiles.
 */
@NullMarked
package io.wpcs.app.dashboard;

import org.jspecify.annotations.NullMarked;
