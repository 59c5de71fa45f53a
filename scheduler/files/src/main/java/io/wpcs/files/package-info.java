/**
 * Reads text as people save it: encodings, tables, JSON, numbers and times, with faults that name their place.
 * Uses Commons CSV and Jackson. The packages below it read one kind of file each.
 */
@NullMarked
package io.wpcs.files;

import org.jspecify.annotations.NullMarked;
