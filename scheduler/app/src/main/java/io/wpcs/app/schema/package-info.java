/**
 * The schema command, for people who write clients in other languages.
 * It may use the schemas module and the command and files packages.
 */
@NullMarked
package io.wpcs.app.schema;

import org.jspecify.annotations.NullMarked;
