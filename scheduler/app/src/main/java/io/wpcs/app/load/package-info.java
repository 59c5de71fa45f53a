/**
 * The load command: its options, trace files, progress and closing report.
 * May use the load generator, the settings, the stored profiles and the file reading.
 */
@NullMarked
package io.wpcs.app.load;

import org.jspecify.annotations.NullMarked;
