/**
 * The {@code tail} command, which prints a public topic as JSON lines.
 * Uses the settings, and the operations' view of records.
 */
@NullMarked
package io.wpcs.app.tail;

import org.jspecify.annotations.NullMarked;
