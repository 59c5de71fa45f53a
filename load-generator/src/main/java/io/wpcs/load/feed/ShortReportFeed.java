package io.wpcs.load.feed;

import io.wpcs.planner.Profile;
import java.util.List;

/** Another feed's reports, each of which names one profile in place of its constants. */
public final class ShortReportFeed implements Feed {
    private final Feed source;
    private final String profile;

    /** @param profile the name of one of the user's profiles, or of one of {@link Hardware#PROFILES} */
    public ShortReportFeed(Feed source, String profile) {
        this.source = source;
        this.profile = profile;
    }

    @Override
    public List<Site> sites() {
        return source.sites();
    }

    @Override
    public long durationMs() {
        return source.durationMs();
    }

    @Override
    public List<Profile> profiles() {
        return Hardware.PROFILES.stream()
                .filter(known -> known.name().equals(profile))
                .toList();
    }

    @Override
    public boolean next(FeedEvent report) {
        boolean more = source.next(report);
        report.profile = profile;
        return more;
    }
}
