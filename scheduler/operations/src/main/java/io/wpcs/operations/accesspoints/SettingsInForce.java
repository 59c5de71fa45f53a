package io.wpcs.operations.accesspoints;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.operations.Deployment;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.SettingsRecords;
import io.wpcs.schemas.v3.AccessPointSettings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * The value that each of an access point's settings has, and where it comes from.
 *
 * @param schedulers the settings of the running schedulers that differ from the defaults, as text; one entry if they all
 *     agree, and none if no scheduler has said
 */
public record SettingsInForce(List<Map<String, String>> schedulers) {
    /** Where a value comes from. */
    public enum Source {
        ACCESS_POINT,
        SCHEDULER,
        DEFAULT
    }

    /** A setting's value, which is null if it is unset. */
    public record Value(@Nullable Object value, Source source) {}

    /** Asks the schedulers' group. Where instances differ, the owner of this access point comes first. */
    public static SettingsInForce read(Deployment deployment, String accessPointId) {
        try (Admin admin = deployment.cluster().connect()) {
            List<Instances.Instance> instances =
                    deployment.instances(admin).group().instances();
            int partitions = instances.stream()
                    .mapToInt(instance -> instance.partitions().size())
                    .sum();
            int partition = KeyPartition.of(accessPointId, Math.max(1, partitions));
            return new SettingsInForce(instances.stream()
                    .sorted(Comparator.comparing(
                            instance -> !instance.partitions().contains(partition)))
                    .flatMap(instance -> instance.settings().stream())
                    .distinct()
                    .toList());
        }
    }

    /** What the running schedulers give an access point that sets nothing; empty if none tells, or ACLs hide them. */
    public static Optional<AppliedSettings> ofSchedulers(Deployment deployment) {
        try (Admin admin = deployment.cluster().connect()) {
            return toldIn(deployment.instances(admin).group());
        } catch (ClusterException e) {
            if (Failures.causedBy(e, AuthorizationException.class)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** The same, by the first member that tells. */
    public static Optional<AppliedSettings> toldIn(Instances.Group group) {
        return group.instances().stream()
                .flatMap(instance -> instance.settings().stream())
                .findFirst()
                .map(SettingsInForce::applied);
    }

    private static AppliedSettings applied(Map<String, String> told) {
        Map<String, Object> values = new HashMap<>();
        told.forEach((key, text) -> {
            if (AccessPointSettings.getClassSchema().getField(key) != null) {
                values.put(key, SettingsRecords.parse(key, text));
            }
        });
        return AppliedSettings.of(values);
    }

    /** The value of a key for an access point that has these values for itself. */
    public Value of(String key, Map<String, Object> own) {
        if (own.containsKey(key)) {
            return new Value(own.get(key), Source.ACCESS_POINT);
        }
        String text = schedulers.isEmpty() ? null : schedulers.get(0).get(key);
        return text == null
                ? new Value(AppliedSettings.DEFAULT.values().get(key), Source.DEFAULT)
                : new Value(SettingsRecords.parse(key, text), Source.SCHEDULER);
    }
}
