/**
 * The settings: their table, their layers, their options and the config command.
 * It may use the command and files packages, and builds the other modules' configuration types.
 */
@NullMarked
package io.wpcs.app.settings;

import org.jspecify.annotations.NullMarked;
