package io.wpcs.operations.status;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Decided;
import io.wpcs.operations.accesspoints.SettingsWarnings;
import io.wpcs.operations.accesspoints.StoredSettings;
import io.wpcs.pipeline.window.History;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The access points, by what the schedulers remember of them and by their settings.
 *
 * @param online the number that are not silent
 * @param silent when each of those that have stopped reporting had its last round, in epoch ms; but for those switched off
 * @param neverSeen those that have settings, and no round that is remembered
 * @param overlapping those under whose settings two rounds' charging overlaps
 * @param defaultsOverlap whether it does under the schedulers' own settings
 */
public record Fleet(
        int online,
        SortedMap<String, Long> silent,
        SortedSet<String> neverSeen,
        SortedSet<String> overlapping,
        boolean defaultsOverlap) {

    static Fleet of(StoredSettings settings, Map<String, History> histories, Beams beams, long nowMs) {
        SortedSet<String> neverSeen = settings.ids();
        SortedSet<String> overlapping = new TreeSet<>(neverSeen);
        overlapping.addAll(histories.keySet());
        overlapping.removeIf(
                id -> SettingsWarnings.overlap(settings.applied(id)).isEmpty());
        neverSeen.removeIf(histories::containsKey);

        SortedMap<String, Long> silent = new TreeMap<>();
        histories.forEach((id, history) -> {
            if (history.closedAt()
                            + Decided.silenceMs(settings.applied(id).grid().lengthMs())
                    < nowMs) {
                silent.put(id, history.closedAt());
            }
        });
        int online = histories.size() - silent.size();
        silent.keySet().removeIf(beams::isOff);
        return new Fleet(
                online,
                silent,
                neverSeen,
                overlapping,
                SettingsWarnings.overlap(settings.schedulers()).isPresent());
    }
}
