/**
 * What all commands share: expected failures, stopping on a signal, logging and safe terminal text.
 * It uses no other package of the app.
 */
@NullMarked
package io.wpcs.app.command;

import org.jspecify.annotations.NullMarked;
