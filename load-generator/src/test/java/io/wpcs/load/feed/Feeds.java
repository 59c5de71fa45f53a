package io.wpcs.load.feed;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class Feeds {
    record Event(
            int site,
            String sensorId,
            long timestampMs,
            long dueMs,
            double gain,
            Device device,
            @Nullable String profile,
            int expected,
            FeedEvent.Kind kind) {}

    private Feeds() {}

    static List<Event> drain(Feed feed) {
        List<Event> events = new ArrayList<>();
        FeedEvent r = new FeedEvent();
        while (feed.next(r)) {
            events.add(new Event(
                    r.site,
                    r.sensorId,
                    r.timestampMs,
                    r.dueMs,
                    r.channelGain,
                    r.device,
                    r.profile,
                    r.expectedSensors,
                    r.kind));
        }
        return events;
    }
}
