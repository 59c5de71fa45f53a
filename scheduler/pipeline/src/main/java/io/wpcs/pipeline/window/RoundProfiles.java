package io.wpcs.pipeline.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.settings.Profile;
import java.util.Arrays;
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

    /** Up to this many are searched one by one, which reads far less memory than a map. */
    private static final int FEW = 4;

    private final Map<String, Profile> atOpening;
    private Profile[] used = new Profile[FEW];
    private int count;

    /** Of those after the first {@link #FEW}. */
    private @Nullable Map<String, Integer> numbers;

    private int bytes;

    RoundProfiles(Map<String, Profile> atOpening) {
        this.atOpening = atOpening;
    }

    @Nullable
    Profile find(String name, Map<String, Profile> now) {
        int number = numberOf(name);
        if (number != NONE) {
            return numbered(number);
        }
        Profile opening = atOpening.get(name);
        return opening != null ? opening : now.get(name);
    }

    boolean hasRoomFor(Profile profile) {
        return numberOf(profile.name()) != NONE || bytes + size(profile) <= MAX_BYTES;
    }

    /** Fixes a profile for the rest of the round, and returns its number. */
    int use(Profile profile) {
        int number = numberOf(profile.name());
        if (number != NONE) {
            return number;
        }
        if (count == used.length) {
            used = Arrays.copyOf(used, 2 * count);
        }
        used[count++] = profile;
        bytes += size(profile);
        if (count > FEW) {
            numbers = numbers == null ? new HashMap<>() : numbers;
            numbers.put(profile.name(), count);
        }
        return count;
    }

    @Nullable
    Profile numbered(int number) {
        return number == NONE ? null : used[number - 1];
    }

    List<Profile> used() {
        return List.of(Arrays.copyOf(used, count));
    }

    /** For {@link Lookahead}. */
    int preload() {
        return count == 0 ? 0 : used.length;
    }

    private int numberOf(String name) {
        for (int i = 0; i < Math.min(count, FEW); i++) {
            if (used[i].name().equals(name)) {
                return i + 1;
            }
        }
        return numbers == null ? NONE : numbers.getOrDefault(name, NONE);
    }

    private static int size(Profile profile) {
        return profile.json().getBytes(UTF_8).length;
    }
}
