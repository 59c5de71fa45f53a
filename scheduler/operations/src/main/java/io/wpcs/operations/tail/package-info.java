/**
 * Turns the records of the public topics into JSON, and picks those of one access point or sensor.
 * Uses the schemas and history.
 */
@NullMarked
package io.wpcs.operations.tail;

import org.jspecify.annotations.NullMarked;
