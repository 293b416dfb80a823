package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.percent;
import static io.bookgate.simulator.report.Figures.signed;
import static io.bookgate.simulator.report.Figures.whole;

import io.bookgate.simulator.replay.Contender;
import io.bookgate.simulator.replay.Earnings;
import io.bookgate.simulator.replay.Gain;
import io.bookgate.simulator.replay.Result;
import io.bookgate.simulator.replay.SellUpRange;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What {@code report.mustache} shows of earnings: the verdict, the yardsticks, the gain over time, the worst periods. */
final class RevenueSections {
    private static final int WORST = 7;
    private static final double BAR_WIDTH = 300;
    private static final double HALF_A_CENT = 0.005;

    private final ReportRoles roles;
    private final Result subject;
    private final Result base;

    /** {@code costs} is empty where the network states none. */
    record Cards(String revenue, String costs, String gain, String opportunity, String denied, String accepted) {}

    record Row(String name, String revenue, String gain, String occupancy, String denied) {
        Row(String name, Earnings earned, String gain) {
            this(name, whole(earned.revenue()), gain, percent(earned.occupancy()), whole(earned.denied()));
        }
    }

    /** {@code interval} is empty where there is none. */
    record Ranked(String policy, String style, Row row, String interval, Bar bar) {}

    record Bar(double x, double width, double zero, double low, double high) {}

    RevenueSections(ReportRoles roles) {
        this.roles = roles;
        subject = roles.subject();
        base = roles.base();
    }

    /** Whether gains are measured against first come, first served. The real sales then get a card of their own. */
    boolean baseIsFcfs() {
        return base.contender().equals(Contender.FCFS);
    }

    String baseName() {
        return roles.baseName();
    }

    /** Empty unless the figures rest on a model of customers. */
    String sellUp() {
        SellUpRange range = roles.standings().sellUp();
        return range == null ? "" : range.describe();
    }

    Cards cards() {
        Earnings total = subject.total();
        return new Cards(
                whole(total.revenue()),
                roles.backtest().hasCosts() ? whole(total.costs()) : "",
                signed(Gain.of(subject, base).total()),
                percent(roles.standings().opportunity(subject)),
                whole(total.denied()),
                whole(total.accepted()));
    }

    List<Ranked> ranking() {
        Axis axis = Axis.withZero(roles.all().stream()
                .map(result -> Gain.of(result, base))
                .flatMapToDouble(gain -> DoubleStream.of(gain.total(), gain.low(), gain.high())));
        return roles.all().stream()
                .sorted(Comparator.comparingDouble(result -> -result.total().revenue()))
                .map(result -> ranked(result, value -> BAR_WIDTH * axis.share(value)))
                .toList();
    }

    private Ranked ranked(Result result, DoubleUnaryOperator pixels) {
        Gain gain = Gain.of(result, base);
        Row row = new Row(roles.label(result), result.total(), roles.isBase(result) ? "–" : signed(gain.total()));
        boolean ranged = !roles.isBase(result) && !Double.isNaN(gain.margin());
        String interval = ranged ? signed(gain.low()) + " to " + signed(gain.high()) : "";
        double zero = pixels.applyAsDouble(0);
        double end = pixels.applyAsDouble(gain.total());
        Bar bar = new Bar(
                Math.min(zero, end),
                Math.abs(end - zero),
                zero,
                pixels.applyAsDouble(gain.low()),
                pixels.applyAsDouble(gain.high()));
        return new Ranked(result.name(), roles.style(result), row, interval, bar);
    }

    LineChart cumulativeGain() {
        LineChart chart = roles.byPeriod("Cumulative gain on " + baseName(), Figures::compact);
        for (Result result : roles.all()) {
            if (!roles.isBase(result)) {
                double[] sums = gains(result);
                Arrays.parallelPrefix(sums, Double::sum);
                chart.line(roles.label(result), roles.style(result), sums);
            }
        }
        return chart;
    }

    String aboutWorst() {
        if (roles.isBase(subject)) {
            return "The " + roles.backtest().unit() + "s that earned least.";
        }
        long worse = Arrays.stream(gains(subject))
                .filter(gain -> gain < -HALF_A_CENT)
                .count();
        String unit = roles.backtest().unit();
        if (worse == 0) {
            return "The " + subject.name() + " policy did worse than " + baseName() + " in no " + unit + ".";
        }
        return "The " + subject.name() + " policy did worse than " + baseName() + " in " + worse + " of "
                + subject.periods().size() + " " + unit + "s." + (worse > WORST ? " It lost most in these." : "");
    }

    boolean anyWorst() {
        return !worst().isEmpty();
    }

    /**
     * Returns the periods with the greatest losses. If the subject is itself the base, returns those that earned least.
     */
    List<Row> worst() {
        double[] gains = gains(subject);
        List<String> ids = roles.backtest().scoredIds();
        return IntStream.range(0, gains.length)
                .filter(p -> roles.isBase(subject) || gains[p] < -HALF_A_CENT)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(p -> gains[p])
                        .thenComparingDouble(p -> subject.periods().get(p).revenue()))
                .limit(WORST)
                .map(p -> new Row(ids.get(p), subject.periods().get(p), signed(gains[p])))
                .toList();
    }

    private double[] gains(Result result) {
        return IntStream.range(0, result.periods().size())
                .mapToDouble(p -> result.periods().get(p).revenue()
                        - base.periods().get(p).revenue())
                .toArray();
    }
}
