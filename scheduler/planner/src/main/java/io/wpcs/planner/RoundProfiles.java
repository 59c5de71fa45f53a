package io.wpcs.planner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The profiles that one round uses, in one version each. Its telemetry lists them, so together they must fit a record. */
public final class RoundProfiles {
    public static final int MAX_BYTES = 700_000;

    private static final int FEW = 4;

    private final List<Profile> used = new ArrayList<>(0);

    /** Each one's place in that list, counted from 1. */
    private final Map<String, Integer> numbers = new HashMap<>(2);

    private int bytes;

    RoundProfiles() {}

    /** In order of first use. */
    public List<Profile> used() {
        return Collections.unmodifiableList(used);
    }

    /** The version that the round uses, if it uses one. */
    public @Nullable Profile find(String name) {
        Integer number = numbers.get(name);
        return number == null ? null : numbered(number);
    }

    public boolean hasRoomFor(Profile profile) {
        return bytes + profile.recordBytes() <= MAX_BYTES || numbers.containsKey(profile.name());
    }

    /** Returns its number. */
    @SuppressWarnings("ReferenceEquality") // A short cut: most rounds name the same few objects over and over.
    int use(@Nullable Profile profile) {
        if (profile == null) {
            return 0;
        }
        for (int i = 0; i < Math.min(FEW, used.size()); i++) {
            if (used.get(i) == profile) {
                return i + 1;
            }
        }
        Integer number = numbers.get(profile.name());
        if (number != null) {
            return number;
        }
        used.add(profile);
        bytes += profile.recordBytes();
        numbers.put(profile.name(), used.size());
        return used.size();
    }

    Profile numbered(int number) {
        return number == 0 ? Profile.NONE : used.get(number - 1);
    }

    void clear() {
        used.clear();
        numbers.clear();
        bytes = 0;
    }
}
