/**
 * The {@code help} and {@code completion} commands.
 * They use only picocli's model of the other commands.
 */
@NullMarked
package io.wpcs.app.help;

import org.jspecify.annotations.NullMarked;
