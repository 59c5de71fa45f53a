package io.wpcs.app.load;

import io.wpcs.app.command.StopSignal;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.profile.UnknownProfile;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.load.LoadGenerator;
import io.wpcs.load.LoadReport;
import io.wpcs.load.Pace;
import io.wpcs.load.Target;
import io.wpcs.load.feed.Feed;
import io.wpcs.operations.profiles.StoredProfiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Sends a feed to the deployment that the settings describe, until it ends or the user stops it.
 *
 * @param profile the one that a trace's reports name
 * @param notes is told what the user should know
 */
record LiveRun(
        Settings settings, Feed feed, Pace pace, @Nullable String profile, Consumer<String> notes) {
    /** @param idPrefix null to have one chosen */
    LoadReport send(@Nullable String idPrefix) {
        Target target = Targets.of(settings);
        settings.topicSetup().ensure();
        if (profile != null && feed.profiles().isEmpty()) {
            StoredProfiles stored = new StoredProfiles(settings.deployment());
            if (stored.find(profile).isEmpty()) {
                throw UnknownProfile.among(stored, profile);
            }
        }
        LoadGenerator generator = new LoadGenerator(
                target, feed, pace, idPrefix == null ? freshPrefix(target) : idPrefix, accessPointSettings());
        try (StopSignal stop = StopSignal.listen();
                Progress progress = !Terminal.isInteractive()
                        ? null
                        : new Progress(
                                generator, feed.durationMs(), target.timing().roundLengthMs())) {
            stop.onStop(generator::stop);
            return generator.measure(this::schedulerRunning);
        }
    }

    /**
     * What to store for the load's access points. A load of the paper's model stores only its noise, since its other
     * settings may be the scheduler's own, which must stay free to change.
     */
    private Map<String, Object> accessPointSettings() {
        boolean all = profile != null
                || !feed.profiles().isEmpty()
                || Stream.of("beams", "fadeMarginDb", "defaultProfile", "ignoreExpectedSensors")
                        .anyMatch(settings::isSet);
        Map<String, Object> values = new HashMap<>();
        Targets.accessPointSettings(settings).forEach((key, value) -> {
            if (all || key.equals("noisePower")) {
                values.put(key, value);
            } else if (settings.source(key).equals("--set")) {
                notes.accept("--set " + key
                        + " has no effect on this load; give it to the scheduler, or to 'wpcs access-point set'");
            }
        });
        return values;
    }

    /** An access point cannot go back in time, so a load in the past needs ids that have no later rounds. */
    private String freshPrefix(Target target) {
        long earlier = pace.realTime() ? 0 : target.feedbackRecords();
        if (earlier == 0) {
            return "";
        }
        String fresh = "r" + earlier + "-";
        notes.accept("a fast load lies in the past, and " + target.topics().feedback()
                + " already holds events; so that none is LATE, the access points' ids start with " + fresh);
        return fresh;
    }

    private boolean schedulerRunning() {
        Cluster cluster = settings.cluster();
        try (Admin admin = cluster.connect()) {
            return cluster
                    .await(admin.describeConsumerGroups(List.of(settings.groupId()))
                            .all())
                    .values()
                    .stream()
                    .anyMatch(group -> !group.members().isEmpty());
        } catch (ClusterException e) {
            // A group that does not exist is an error too. If we may not look, only waiting will tell.
            return Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(AuthorizationException.class::isInstance);
        }
    }
}
