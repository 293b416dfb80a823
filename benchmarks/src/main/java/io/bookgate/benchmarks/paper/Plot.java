package io.bookgate.benchmarks.paper;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Panels of up to four series, side by side, as SVG. Series differ in dash and marker size as well as in colour. */
final class Plot {
    private static final int PANEL_WIDTH = 480;
    private static final int HEIGHT = 360;
    private static final int LEFT = 62;
    private static final int RIGHT = PANEL_WIDTH - 24;
    private static final int TOP = 38;
    private static final int BOTTOM = HEIGHT - 76;
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#444444");
    private static final List<String> DASHES = List.of("none", "8 3", "4 3", "1.5 3");

    record Point(double x, double y) {}

    record Series(String name, List<Point> points) {}

    /** With {@code joined}, the points of a series make a line. */
    record Panel(String title, String across, boolean joined, List<Series> series) {}

    /** Round numbers that enclose the data, and the pixels that they map to. */
    private record Axis(double low, double high, double step, double from, double to) {
        static Axis of(Panel panel, ToDoubleFunction<Point> value, double from, double to) {
            DoubleSummaryStatistics range = panel.series().stream()
                    .flatMap(series -> series.points().stream())
                    .mapToDouble(value)
                    .summaryStatistics();
            double rough = Math.max(1, (range.getMax() - range.getMin()) / 6);
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
            double low = step * Math.floor(range.getMin() / step);
            return new Axis(low, Math.max(low + step, step * Math.ceil(range.getMax() / step)), step, from, to);
        }

        double pixel(double value) {
            return from + (to - from) * (value - low) / (high - low);
        }
    }

    private final StringBuilder svg = new StringBuilder();

    private Plot() {}

    static String svg(String title, Panel... panels) {
        Plot plot = new Plot();
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' role='img'"
                        + " font-family='sans-serif' font-size='12' fill='#222'>",
                PANEL_WIDTH * panels.length, HEIGHT);
        plot.add("<title>%s</title><rect width='100%%' height='100%%' fill='#fff'/>", title);
        for (int i = 0; i < panels.length; i++) {
            plot.add("<g transform='translate(%d)'>", i * PANEL_WIDTH);
            plot.draw(panels[i]);
            plot.add("</g>");
        }
        plot.add("</svg>");
        return plot.svg.toString();
    }

    private void draw(Panel panel) {
        Axis x = Axis.of(panel, Point::x, LEFT, RIGHT);
        Axis y = Axis.of(panel, Point::y, BOTTOM, TOP);
        add("<text x='%d' y='22' font-size='14' font-weight='bold'>%s</text>", LEFT, panel.title());
        for (double tick = y.low(); tick <= y.high(); tick += y.step()) {
            add("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, y.pixel(tick), RIGHT);
            add("<text x='%d' y='%.1f' text-anchor='end'>%,.0f</text>", LEFT - 8, y.pixel(tick) + 4, tick);
        }
        for (double tick = x.low(); tick <= x.high(); tick += x.step()) {
            add("<text x='%.1f' y='%d' text-anchor='middle'>%,.0f</text>", x.pixel(tick), BOTTOM + 20, tick);
        }
        add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", (LEFT + RIGHT) / 2, BOTTOM + 38, panel.across());
        for (int i = 0; i < panel.series().size(); i++) {
            Series series = panel.series().get(i);
            List<Point> pixels = series.points().stream()
                    .map(point -> new Point(x.pixel(point.x()), y.pixel(point.y())))
                    .toList();
            int key = LEFT + 100 * i;
            if (panel.joined()) {
                line(i, pixels);
                line(i, List.of(new Point(key, HEIGHT - 16), new Point(key + 26, HEIGHT - 16)));
            } else {
                pixels.forEach(marker(i));
                marker(i).accept(new Point(key + 20, HEIGHT - 16));
            }
            add("<text x='%d' y='%d'>%s</text>", key + 32, HEIGHT - 12, series.name());
        }
    }

    private void line(int series, List<Point> pixels) {
        String points = pixels.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point.x(), point.y()))
                .collect(Collectors.joining(" "));
        add(
                "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.8' stroke-dasharray='%s'/>",
                points, COLOURS.get(series), DASHES.get(series));
    }

    /** Rings of falling size, so that equal values stay visible inside each other. */
    private Consumer<Point> marker(int series) {
        return point -> add(
                "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='none' stroke='%s' stroke-width='1.2'/>",
                point.x(), point.y(), 4.8 - 1.35 * series, COLOURS.get(series));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
