package io.wpcs.planner;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checked reports with one timestamp, in a few arrays however many they are. A place may also be vacant. Immutable. */
public final class Reports {
    // What the heads hold for each report. One that gives no field is vacant.
    private static final int ID_END = 0;
    private static final int VALUES_FROM = 1;
    private static final int GIVEN = 2;
    private static final int EXPECTED = 3;
    private static final int HEAD = 4;

    private static final @Nullable String[] NONE = {};

    final String ids;
    final double[] values;
    private final int[] heads;
    private final long timestamp;

    /** These two end with the last report that has one. */
    private final @Nullable String[] profiles;

    private final @Nullable String[] faultsInLoop;

    private Reports(Builder built, long timestamp) {
        this.ids = built.ids.toString();
        this.values = Arrays.copyOf(built.values, built.valueCount);
        this.heads = Arrays.copyOf(built.heads, built.size * HEAD);
        this.profiles = built.profiles.toArray();
        this.faultsInLoop = built.faultsInLoop.toArray();
        this.timestamp = timestamp;
    }

    /** With the vacant places. */
    public int size() {
        return heads.length / HEAD;
    }

    /** In epoch ms. */
    public long timestamp() {
        return timestamp;
    }

    /** Of a place that is not vacant. It keeps all of them in memory. */
    public Report get(int index) {
        return new Report(this, index);
    }

    /** A vacant place has one too, which may be empty. */
    public String sensorId(int index) {
        return ids.substring(idFrom(index), idTo(index));
    }

    /** 0 if the sender gave none. */
    public int expectedSensors(int index) {
        return heads[index * HEAD + EXPECTED];
    }

    int idFrom(int index) {
        return index == 0 ? 0 : idTo(index - 1);
    }

    int idTo(int index) {
        return heads[index * HEAD + ID_END];
    }

    int given(int index) {
        return heads[index * HEAD + GIVEN];
    }

    int valuesFrom(int index) {
        return heads[index * HEAD + VALUES_FROM];
    }

    @Nullable
    String profile(int index) {
        return index < profiles.length ? profiles[index] : null;
    }

    @Nullable
    String faultInLoop(int index) {
        return index < faultsInLoop.length ? faultsInLoop[index] : null;
    }

    /** Gathers reports, and can be used again. For one thread. */
    public static final class Builder {
        private static final int MOST_VALUES = SensorField.ALL.size();

        private final StringBuilder ids = new StringBuilder();
        private final Texts profiles = new Texts();
        private final Texts faultsInLoop = new Texts();
        private int[] heads = new int[HEAD];
        private double[] values = new double[MOST_VALUES];
        private int size;
        private int valueCount;

        public void clear() {
            ids.setLength(0);
            profiles.clear();
            faultsInLoop.clear();
            size = 0;
            valueCount = 0;
        }

        public int size() {
            return size;
        }

        /** Takes the arguments of a {@link Report}, and throws as that does, with nothing added. */
        public void add(
                CharSequence sensorId, @Nullable String profile, int expectedSensors, int fields, double[] numbers) {
            if (valueCount + MOST_VALUES > values.length) {
                values = Arrays.copyOf(values, 2 * values.length);
            }
            faultsInLoop.set(size, Report.pack(fields, numbers, values, valueCount));
            profiles.set(size, profile);
            addHead(sensorId, Report.kept(fields), expectedSensors);
        }

        /** Keeps the place of a report that cannot be used. */
        public void addVacant(CharSequence sensorId) {
            addHead(sensorId, 0, 0);
        }

        public Reports build(long timestamp) {
            return new Reports(this, timestamp);
        }

        private void addHead(CharSequence sensorId, int given, int expectedSensors) {
            int at = size++ * HEAD;
            if (at == heads.length) {
                heads = Arrays.copyOf(heads, 2 * at);
            }
            heads[at + ID_END] = ids.append(sensorId).length();
            heads[at + VALUES_FROM] = valueCount;
            heads[at + GIVEN] = given;
            heads[at + EXPECTED] = expectedSensors;
            valueCount += Integer.bitCount(given);
        }
    }

    /** A text for some of the reports. */
    private static final class Texts {
        private @Nullable String[] texts = NONE;
        private int length;

        void set(int index, @Nullable String text) {
            if (text != null) {
                if (index >= texts.length) {
                    texts = Arrays.copyOf(texts, 2 * index + 1);
                }
                texts[index] = text;
                length = index + 1;
            }
        }

        void clear() {
            Arrays.fill(texts, 0, length, null);
            length = 0;
        }

        @Nullable
        String[] toArray() {
            return length == 0 ? NONE : Arrays.copyOf(texts, length);
        }
    }
}
