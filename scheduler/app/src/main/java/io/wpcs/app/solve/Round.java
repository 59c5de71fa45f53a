package io.wpcs.app.solve;

import io.wpcs.app.settings.Settings;
import io.wpcs.optimizer.Sensor;
import java.util.List;

/**
 * One round of a file.
 *
 * @param settings the command's settings, overridden by those that the file gives this round
 */
record Round(String accessPointId, Settings settings, List<Sensor> sensors) {
    /** The id of an access point that the file does not name. */
    static final String UNNAMED = "ap";
}
