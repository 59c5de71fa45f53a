/**
 * Looks at a deployment from outside, and judges whether all is well.
 * Uses history, the access points' settings, and the cluster's view of the instances.
 */
@NullMarked
package io.wpcs.operations.status;

import org.jspecify.annotations.NullMarked;
