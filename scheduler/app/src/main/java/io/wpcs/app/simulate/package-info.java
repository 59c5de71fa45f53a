/** {@code wpcs simulate}: parses its options, and prints what the experiments' simulation finds. */
@NullMarked
package io.wpcs.app.simulate;

import org.jspecify.annotations.NullMarked;
