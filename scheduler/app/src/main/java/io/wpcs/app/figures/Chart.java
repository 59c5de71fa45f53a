package io.wpcs.app.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a {@link Figure} as a PNG file. */
final class Chart {
    private static final int WIDTH = 800;
    private static final int HEIGHT = 600;
    private static final int PIXELS_PER_POINT = 2;
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Color GRID = new Color(0xE3E3E3);

    private Chart() {}

    static void write(Figure figure, Path file) throws IOException {
        Figure.Axis across = figure.axis();
        XYPlot upper = panel(figure.upper(), across.points());
        CombinedDomainXYPlot plot =
                new CombinedDomainXYPlot(across.logarithmic() ? logAxis(across.label()) : linearAxis(across.label()));
        plot.getDomainAxis().setLowerMargin(0.02);
        plot.add(upper, 5);
        plot.add(panel(figure.lower(), across.points()), 2);
        plot.setGap(16);
        plot.setFixedLegendItems(upper.getLegendItems());

        JFreeChart chart = new JFreeChart(figure.title(), TITLE, plot, true);
        chart.addSubtitle(new TextTitle(figure.subtitle(), TEXT));
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(10, 6, 6, 14));
        chart.getLegend().setItemFont(TEXT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
        Files.write(
                file,
                ChartUtils.encodeAsPNG(chart.createBufferedImage(
                        WIDTH * PIXELS_PER_POINT, HEIGHT * PIXELS_PER_POINT, WIDTH, HEIGHT, null)));
    }

    private static XYPlot panel(Figure.Panel panel, List<Double> points) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
        for (Figure.Line line : panel.lines()) {
            XYSeries series = new XYSeries(line.label());
            for (int i = 0; i < points.size(); i++) {
                series.add(points.get(i).doubleValue(), line.value().applyAsDouble(i));
            }
            lines.setSeriesPaint(data.getSeriesCount(), colour(line.style()));
            lines.setSeriesShape(data.getSeriesCount(), marker(line.style()));
            lines.setSeriesStroke(data.getSeriesCount(), new BasicStroke(1.6f));
            data.addSeries(series);
        }
        NumberAxis values = styled(new NumberAxis(panel.label()));
        values.setAutoRangeIncludesZero(panel.fromZero());
        XYPlot plot = new XYPlot(data, null, values, lines);
        plot.getRangeAxis().setUpperMargin(0.12);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    private static NumberAxis linearAxis(String label) {
        NumberAxis axis = styled(new NumberAxis(label));
        axis.setAutoRangeStickyZero(false);
        return axis;
    }

    private static LogAxis logAxis(String label) {
        LogAxis axis = styled(new LogAxis(label));
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setMinorTickMarksVisible(true);
        axis.setNumberFormatOverride(new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        axis.setUpperMargin(0.02);
        return axis;
    }

    private static <A extends ValueAxis> A styled(A axis) {
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        axis.setTickLabelInsets(new RectangleInsets(6, 8, 6, 8));
        return axis;
    }

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static Color colour(Figure.Style style) {
        return switch (style) {
            case BLUE_CIRCLES -> new Color(0x0072B2);
            case RED_SQUARES -> new Color(0xD55E00);
            case GREEN_TRIANGLES -> new Color(0x009E73);
        };
    }

    private static Shape marker(Figure.Style style) {
        return switch (style) {
            case BLUE_CIRCLES -> new Ellipse2D.Double(-3, -3, 6, 6);
            case RED_SQUARES -> new Rectangle2D.Double(-2.5, -2.5, 5, 5);
            case GREEN_TRIANGLES -> ShapeUtils.createUpTriangle(3);
        };
    }
}
