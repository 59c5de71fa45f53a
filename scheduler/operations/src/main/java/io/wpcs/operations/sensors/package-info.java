/** What each sensor has lately reported, got and delivered, from the recorded rounds. */
@NullMarked
package io.wpcs.operations.sensors;

import org.jspecify.annotations.NullMarked;
