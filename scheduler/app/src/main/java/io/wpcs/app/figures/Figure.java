package io.wpcs.app.figures;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What a chart shows: two panels over one axis. */
record Figure(String title, String subtitle, Axis axis, Panel upper, Panel lower) {
    /** The horizontal axis, and the values on it at which every line has a point. */
    record Axis(String label, List<Double> points, boolean logarithmic) {}

    /** The upper panel's lines make the legend, so the lower one's take their styles. */
    record Panel(String label, boolean fromZero, List<Line> lines) {}

    /** A line's value at each point of the axis. */
    record Line(String label, Style style, IntToDoubleFunction value) {}

    /** A colour and a marker. */
    enum Style {
        BLUE_CIRCLES,
        RED_SQUARES,
        GREEN_TRIANGLES
    }
}
