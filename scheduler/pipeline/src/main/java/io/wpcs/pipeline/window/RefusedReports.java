package io.wpcs.pipeline.window;

import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Event.Refusal;
import io.wpcs.records.Fault;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The refusals among one record's reports. Each is made when it is asked for, since a poll may hold a million of them. */
final class RefusedReports extends AbstractList<Refusal> {
    private final Feedback feedback;
    private final List<Fault> faults = new ArrayList<>(1);
    private int[] indexes = new int[1];

    RefusedReports(Feedback feedback) {
        this.feedback = feedback;
    }

    void note(int index, Fault fault) {
        int size = faults.size();
        if (size == indexes.length) {
            indexes = Arrays.copyOf(indexes, 2 * size);
        }
        indexes[size] = index;
        faults.add(size > 0 && faults.get(size - 1).equals(fault) ? faults.get(size - 1) : fault);
    }

    @Override
    public Refusal get(int place) {
        return feedback.refuse(indexes[place], faults.get(place));
    }

    @Override
    public int size() {
        return faults.size();
    }
}
