package io.wpcs.operations.fleet;

import static java.util.Objects.requireNonNullElse;

import io.wpcs.operations.Deployment;
import io.wpcs.operations.Remembered;
import io.wpcs.operations.accesspoints.SettingsInForce;
import io.wpcs.operations.accesspoints.StoredSettings;
import io.wpcs.operations.profiles.StoredProfiles;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import io.wpcs.planner.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The topics of profiles and settings at one moment. One that is missing counts as empty, and cannot be written. */
public final class StoredFleet {
    private final Optional<StoredProfiles> profiles;
    private final Optional<StoredSettings> settings;
    private final AppliedSettings schedulers;
    private final FleetSettings now = new FleetSettings(new TreeMap<>(), new TreeMap<>());

    /**
     * What must be written for one profile or access point.
     *
     * @param before null if it is added; the same as {@code after} if its record is bad or lost, and is written again
     * @param after null if it is removed
     */
    public record Change(
            String name,
            @Nullable Map<String, Object> before,
            @Nullable Map<String, Object> after) {}

    /**
     * All that must be written.
     *
     * @param unchanged the number of profiles and access points that are as wanted
     * @param notInFile the number of others that stay
     */
    public record Difference(List<Change> profiles, List<Change> accessPoints, int unchanged, int notInFile) {}

    /**
     * Reads them.
     *
     * @param standIn for the schedulers' settings, if none that runs tells its own
     */
    public StoredFleet(Deployment deployment, AppliedSettings standIn) {
        Remembered remembered = new Remembered(deployment);
        schedulers = SettingsInForce.ofSchedulers(deployment).orElse(standIn);
        profiles = Optional.of(deployment.topics().profiles())
                .filter(deployment::hasTopic)
                .map(topic -> new StoredProfiles(deployment, remembered));
        settings = Optional.of(deployment.topics().accessPoints())
                .filter(deployment::hasTopic)
                .map(topic -> new StoredSettings(deployment, schedulers, remembered));
        profiles.ifPresent(stored -> now.profiles().putAll(stored.all()));
        settings.ifPresent(stored -> stored.ids().stream()
                .filter(id -> !id.isEmpty() && Ids.isText(id))
                .filter(id -> !stored.own(id).isEmpty() || stored.holds(id, Map.of()))
                .forEach(id -> now.accessPoints().put(id, stored.own(id))));
    }

    /** The last good version of each. */
    public FleetSettings now() {
        return now;
    }

    /** What holds where an access point sets nothing. */
    public AppliedSettings schedulers() {
        return schedulers;
    }

    /** All that an access point's next round is planned under. */
    public AppliedSettings applied(String id) {
        return settings.map(stored -> stored.applied(id)).orElse(schedulers);
    }

    /** What is wrong with the records that the schedulers ignore. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        profiles.ifPresent(stored -> faults.addAll(stored.faults().values()));
        settings.ifPresent(stored -> faults.addAll(stored.faults().values()));
        return faults;
    }

    /** With {@code prune}, what is not wanted is removed, bad records included. */
    public Difference differenceTo(FleetSettings wanted, boolean prune) {
        List<Change> ofProfiles = new ArrayList<>();
        wanted.profiles().forEach((name, profile) -> {
            if (profiles.filter(stored -> stored.holds(profile)).isEmpty()) {
                ofProfiles.add(new Change(name, profileNow(name), FleetSettings.valuesOf(profile)));
            }
        });
        List<Change> ofSettings = new ArrayList<>();
        wanted.accessPoints().forEach((id, values) -> {
            if (settings.filter(stored -> stored.holds(id, values)).isEmpty()) {
                ofSettings.add(new Change(id, now.accessPoints().get(id), values));
            }
        });
        int unchanged = wanted.profiles().size() + wanted.accessPoints().size() - ofProfiles.size() - ofSettings.size();

        Set<String> otherProfiles = new TreeSet<>(now.profiles().keySet());
        // A record with no key cannot be removed.
        profiles.ifPresent(
                stored -> otherProfiles.addAll(stored.faults().tailMap("\0").keySet()));
        otherProfiles.removeIf(wanted.profiles()::containsKey);
        Set<String> otherIds = settings.map(StoredSettings::ids).orElseGet(TreeSet::new);
        otherIds.removeIf(wanted.accessPoints()::containsKey);
        if (prune) {
            otherProfiles.forEach(
                    name -> ofProfiles.add(new Change(name, requireNonNullElse(profileNow(name), Map.of()), null)));
            otherIds.forEach(id ->
                    ofSettings.add(new Change(id, now.accessPoints().getOrDefault(id, Map.of()), null)));
        }
        return new Difference(ofProfiles, ofSettings, unchanged, prune ? 0 : otherProfiles.size() + otherIds.size());
    }

    /** In an order under which no access point names a profile that is not there. Needs no rights on a topic that stays as it is. */
    public void write(Difference difference, FleetSettings wanted) {
        Map<Boolean, List<String>> names = byRemoval(difference.profiles());
        Map<Boolean, List<String>> ids = byRemoval(difference.accessPoints());
        Optional.ofNullable(names.get(false))
                .ifPresent(put -> profiles.orElseThrow()
                        .put(put.stream().map(wanted.profiles()::get).toList()));
        Optional.ofNullable(ids.get(false))
                .ifPresent(put -> settings.orElseThrow()
                        .put(put.stream()
                                .collect(Collectors.toMap(
                                        id -> id, wanted.accessPoints()::get, (one, same) -> one, TreeMap::new))));
        Optional.ofNullable(ids.get(true))
                .ifPresent(gone -> settings.orElseThrow().remove(gone));
        Optional.ofNullable(names.get(true))
                .ifPresent(gone -> profiles.orElseThrow().remove(gone));
    }

    private static Map<Boolean, List<String>> byRemoval(List<Change> changes) {
        return changes.stream()
                .collect(Collectors.groupingBy(
                        change -> change.after() == null, Collectors.mapping(Change::name, Collectors.toList())));
    }

    private @Nullable Map<String, Object> profileNow(String name) {
        Profile profile = now.profiles().get(name);
        return profile == null ? null : FleetSettings.valuesOf(profile);
    }
}
