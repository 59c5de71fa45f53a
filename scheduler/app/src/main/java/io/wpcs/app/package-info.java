/**
 * The entry point of the wpcs command.
 * It may use every command; each lives in a subpackage and never uses this one.
 */
@NullMarked
package io.wpcs.app;

import org.jspecify.annotations.NullMarked;
