/**
 * The {@code profile} command, with its arguments and tables.
 * Uses the readers of profiles, the operations and the settings.
 */
@NullMarked
package io.wpcs.app.profile;

import org.jspecify.annotations.NullMarked;
