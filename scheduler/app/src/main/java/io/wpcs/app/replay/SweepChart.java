package io.wpcs.app.replay;

import static java.util.Objects.requireNonNull;

import io.wpcs.app.command.Wording;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** Draws a sweep: a panel for each figure, with the recorded value as a dashed line. */
final class SweepChart {
    private static final int COLUMNS = 3;
    private static final int PANEL_WIDTH = 370;
    private static final int PANEL_HEIGHT = 270;
    private static final int HEADING_HEIGHT = 64;
    private static final int MARGIN = 14;
    private static final int PIXELS_PER_POINT = 2;

    /** Values that span more than this factor would crowd one end of a linear axis. */
    private static final int WIDEST_LINEAR_SPAN = 50;

    private static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Color REPLAYED = new Color(0x0072B2);
    private static final Color RECORDED = new Color(0xD55E00);
    private static final Color GRID = new Color(0xE3E3E3);

    private final ReplayOutput replay;
    private final String key;
    private final List<@Nullable Object> values = new ArrayList<>();
    private final boolean numeric;
    private final boolean linear;

    SweepChart(ReplayOutput replay) {
        this.replay = replay;
        this.key = requireNonNull(replay.trials().sweptKey());
        for (int i = 0; i < replay.trials().changes().size(); i++) {
            values.add(replay.trials().sweptValue(i));
        }
        this.numeric = values.stream().allMatch(Number.class::isInstance);
        double[] positive = values.stream()
                .mapToDouble(value -> value instanceof Number number ? number.doubleValue() : 0)
                .filter(value -> value > 0)
                .sorted()
                .toArray();
        this.linear = numeric
                && (positive.length == 0
                        || (positive[0] >= 1e-3 && positive[positive.length - 1] <= WIDEST_LINEAR_SPAN * positive[0]));
    }

    void write(Path file) throws IOException {
        Figure[] figures = Figure.values();
        int width = COLUMNS * PANEL_WIDTH;
        int height = HEADING_HEIGHT + figures.length / COLUMNS * PANEL_HEIGHT;
        BufferedImage image =
                new BufferedImage(width * PIXELS_PER_POINT, height * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, width, height);
        pen.setColor(Color.BLACK);
        pen.setFont(HEADING);
        pen.drawString("Replay against " + key, MARGIN, 2 * MARGIN);
        pen.setFont(TEXT);
        pen.drawString(replay.summary() + " The dashed lines are as recorded.", MARGIN, HEADING_HEIGHT - MARGIN);
        for (int i = 0; i < figures.length; i++) {
            int row = i / COLUMNS;
            panel(figures[i])
                    .draw(
                            pen,
                            new Rectangle(
                                    i % COLUMNS * PANEL_WIDTH,
                                    HEADING_HEIGHT + row * PANEL_HEIGHT,
                                    PANEL_WIDTH,
                                    PANEL_HEIGHT));
        }
        pen.dispose();
        Files.write(file, ChartUtils.encodeAsPNG(image));
    }

    private JFreeChart panel(Figure figure) {
        XYSeries replayed = new XYSeries("replayed");
        XYSeries recorded = new XYSeries("recorded");
        for (int i = 0; i < values.size(); i++) {
            double x = linear && values.get(i) instanceof Number number ? number.doubleValue() : i;
            replayed.add(x, figure.of(replay.result().replayed().get(i)));
            recorded.add(x, figure.of(replay.result().recorded()));
        }
        XYSeriesCollection data = new XYSeriesCollection(replayed);
        data.addSeries(recorded);
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
        lines.setDrawSeriesLineAsPath(true);
        lines.setSeriesPaint(0, REPLAYED);
        lines.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
        lines.setSeriesStroke(0, new BasicStroke(1.6f));
        lines.setSeriesLinesVisible(0, numeric);
        lines.setSeriesPaint(1, RECORDED);
        lines.setSeriesShapesVisible(1, false);
        lines.setSeriesStroke(
                1, new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));

        NumberAxis range = styled(new NumberAxis());
        range.setUpperMargin(0.08);
        range.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        if (replayed.getMaxY() >= 1e4 || recorded.getMaxY() >= 1e4) {
            NumberFormat compact = NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT);
            compact.setMaximumFractionDigits(2);
            range.setNumberFormatOverride(compact);
        }
        if (figure == Figure.HELD) {
            range.setRange(0, 104);
        } else if (replayed.getMaxY() <= 0 && recorded.getMaxY() <= 0) {
            range.setRange(0, 1);
        }
        XYPlot plot = new XYPlot(data, domain(), range, lines);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        JFreeChart chart = new JFreeChart(figure.label, TITLE, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 6, 6, MARGIN));
        return chart;
    }

    private NumberAxis domain() {
        if (linear) {
            NumberAxis axis = styled(new NumberAxis(key));
            axis.setStandardTickUnits(
                    values.get(0) instanceof Integer
                            ? NumberAxis.createIntegerTickUnits(Locale.ROOT)
                            : NumberAxis.createStandardTickUnits(Locale.ROOT));
            axis.setAutoRangeIncludesZero(false);
            axis.setAutoRangeStickyZero(false);
            return axis;
        }
        SymbolAxis axis =
                new SymbolAxis(key, values.stream().map(Wording::value).toArray(String[]::new));
        axis.setGridBandsVisible(false);
        return styled(axis);
    }

    private static NumberAxis styled(NumberAxis axis) {
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        axis.setTickLabelInsets(new RectangleInsets(5, 6, 5, 6));
        return axis;
    }
}
