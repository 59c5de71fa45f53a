package io.wpcs.files.rounds;

import io.wpcs.files.Place;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.records.Provenance;
import io.wpcs.schemas.ClosedBy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes rounds of the sensors that a file lists. Unless it says when they start, an access point's rounds follow one another from 0. */
final class RoundAssembler {
    /** The id of an access point that the file does not name. */
    static final String UNNAMED = "ap";

    private final boolean ownSettings;
    private final Map<String, Long> ends = new HashMap<>();

    /** A round's own start, and where the file gives it. */
    record Start(long millis, Place place) {}

    /** @param ownSettings whether the file's rounds may each have settings of their own */
    RoundAssembler(boolean ownSettings) {
        this.ownSettings = ownSettings;
    }

    FileRound next(
            String accessPointId,
            @Nullable Start own,
            AppliedSettings settings,
            Map<String, Profile> profiles,
            List<SensorDraft> drafts) {
        long start = ends.getOrDefault(accessPointId, settings.grid().offsetMs());
        if (own != null) {
            if (ends.containsKey(accessPointId) && own.millis() < start) {
                throw own.place()
                        .error(
                                "roundStart is %s, but the round before it at this access point ends at %s; put the rounds in order, or correct roundLengthMs"
                                        .formatted(own.millis(), start));
            }
            start = own.millis();
        }
        long length = settings.grid().lengthMs();
        ends.put(accessPointId, start + length);

        AppliedSettings applied = settings.with(Map.of("roundOffsetMs", Math.floorMod(start, length)));
        Round round = new Round(accessPointId, start, start + length, applied, new ReportTable(drafts.size()));
        drafts.forEach(draft -> draft.addTo(round, profiles));
        return new FileRound(round, Provenance.ofFile(0, ClosedBy.COMPLETE, start), ownSettings);
    }
}
