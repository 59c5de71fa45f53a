package io.wpcs.app.operator;

import io.wpcs.app.command.Wording;
import io.wpcs.cluster.ClusterException;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.accesspoints.Activity;
import io.wpcs.planner.Ids;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;

/** Finds the slips in access points' ids, which would otherwise go unnoticed: any text is a good id. */
public final class IdSlips {
    public static final String NO_PATTERN = "an id is no pattern, so this is one access point of just that name";

    private IdSlips() {}

    /** Throws {@link BadInputException} if no access point can have it. */
    public static void check(String id) {
        if (id.isEmpty() || !Ids.isText(id)) {
            throw new BadInputException("ID must be some text, with no NUL or broken Unicode");
        }
    }

    /** Whether it looks meant to match several. */
    public static boolean looksLikePattern(String id) {
        return id.contains("*") || id.contains("?");
    }

    /** Warns if any of them is not among those that are found to have reported. */
    public static void warnOfSilent(Collection<String> ids, Supplier<Activity> search, Consumer<String> note) {
        Activity activity;
        try {
            activity = search.get();
        } catch (ClusterException | KafkaException e) {
            note.accept("cannot tell whether " + Ids.listed(ids) + " has reported: " + e.getMessage());
            return;
        }
        List<String> silent =
                ids.stream().filter(id -> !activity.reporting().contains(id)).toList();
        if (!silent.isEmpty()) {
            Long since = activity.searchedSinceMs();
            note.accept("warning: " + Ids.listed(silent) + (silent.size() == 1 ? " has" : " have")
                    + (since == null ? " never reported" : " not reported since " + Wording.time(since))
                    + (silent.size() == 1 ? advice(silent.get(0), activity.reporting()) : ""));
        }
    }

    /** The end of a sentence that says that an id is unknown; empty if there is nothing to add. */
    public static String advice(String id, Collection<String> known) {
        return looksLikePattern(id)
                ? "; " + NO_PATTERN
                : Names.didYouMean(id, known).map(question -> "; " + question).orElse("");
    }
}
