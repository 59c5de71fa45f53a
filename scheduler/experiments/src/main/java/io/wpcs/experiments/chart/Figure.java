package io.wpcs.experiments.chart;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What a chart shows: panels side by side, each with lines over the same axis. The first panel's make the legend. */
public record Figure(String title, String subtitle, Axis axis, List<Panel> panels) {

    /**
     * The horizontal axis, and the values on it at which every line has a point.
     *
     * @param names of the points, which then stand at equal distances; empty to place them by their values
     */
    public record Axis(String label, List<Double> points, boolean logarithmic, List<String> names) {
        public Axis(String label, List<Double> points, boolean logarithmic) {
            this(label, points, logarithmic, List.of());
        }
    }

    /** One quantity. */
    public record Panel(String label, boolean fromZero, List<Line> lines) {}

    /** A line's value at each point of the axis. A style is a number from 0, or {@link #DASHED}. */
    public record Line(String label, int style, IntToDoubleFunction value) {
        /** For a line to compare with. */
        public static final int DASHED = -1;
    }
}
