package io.wpcs.pipeline.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.settings.Profile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The profiles of one round. It keeps the versions that it opened with; one that did not exist then is taken when it is
 * first named. Its telemetry lists them, so together they must fit one record.
 */
final class RoundProfiles {
    /** The number that stands for no profile. */
    static final int NONE = 0;

    static final int MAX_BYTES = 700_000;

    private final Map<String, Profile> atOpening;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Profile> used = new ArrayList<>();
    private int bytes;

    RoundProfiles(Map<String, Profile> atOpening) {
        this.atOpening = atOpening;
    }

    @Nullable
    Profile find(String name, Map<String, Profile> now) {
        Integer number = numbers.get(name);
        if (number != null) {
            return numbered(number);
        }
        Profile opening = atOpening.get(name);
        return opening != null ? opening : now.get(name);
    }

    boolean hasRoomFor(Profile profile) {
        return numbers.containsKey(profile.name()) || bytes + size(profile) <= MAX_BYTES;
    }

    /** Fixes a profile for the rest of the round, and returns its number. */
    int use(Profile profile) {
        Integer number = numbers.get(profile.name());
        if (number != null) {
            return number;
        }
        used.add(profile);
        bytes += size(profile);
        numbers.put(profile.name(), used.size());
        return used.size();
    }

    @Nullable
    Profile numbered(int number) {
        return number == NONE ? null : used.get(number - 1);
    }

    List<Profile> used() {
        return used;
    }

    private static int size(Profile profile) {
        return profile.json().getBytes(UTF_8).length;
    }
}
