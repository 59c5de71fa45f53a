/**
 * The {@code access-point} command, which shows and changes an access point's own settings.
 * Uses the operations, and what the operators' commands share.
 */
@NullMarked
package io.wpcs.app.accesspoint;

import org.jspecify.annotations.NullMarked;
