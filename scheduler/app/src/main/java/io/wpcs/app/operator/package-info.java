/**
 * What the operators' commands share: reaching a deployment, and reading an access point's settings from arguments.
 * Uses the settings and the operations.
 */
@NullMarked
package io.wpcs.app.operator;

import org.jspecify.annotations.NullMarked;
