package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an instance adds to the {@link Position} in a commit's metadata.
 *
 * <pre>wpcs/1 handled=41 read=42 epoch=3 by=9c1f02ab beams=2@1750000000000 set.powerBudget=0.5</pre>
 *
 * @param read {@code handled}, moved past the transaction markers and aborted records that follow it
 * @param leaderEpoch of a leader whose log held all that was handled; negative if it is unknown
 * @param author the end of the member id of the instance that made the commit
 * @param beams the orders that the partition's rounds obey from this commit on; null if the instance is too old to know any
 * @param settings {@link InstanceSettings#changed} of that instance
 */
public record CommitNote(
        long read, int leaderEpoch, String author, Beams.@Nullable Mark beams, Map<String, String> settings) {
    private static final int AUTHOR_LENGTH = 8;
    private static final Pattern NOTE = Pattern.compile(" read=(\\d{1,18}) epoch=(-?\\d{1,9}) by=(\\S*)");
    private static final Pattern BEAMS = Pattern.compile(" beams=(\\d{1,18})@(\\d{1,18})");
    private static final Pattern SETTING = Pattern.compile(" set\\.(\\w+)=([\\w.*+%-]*)");

    /** How a note names this member of the group. */
    public static String authorOf(String memberId) {
        return memberId.substring(Math.max(0, memberId.length() - AUTHOR_LENGTH));
    }

    /** Empty if version 0.1.0, or something other than wpcs, made the commit. */
    public static Optional<CommitNote> fromCommit(@Nullable String metadata) {
        String text = metadata == null ? "" : metadata;
        Matcher note = NOTE.matcher(text);
        if (Position.fromCommit(0, text).isEmpty() || !note.find()) {
            return Optional.empty();
        }
        Map<String, String> settings = new TreeMap<>();
        try {
            for (Matcher setting = SETTING.matcher(text); setting.find(); ) {
                settings.put(setting.group(1), URLDecoder.decode(setting.group(2), UTF_8));
            }
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
        Matcher beams = BEAMS.matcher(text);
        return Optional.of(new CommitNote(
                Long.parseLong(note.group(1)),
                Integer.parseInt(note.group(2)),
                note.group(3),
                beams.find() ? new Beams.Mark(Long.parseLong(beams.group(1)), Long.parseLong(beams.group(2))) : null,
                settings));
    }

    /** Whether the partition's rounds obey the orders up to this one. */
    public boolean obeys(Beams.Mark order) {
        return beams != null && beams.covers(order);
    }

    /** The metadata to commit with this position. */
    public String metadata(Position position) {
        StringBuilder text = new StringBuilder(position.metadata());
        text.append(" read=").append(read).append(" epoch=").append(leaderEpoch);
        text.append(" by=").append(author);
        if (beams != null) {
            text.append(" beams=").append(beams.end()).append('@').append(beams.time());
        }
        settings.forEach(
                (name, value) -> text.append(" set.").append(name).append('=').append(URLEncoder.encode(value, UTF_8)));
        return text.toString();
    }
}
