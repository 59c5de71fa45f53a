package io.wpcs.cluster;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How far a feedback partition is done. After a restart, records between the two offsets only rebuild open rounds.
 *
 * @param offset the oldest record that is still in an open round, or {@code handled} if there is none
 * @param handled the first record that has not been handled
 */
public record Position(long offset, long handled) {
    public static final Position START = new Position(0, 0);

    /** Later versions may append fields. */
    private static final Pattern METADATA = Pattern.compile("wpcs/1 handled=(\\d{1,18})( .*)?");

    /** The position in a consumer group's commit, unless something other than wpcs made that commit. */
    public static Optional<Position> fromCommit(long offset, @Nullable String metadata) {
        Matcher matcher = METADATA.matcher(metadata == null ? "" : metadata);
        return matcher.matches()
                ? Optional.of(new Position(offset, Long.parseLong(matcher.group(1))))
                : Optional.empty();
    }

    /** The metadata to commit with {@link #offset}. */
    public String metadata() {
        return "wpcs/1 handled=" + handled;
    }
}
