/**
 * The {@code status} command, which says whether a deployment is well.
 * Uses the operations, and what the operators' commands share.
 */
@NullMarked
package io.wpcs.app.status;

import org.jspecify.annotations.NullMarked;
