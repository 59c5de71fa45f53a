/** All profiles and access points' settings as one whole: what is stored, and the writes that make it what is wanted. */
@NullMarked
package io.wpcs.operations.fleet;

import org.jspecify.annotations.NullMarked;
