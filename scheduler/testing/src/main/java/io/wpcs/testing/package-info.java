/**
 * What the modules' tests share: a real broker, child processes and HTTP clients.
 * Uses the embedded broker. Only tests may use it.
 */
@NullMarked
package io.wpcs.testing;

import org.jspecify.annotations.NullMarked;
