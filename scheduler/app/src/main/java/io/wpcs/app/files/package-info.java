/**
 * Text files and tables as people save them: encodings, delimiters, titles, numbers, dates and units.
 * It may use the command package, and knows nothing of what the columns mean.
 */
@NullMarked
package io.wpcs.app.files;

import org.jspecify.annotations.NullMarked;
