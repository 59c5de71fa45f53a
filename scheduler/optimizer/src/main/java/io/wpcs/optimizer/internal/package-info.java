/**
 * How the solvers work, for wpcs's own modules. <b>Not part of the API:</b> any release may change what is in or below it.
 * This package has the arithmetic that they share, and uses nothing.
 */
@NullMarked
package io.wpcs.optimizer.internal;

import org.jspecify.annotations.NullMarked;
