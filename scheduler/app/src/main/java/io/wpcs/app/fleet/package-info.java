/** {@code wpcs apply} and {@code wpcs export}, and the file that they read and write. */
@NullMarked
package io.wpcs.app.fleet;

import org.jspecify.annotations.NullMarked;
