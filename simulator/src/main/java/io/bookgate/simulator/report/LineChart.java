package io.bookgate.simulator.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lines over a row of evenly spaced, labelled positions. A NaN leaves a gap. The report draws it with {@code
 * chart.mustache}, and {@link #sideBySide} makes a file of several.
 */
public final class LineChart {
    // The plotted area, within the 520 by 240 of plot.mustache.
    private static final double LEFT = 48;
    private static final double RIGHT = 510;
    private static final double TOP = 10;
    private static final double BOTTOM = 214;
    private static final int PANEL_WIDTH = 550;
    private static final int PANEL_MARGIN = 20;
    private static final int LEGEND_TOP = 276;
    private static final int LEGEND_ROW = 20;
    private static final int LEGEND_COLUMNS = 3;
    private static final int MOST_POINTS = 500;
    private static final int LABEL_CHARACTERS = 16;
    private static final int EVEN_ENOUGH = 24;

    private final String description;
    private final List<String> labels;
    private final DoubleFunction<String> ticks;
    private final List<Line> lines = new ArrayList<>();
    private boolean showsZero = true;

    /** One of several charts in a file. {@code across} is the title of its horizontal axis. */
    public record Panel(LineChart chart, String across) {}

    /** A band reaches from its values down to its {@code lows}. A plain line has none. */
    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    record Line(String name, String style, double[] values, double[] lows) {}

    record GridLine(String text, String style, double y, double right) {}

    /** A label on the horizontal axis. A {@code spare} label is hidden on a narrow screen. */
    record Label(String text, double x, String anchor, boolean spare) {}

    record Path(String name, String style, String points) {}

    record LegendEntry(String name, String style, double x, double y) {}

    /** Creates an empty chart. {@code ticks} formats the values on the vertical axis. */
    public LineChart(String description, List<String> labels, DoubleFunction<String> ticks) {
        this.description = description;
        this.labels = labels;
        this.ticks = ticks;
    }

    /** Fits the vertical axis to the values, for lines that differ by little. */
    public LineChart withoutZero() {
        showsZero = false;
        return this;
    }

    /** A line in the next colour. In a panel, the first five differ in their dashes too, and six fit the legend. */
    public LineChart line(String name, double[] values) {
        return line(name, "c" + lines.size(), values);
    }

    /** {@code style} is a class of the style sheet. */
    LineChart line(String name, String style, double[] values) {
        lines.add(new Line(name, style, thinned(values), new double[0]));
        return this;
    }

    /** The area between two lines, which have their gaps in the same places. */
    LineChart band(String name, double[] lows, double[] highs) {
        lines.add(new Line(name, "band", thinned(highs), thinned(lows)));
        return this;
    }

    /** Returns a standalone SVG file with the panels side by side. */
    public static String sideBySide(String title, Panel... panels) {
        List<Map<String, Object>> placed = new ArrayList<>();
        for (Panel panel : panels) {
            int offset = PANEL_MARGIN + placed.size() * PANEL_WIDTH;
            placed.add(Map.of("offset", offset, "chart", panel.chart(), "across", panel.across()));
        }
        return Templates.fill(
                "panels.mustache", Map.of("title", title, "width", PANEL_WIDTH * panels.length, "panels", placed));
    }

    /** Averages neighbouring values if there are more points than pixels. */
    private static double[] thinned(double[] values) {
        if (values.length <= MOST_POINTS) {
            return values;
        }
        double[] means = new double[MOST_POINTS];
        Arrays.setAll(
                means,
                i -> Arrays.stream(values, i * values.length / MOST_POINTS, (i + 1) * values.length / MOST_POINTS)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
        return means;
    }

    String description() {
        return description;
    }

    double left() {
        return LEFT;
    }

    List<GridLine> grid() {
        Axis axis = axis();
        return IntStream.rangeClosed(0, axis.steps())
                .mapToDouble(axis::tick)
                .mapToObj(tick -> new GridLine(ticks.apply(tick), tick == 0 ? "zero" : "grid", y(axis, tick), RIGHT))
                .toList();
    }

    List<Label> shownLabels() {
        List<Label> shown = new ArrayList<>();
        int last = labels.size() - 1;
        // Five date labels fit only if they are evenly spaced, which is not always possible with few positions.
        boolean even = last % 4 == 0 || last >= EVEN_ENOUGH;
        int gaps = Math.min(last, labels.get(last).length() > (even ? 10 : 6) ? 2 : 4);
        for (int gap = 0; gap <= gaps; gap++) {
            int i = gaps == 0 ? 0 : (int) Math.round((double) gap * last / gaps);
            String label = labels.get(i);
            String text = label.length() > LABEL_CHARACTERS ? label.substring(0, LABEL_CHARACTERS) + "…" : label;
            String anchor = gaps > 0 && i == 0 ? "start" : gaps > 0 && i == last ? "end" : "middle";
            shown.add(new Label(text, x(i, labels.size()), anchor, gap > 0 && gap < gaps && !(gaps == 4 && gap == 2)));
        }
        return shown;
    }

    /** The first line matters most, so it comes last and is drawn on top. */
    List<Path> paths() {
        Axis axis = axis();
        List<Path> paths = new ArrayList<>();
        lines.forEach(line -> paths.add(
                0,
                new Path(
                        line.name(),
                        line.style(),
                        line.lows().length == 0 ? path(axis, line.values()) : outline(axis, line))));
        return paths;
    }

    /** The report lets the browser place the entries; a panel has only these coordinates. */
    List<LegendEntry> legend() {
        List<LegendEntry> legend = new ArrayList<>();
        for (Line line : lines) {
            int row = legend.size() / LEGEND_COLUMNS;
            double x = LEFT + (RIGHT - LEFT) * (legend.size() % LEGEND_COLUMNS) / LEGEND_COLUMNS;
            legend.add(new LegendEntry(line.name(), line.style(), x, LEGEND_TOP + LEGEND_ROW * row));
        }
        return legend;
    }

    private Axis axis() {
        DoubleStream values = lines.stream()
                .flatMapToDouble(line -> DoubleStream.concat(Arrays.stream(line.values()), Arrays.stream(line.lows())));
        return showsZero ? Axis.withZero(values) : Axis.over(values);
    }

    private static String path(Axis axis, double[] values) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                String point = point(axis, values, i);
                // The zero-length step "h0" makes an isolated point visible.
                path.append(i > 0 && Double.isFinite(values[i - 1]) ? "L" + point : "M" + point + "h0");
            }
        }
        return path.toString();
    }

    /** Outlines a band. For each stretch between gaps, the path runs along the top and back along the bottom. */
    private static String outline(Axis axis, Line band) {
        StringBuilder path = new StringBuilder();
        double[] highs = band.values();
        int start = 0;
        for (int i = 0; i <= highs.length; i++) {
            if (i < highs.length && Double.isFinite(highs[i])) {
                path.append(i == start ? "M" : "L").append(point(axis, highs, i));
            } else {
                for (int back = i - 1; back >= start; back--) {
                    path.append('L').append(point(axis, band.lows(), back));
                }
                start = i + 1;
            }
        }
        return path.toString();
    }

    private static String point(Axis axis, double[] values, int i) {
        return String.format(Locale.ROOT, "%.1f %.1f", x(i, values.length), y(axis, values[i]));
    }

    private static double x(int i, int count) {
        return LEFT + (RIGHT - LEFT) * (count == 1 ? 0.5 : (double) i / (count - 1));
    }

    private static double y(Axis axis, double value) {
        return BOTTOM - (BOTTOM - TOP) * axis.share(value);
    }
}
