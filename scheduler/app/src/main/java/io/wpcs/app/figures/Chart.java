package io.wpcs.app.figures;

import io.wpcs.optimizer.Policy;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws an experiment: the rewards above and, since they lie close together, the optimal policy's gains below. */
final class Chart {
    private static final int WIDTH = 800;
    private static final int HEIGHT = 600;
    private static final int PIXELS_PER_POINT = 2;
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Color GRID = new Color(0xE3E3E3);

    private Chart() {}

    static void write(Curves curves, String subtitle, Path file) throws IOException {
        Experiment experiment = curves.experiment;
        XYPlot rewards = panel(curves, "Mean reward", List.of(Policy.values()), curves::reward);
        XYPlot gains = panel(curves, "Gain of optimal (%)", Curves.BASELINES, curves::gainPercent);
        ((NumberAxis) rewards.getRangeAxis()).setAutoRangeIncludesZero(false);
        CombinedDomainXYPlot plot = new CombinedDomainXYPlot(axis(experiment.label + " (" + experiment.unit + ")"));
        ((NumberAxis) plot.getDomainAxis()).setAutoRangeStickyZero(false);
        plot.getDomainAxis().setLowerMargin(0.02);
        plot.add(rewards, 5);
        plot.add(gains, 2);
        plot.setGap(16);
        plot.setFixedLegendItems(rewards.getLegendItems());

        JFreeChart chart =
                new JFreeChart("Reward against " + experiment.label.toLowerCase(Locale.ROOT), TITLE, plot, true);
        chart.addSubtitle(new TextTitle(subtitle, TEXT));
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(10, 6, 6, 14));
        chart.getLegend().setItemFont(TEXT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
        Files.write(
                file,
                ChartUtils.encodeAsPNG(chart.createBufferedImage(
                        WIDTH * PIXELS_PER_POINT, HEIGHT * PIXELS_PER_POINT, WIDTH, HEIGHT, null)));
    }

    private static XYPlot panel(
            Curves curves, String label, List<Policy> policies, ToDoubleBiFunction<Integer, Policy> value) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
        for (Policy policy : policies) {
            XYSeries series = new XYSeries(policy.label());
            for (int i = 0; i < curves.points.size(); i++) {
                series.add(curves.points.get(i).doubleValue(), value.applyAsDouble(i, policy));
            }
            lines.setSeriesPaint(data.getSeriesCount(), colour(policy));
            lines.setSeriesShape(data.getSeriesCount(), marker(policy));
            lines.setSeriesStroke(data.getSeriesCount(), new BasicStroke(1.6f));
            data.addSeries(series);
        }
        XYPlot plot = new XYPlot(data, null, axis(label), lines);
        plot.getRangeAxis().setUpperMargin(0.12);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    private static NumberAxis axis(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        axis.setTickLabelInsets(new RectangleInsets(6, 8, 6, 8));
        return axis;
    }

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static Color colour(Policy policy) {
        return switch (policy) {
            case OPTIMAL -> new Color(0x0072B2);
            case FIXED_RATIO -> new Color(0xD55E00);
            case NO_COMPRESSION -> new Color(0x009E73);
        };
    }

    private static Shape marker(Policy policy) {
        return switch (policy) {
            case OPTIMAL -> new Ellipse2D.Double(-3, -3, 6, 6);
            case FIXED_RATIO -> new Rectangle2D.Double(-2.5, -2.5, 5, 5);
            case NO_COMPRESSION -> ShapeUtils.createUpTriangle(3);
        };
    }
}
