package io.wpcs.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.Instances.Group;
import io.wpcs.cluster.Instances.Instance;
import io.wpcs.cluster.Instances.Progress;
import io.wpcs.dashboard.InstancesView.Reading;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.GroupState;
import org.junit.jupiter.api.Test;

class InstancesViewTest {
    private static final Group GROUP =
            new Group(GroupState.STABLE, List.of(new Instance("one", "host", List.of(0, 1), Optional.empty())));
    private static final Reading FIRST = Reading.of(0, List.of(at(0, 100, 0), at(1, 100, 50), at(2, 100, 100)));

    private static Progress at(int partition, long end, long lag) {
        return new Progress(partition, Optional.empty(), end, lag);
    }

    @Test
    void theRateIsOfWhatWasReadAndNotOfWhatArrived() {
        Reading later = Reading.of(2_000_000_000L, List.of(at(0, 1100, 800), at(1, 100, 10), at(2, 500, 500)));

        assertThat(InstancesView.of(GROUP, FIRST, later))
                .isEqualTo(new InstancesView(
                        false,
                        List.of(new InstancesView.Row("one", "host", List.of(0, 1), 810, 120.0)),
                        List.of(2),
                        1310));
    }

    @Test
    void oneReadingGivesNoRate() {
        assertThat(InstancesView.of(GROUP, FIRST, FIRST).rows().get(0).eventsPerSecond())
                .isNull();
    }
}
