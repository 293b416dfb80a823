package io.bookgate.simulator.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Lines over a row of labelled positions, as SVG with a legend. A NaN leaves a gap. */
final class LineChart {
    private static final double WIDTH = 520;
    private static final double HEIGHT = 240;
    private static final double LEFT = 48;
    private static final double RIGHT = WIDTH - 10;
    private static final double TOP = 10;
    private static final double BOTTOM = HEIGHT - 26;
    private static final int MOST_POINTS = 500;
    private static final int LABEL_CHARACTERS = 16;

    private final List<String> labels;
    private final DoubleFunction<String> ticks;
    private final List<Line> lines = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    private record Line(String name, String style, double[] values) {}

    LineChart(List<String> labels, DoubleFunction<String> ticks) {
        this.labels = labels;
        this.ticks = ticks;
    }

    /** {@code style} is a class of the style sheet. */
    LineChart line(String name, String style, double[] values) {
        lines.add(new Line(name, style, thinned(values)));
        return this;
    }

    /** More points than pixels are averaged. */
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

    void draw(Html html, String description) {
        Axis axis = Axis.over(lines.stream().flatMapToDouble(line -> Arrays.stream(line.values())));
        html.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", description);
        for (int i = 0; i <= axis.steps(); i++) {
            double y = y(axis, axis.tick(i));
            String style = axis.tick(i) == 0 ? "zero" : "grid";
            html.element("line", "", "class", style, "x1", LEFT, "x2", RIGHT, "y1", y, "y2", y);
            html.element("text", ticks.apply(axis.tick(i)), "x", LEFT - 6, "y", y + 4, "text-anchor", "end");
        }
        drawLabels(html);
        // The first line matters most, so it is drawn on top.
        for (int i = lines.size() - 1; i >= 0; i--) {
            Line line = lines.get(i);
            html.open("path", "class", "line " + line.style(), "d", path(axis, line.values()))
                    .element("title", line.name())
                    .close("path");
        }
        html.close("svg").open("ul", "class", "legend");
        lines.forEach(line -> html.element("li", line.name(), "class", line.style()));
        html.close("ul");
    }

    private void drawLabels(Html html) {
        int last = labels.size() - 1;
        int gaps = Math.min(last, labels.get(last).length() > 10 ? 2 : 4);
        for (int gap = 0; gap <= gaps; gap++) {
            int i = gaps == 0 ? 0 : (int) Math.round((double) gap * last / gaps);
            String label = labels.get(i);
            String shown = label.length() > LABEL_CHARACTERS ? label.substring(0, LABEL_CHARACTERS) + "…" : label;
            String anchor = gaps > 0 && i == 0 ? "start" : gaps > 0 && i == last ? "end" : "middle";
            html.element("text", shown, "x", x(i, labels.size()), "y", HEIGHT - 7, "text-anchor", anchor);
        }
    }

    private static String path(Axis axis, double[] values) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                String point = String.format(Locale.ROOT, "%.1f %.1f", x(i, values.length), y(axis, values[i]));
                // A step of no length makes a point that stands alone visible.
                path.append(i > 0 && Double.isFinite(values[i - 1]) ? "L" + point : "M" + point + "h0");
            }
        }
        return path.toString();
    }

    private static double x(int i, int count) {
        return LEFT + (RIGHT - LEFT) * (count == 1 ? 0.5 : (double) i / (count - 1));
    }

    private static double y(Axis axis, double value) {
        return BOTTOM - (BOTTOM - TOP) * axis.share(value);
    }
}
