/**
 * The load command: its options, progress and closing report.
 * May use the load generator, the settings, the stored profiles and traces.
 */
@NullMarked
package io.wpcs.app.load;

import org.jspecify.annotations.NullMarked;
