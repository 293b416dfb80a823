package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.percent;
import static io.bookgate.simulator.report.Figures.signed;
import static io.bookgate.simulator.report.Figures.whole;

import io.bookgate.simulator.replay.Earnings;
import io.bookgate.simulator.replay.Gain;
import io.bookgate.simulator.replay.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What was earned: the verdict, the yardsticks, the gain over time and the worst periods. */
final class RevenueSections {
    private static final int WORST = 7;

    private final ReportRoles cast;
    private final Html html;
    private final Result subject;
    private final Result base;

    RevenueSections(ReportRoles cast, Html html) {
        this.cast = cast;
        this.html = html;
        subject = cast.subject();
        base = cast.base();
    }

    void verdict() {
        Earnings total = subject.total();
        Gain gain = Gain.of(subject, base);
        double share = gain.total() / Math.abs(base.total().revenue());
        String headline;
        if (cast.isBase(subject)) {
            headline = "First come, first served would have earned " + whole(total.revenue());
        } else if (Math.abs(gain.total()) < 0.5) {
            headline = "The " + subject.name() + " policy would have earned the same as first come, first served";
        } else {
            headline = "The " + subject.name() + " policy would have earned "
                    + (Double.isFinite(share) ? percent(Math.abs(share)) : whole(Math.abs(gain.total())))
                    + (gain.total() > 0 ? " more" : " less") + " than first come, first served";
        }
        html.element("h1", headline).element("p", confidence(gain), "id", "confidence");
        html.open("dl", "class", "cards");
        card("Revenue", whole(total.revenue()), "after refunds and penalties");
        card("Gain", signed(gain.total()), "on first come, first served");
        card("Opportunity taken", percent(cast.standings().opportunity(subject)), "of what hindsight could gain");
        card("Denied service", whole(total.denied()), "of " + whole(total.accepted()) + " units accepted");
        html.close("dl");
    }

    private String confidence(Gain gain) {
        if (cast.isBase(subject)) {
            return "No other policy was replayed.";
        }
        if (Double.isNaN(gain.margin())) {
            return "There are too few periods to tell a difference from chance.";
        }
        String range = "With 95% confidence, the gain over as many periods like these lies between "
                + signed(gain.low()) + " and " + signed(gain.high());
        return range + (gain.low() > 0 || gain.high() < 0 ? "." : ", so the difference may be chance.");
    }

    private void card(String name, String value, String remark) {
        html.open("div")
                .element("dt", name)
                .element("dd", value)
                .element("dd", remark, "class", "remark")
                .close("div");
    }

    void yardsticks() {
        html.section(
                "revenue",
                "Revenue against the yardsticks",
                "Everyone faces the same requests. Perfect hindsight knows them all in advance, and who will cancel;"
                        + " no policy can match it. Bars show the gain, and whiskers its 95% interval.");
        List<Result> ranked = cast.all().stream()
                .sorted(Comparator.comparingDouble(result -> -result.total().revenue()))
                .toList();
        Axis axis = Axis.over(ranked.stream()
                .map(result -> Gain.of(result, base))
                .flatMapToDouble(gain -> DoubleStream.of(gain.total(), gain.low(), gain.high())));
        html.open("div", "class", "scrolls").open("table").open("thead").open("tr");
        List.of("Policy", "Revenue", "Gain", "", "95% interval", "Occupancy", "Denied")
                .forEach(heading -> html.element(heading.isEmpty() ? "td" : "th", heading));
        html.close("tr").close("thead").open("tbody");
        for (Result result : ranked) {
            Gain gain = Gain.of(result, base);
            boolean ranged = !cast.isBase(result) && !Double.isNaN(gain.margin());
            html.open("tr", "data-policy", result.name())
                    .element("th", cast.label(result), "scope", "row")
                    .element("td", whole(result.total().revenue()))
                    .element("td", cast.isBase(result) ? "–" : signed(gain.total()));
            bar(axis, gain, cast.style(result), ranged);
            html.element("td", ranged ? signed(gain.low()) + " to " + signed(gain.high()) : "–")
                    .element("td", percent(result.total().occupancy()))
                    .element("td", whole(result.total().denied()))
                    .close("tr");
        }
        html.close("tbody").close("table").close("div").close("section");
    }

    private void bar(Axis axis, Gain gain, String style, boolean ranged) {
        double width = 300;
        double zero = width * axis.share(0);
        double end = width * axis.share(gain.total());
        html.open("td", "class", "drawn").open("svg", "viewBox", "-2 0 304 20", "aria-hidden", "true");
        html.element(
                "rect",
                "",
                "class",
                style,
                "x",
                Math.min(zero, end),
                "y",
                3,
                "width",
                Math.abs(end - zero),
                "height",
                14);
        html.element("line", "", "class", "zero", "x1", zero, "x2", zero, "y1", 0, "y2", 20);
        if (ranged) {
            long low = Math.round(width * axis.share(gain.low()));
            long high = Math.round(width * axis.share(gain.high()));
            html.element("path", "", "class", "whisker", "d", "M" + low + " 6v8m0-4H" + high + "m0-4v8");
        }
        html.close("svg").close("td");
    }

    void cumulativeGain() {
        html.section(
                "cumulative",
                "Cumulative gain",
                "Revenue above first come, first served, summed period by period. A line that rises steadily is a"
                        + " lasting gain.");
        LineChart chart = new LineChart(cast.backtest().scoredIds(), Figures::compact);
        for (Result result : cast.all()) {
            if (!cast.isBase(result)) {
                double[] sums = gains(result);
                Arrays.parallelPrefix(sums, Double::sum);
                chart.line(cast.label(result), cast.style(result), sums);
            }
        }
        chart.draw(html, "Cumulative gain on first come, first served, by period");
        html.close("section");
    }

    void worstPeriods() {
        html.section(
                "worst",
                "The worst periods",
                cast.isBase(subject)
                        ? "The periods that earned least."
                        : "The " + subject.name() + " policy did worse than first come, first served in "
                                + Arrays.stream(gains(subject))
                                        .filter(gain -> gain < -0.005)
                                        .count() + " of "
                                + subject.periods().size() + " periods. It gained least in these.");
        double[] gains = gains(subject);
        List<String> ids = cast.backtest().scoredIds();
        List<List<String>> rows = new ArrayList<>();
        IntStream.range(0, gains.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(p -> gains[p])
                        .thenComparingDouble(p -> subject.periods().get(p).revenue()))
                .limit(WORST)
                .forEach(p -> {
                    Earnings period = subject.periods().get(p);
                    rows.add(List.of(
                            ids.get(p),
                            whole(period.revenue()),
                            signed(gains[p]),
                            percent(period.occupancy()),
                            whole(period.denied())));
                });
        html.table(List.of("Period", "Revenue", "Gain", "Occupancy", "Denied"), rows)
                .close("section");
    }

    private double[] gains(Result result) {
        return IntStream.range(0, result.periods().size())
                .mapToDouble(p -> result.periods().get(p).revenue()
                        - base.periods().get(p).revenue())
                .toArray();
    }
}
