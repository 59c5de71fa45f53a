/**
 * The verify command.
 * Uses the settings and the audit.
 */
@NullMarked
package io.wpcs.app.verify;

import org.jspecify.annotations.NullMarked;
