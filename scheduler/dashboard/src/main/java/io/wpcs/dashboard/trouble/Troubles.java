package io.wpcs.dashboard.trouble;

import io.wpcs.dashboard.follow.Update;
import io.wpcs.dashboard.trouble.IgnoredRecords.Ignored;
import io.wpcs.dashboard.trouble.IgnoredRecords.Kind;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known of unused input, from which each page takes its part. */
public record Troubles(Update<RejectionLog.View> log, Update<List<Ignored>> ignored) {
    static final int MAX_ROWS = 8;

    /** Rejections that have something in common, and the latest of them. */
    public record Group(long count, Rejection latest) {
        Group plus(Group other) {
            return new Group(count + other.count, other.latest.time() > latest.time() ? other.latest : latest);
        }
    }

    /** What the city's list says of one access point. */
    public record Mark(long rejected, boolean settingsIgnored) {}

    /**
     * One page's part. Its lists hold the first few of their totals.
     *
     * @param complete whether the topics have been read, so that an empty list means that all is well
     * @param problems why some could not be
     * @param since the time from which rejections are counted
     * @param rejections the largest groups
     */
    public record Report(
            boolean complete,
            List<String> problems,
            long since,
            long rejectedTotal,
            List<Group> rejections,
            int ignoredTotal,
            List<Ignored> ignored,
            Map<String, Mark> marks) {}

    /** Rejections by access point, all ignored records, and marks for the {@code listed} access points. */
    public Report ofCity(long lastDecidedAt, Collection<String> listed) {
        long since = rejections().since(lastDecidedAt);
        Map<String, Group> groups = group(since, each -> true, each -> Objects.toString(each.accessPoint(), ""));
        Map<String, Mark> marks = new HashMap<>();
        for (String id : listed) {
            Group group = groups.get(id);
            boolean settingsIgnored = allIgnored().stream().anyMatch(each -> isSettingsOf(id, each));
            if (group != null || settingsIgnored) {
                marks.put(id, new Mark(group == null ? 0 : group.count(), settingsIgnored));
            }
        }
        return report(since, groups.values(), allIgnored(), marks);
    }

    /** Its rejections by reason and sensor, its ignored settings, and bad versions of the profiles that it uses. */
    public Report ofAccessPoint(String id, long lastDecidedAt, Set<String> profiles) {
        long since = rejections().since(lastDecidedAt);
        var groups = group(since, each -> id.equals(each.accessPoint()), each -> each.reason() + " " + each.sensor());
        List<Ignored> own = allIgnored().stream()
                .filter(each -> isSettingsOf(id, each)
                        || (each.kind() == Kind.PROFILE && profiles.stream().anyMatch(each::concerns)))
                .toList();
        return report(since, groups.values(), own, Map.of());
    }

    /** Its rejections by reason and access point, at one of them or anywhere. */
    public Report ofSensor(String id, @Nullable String accessPoint, long lastDecidedAt) {
        long since = rejections().since(lastDecidedAt);
        var groups = group(
                since,
                each -> id.equals(each.sensor()) && (accessPoint == null || accessPoint.equals(each.accessPoint())),
                each -> each.reason() + " " + each.accessPoint());
        return report(since, groups.values(), List.of(), Map.of());
    }

    private static boolean isSettingsOf(String id, Ignored record) {
        return record.kind() == Kind.SETTINGS && record.concerns(id);
    }

    private RejectionLog.View rejections() {
        return Objects.requireNonNullElse(log.view(), RejectionLog.View.EMPTY);
    }

    private List<Ignored> allIgnored() {
        return Objects.requireNonNullElse(ignored.view(), List.of());
    }

    private Map<String, Group> group(long since, Predicate<Rejection> wanted, Function<Rejection, String> key) {
        Map<String, Group> groups = new LinkedHashMap<>();
        for (Rejection each : rejections().rejections()) {
            if (each.time() >= since && wanted.test(each)) {
                groups.merge(key.apply(each), new Group(1, each), Group::plus);
            }
        }
        return groups;
    }

    private Report report(long since, Collection<Group> groups, List<Ignored> records, Map<String, Mark> marks) {
        Comparator<Group> order = Comparator.comparingLong(Group::count)
                .thenComparingLong(group -> group.latest().time());
        return new Report(
                log.status() == Update.Status.LIVE && ignored.status() == Update.Status.LIVE,
                Stream.concat(problem("Rejections", log), problem("Settings and profiles", ignored))
                        .toList(),
                since,
                groups.stream().mapToLong(Group::count).sum(),
                groups.stream().sorted(order.reversed()).limit(MAX_ROWS).toList(),
                records.size(),
                records.stream().limit(MAX_ROWS).toList(),
                marks);
    }

    private static Stream<String> problem(String subject, Update<?> update) {
        return Stream.ofNullable(update.problem()).map(problem -> subject + ": " + problem);
    }
}
