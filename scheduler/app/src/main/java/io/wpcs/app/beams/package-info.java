/** {@code wpcs beams}, which stops and resumes charging. */
@NullMarked
package io.wpcs.app.beams;

import org.jspecify.annotations.NullMarked;
