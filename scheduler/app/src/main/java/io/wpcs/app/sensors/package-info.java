/** {@code wpcs sensors}. */
@NullMarked
package io.wpcs.app.sensors;

import org.jspecify.annotations.NullMarked;
