package io.wpcs.experiments.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a {@link Figure} as a PNG file. */
public final class Chart {
    private static final int MOST_COLUMNS = 3;
    private static final int WIDTH = 1110;
    private static final int HEADING_HEIGHT = 64;
    private static final int LEGEND_HEIGHT = 34;
    private static final int MARGIN = 14;
    private static final int PIXELS_PER_POINT = 2;
    private static final int MOST_MARKED_POINTS = 40;

    private static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Color GRID = new Color(0xE3E3E3);

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7};

    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-3, -3, 6, 6),
            new Rectangle2D.Double(-2.5, -2.5, 5, 5),
            ShapeUtils.createUpTriangle(3),
            ShapeUtils.createDiamond(3));

    private Chart() {}

    /** Throws an exception that names the cure if this Java cannot draw text, as in slim containers. */
    public static void write(Figure figure, Path file) throws IOException {
        try {
            Files.write(file, ChartUtils.encodeAsPNG(draw(figure)));
        } catch (LinkageError | InternalError e) {
            throw new IOException(file + ": charts need fontconfig and a font (" + e + ")", e);
        }
    }

    private static BufferedImage draw(Figure figure) {
        List<Figure.Panel> panels = figure.panels();
        int columns = Math.min(MOST_COLUMNS, panels.size());
        int width = WIDTH / columns;
        int height = width * 3 / 4;
        int bottom = HEADING_HEIGHT + (panels.size() + columns - 1) / columns * height;
        BufferedImage image = new BufferedImage(
                WIDTH * PIXELS_PER_POINT, (bottom + LEGEND_HEIGHT) * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setBackground(Color.WHITE);
        pen.clearRect(0, 0, WIDTH, bottom + LEGEND_HEIGHT);
        pen.setColor(Color.BLACK);
        pen.setFont(HEADING);
        pen.drawString(figure.title(), MARGIN, 2 * MARGIN);
        pen.setFont(TEXT);
        pen.drawString(figure.subtitle(), MARGIN, HEADING_HEIGHT - MARGIN);
        for (int i = 0; i < panels.size(); i++) {
            JFreeChart chart = new JFreeChart(panels.get(i).label(), TITLE, plot(panels.get(i), figure.axis()), false);
            chart.setBackgroundPaint(Color.WHITE);
            chart.setPadding(new RectangleInsets(6, 6, 6, MARGIN));
            int row = i / columns;
            chart.draw(pen, new Rectangle(i % columns * width, HEADING_HEIGHT + row * height, width, height));
        }
        LegendTitle legend = new LegendTitle(plot(panels.get(0), figure.axis()));
        legend.setItemFont(TEXT);
        legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
        legend.arrange(pen);
        legend.draw(pen, new Rectangle(MARGIN, bottom, WIDTH, LEGEND_HEIGHT));
        pen.dispose();
        return image;
    }

    private static XYPlot plot(Figure.Panel panel, Figure.Axis across) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
        lines.setDrawSeriesLineAsPath(true);
        for (Figure.Line line : panel.lines()) {
            XYSeries series = new XYSeries(line.label());
            for (int i = 0; i < across.points().size(); i++) {
                series.add(
                        across.names().isEmpty() ? across.points().get(i) : i,
                        line.value().applyAsDouble(i));
            }
            int number = data.getSeriesCount();
            boolean dashed = line.style() == Figure.Line.DASHED;
            lines.setSeriesPaint(number, dashed ? Color.GRAY : new Color(COLOURS[line.style()]));
            lines.setSeriesShape(number, MARKERS.get(Math.max(0, line.style())));
            lines.setSeriesShapesVisible(number, !dashed && series.getItemCount() <= MOST_MARKED_POINTS);
            lines.setSeriesLinesVisible(
                    number, dashed || across.points().stream().noneMatch(point -> point.isNaN()));
            lines.setSeriesStroke(
                    number,
                    new BasicStroke(
                            1.6f,
                            BasicStroke.CAP_BUTT,
                            BasicStroke.JOIN_ROUND,
                            1,
                            dashed ? new float[] {5, 4} : null,
                            0));
            data.addSeries(series);
        }
        XYPlot plot = new XYPlot(data, domain(across), range(panel, data.getRangeUpperBound(false)), lines);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    private static NumberAxis range(Figure.Panel panel, double most) {
        NumberAxis axis = styled(new NumberAxis());
        axis.setAutoRangeIncludesZero(panel.fromZero());
        axis.setUpperMargin(0.08);
        if (most >= 1e4) {
            NumberFormat compact = NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT);
            compact.setMaximumFractionDigits(2);
            axis.setNumberFormatOverride(compact);
        } else if (most == 0 || Double.isNaN(most)) {
            axis.setRange(0, 1);
        }
        return axis;
    }

    private static ValueAxis domain(Figure.Axis across) {
        if (!across.names().isEmpty()) {
            SymbolAxis axis = new SymbolAxis(across.label(), across.names().toArray(String[]::new));
            axis.setGridBandsVisible(false);
            return styled(axis);
        }
        if (across.logarithmic()) {
            LogAxis axis = styled(new LogAxis(across.label()));
            axis.setTickUnit(new NumberTickUnit(1));
            axis.setMinorTickMarksVisible(true);
            axis.setNumberFormatOverride(new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
            return axis;
        }
        NumberAxis axis = styled(new NumberAxis(across.label()));
        if (across.points().stream().allMatch(point -> point == Math.rint(point))) {
            axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        }
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeStickyZero(false);
        return axis;
    }

    private static <A extends ValueAxis> A styled(A axis) {
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        axis.setTickLabelInsets(new RectangleInsets(6, 8, 6, 8));
        return axis;
    }
}
