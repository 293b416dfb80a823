package io.bookgate.simulator.recommend;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.schemas.Network;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Compares the forecasts of earlier mornings, and those of simple pickup, with the rooms that were then occupied. */
final class ForecastTrial {
    /** The first day ahead of each range, and the end of the last. */
    private static final int[] EDGES = {0, 14, 45, 90};

    static final int NIGHTS = 90;

    /**
     * How many earlier mornings to try. Each costs a replay and a fit. Five weeks apart, they cover over half a year.
     */
    private static final int MORNINGS = 6;

    private static final int DAYS_APART = 35;

    /** Simple pickup averages the same weekday from 50 to 54 weeks earlier, if the export reaches back that far. */
    private static final int FIRST_WEEK = 50;

    private static final int LAST_WEEK = 54;

    /** With a shorter export, simple pickup averages this many of the latest past nights on the same weekday. */
    private static final int LATEST_WEEKS = 4;

    private final Rulebook rules;
    private final ExportedBooks books;
    private final LocalDate reach;

    private record Miss(int ahead, double error, double pickupError, boolean covered) {}

    /** The nights before {@code reach} have ended, and their outcomes are known. */
    ForecastTrial(Network network, ExportedBooks books, LocalDate reach) {
        rules = Rulebook.of(new NetworkModel(network), List.of());
        this.books = books;
        this.reach = reach;
    }

    /** Runs the trial. For a given morning, {@code forecasts} returns the forecast of each night from that date on. */
    PastForecasts run(Function<LocalDate, List<Interval>> forecasts) {
        List<LocalDate> mornings = IntStream.range(0, MORNINGS)
                .mapToObj(i -> reach.minusDays((long) DAYS_APART * (MORNINGS - i)))
                .filter(morning -> !Double.isNaN(pickup(morning, 0)))
                .toList();
        List<Miss> misses = new ArrayList<>();
        for (LocalDate morning : mornings) {
            List<Interval> made = forecasts.apply(morning);
            for (int ahead = 0; ahead < NIGHTS && morning.plusDays(ahead).isBefore(reach); ahead++) {
                LocalDate night = morning.plusDays(ahead);
                double simple = books.rooms(morning, night) + pickup(morning, ahead);
                double capacity = rooms(night);
                long slept = books.slept(night);
                Interval own = made.get(ahead);
                if (!Double.isNaN(simple)) {
                    misses.add(new Miss(
                            ahead,
                            own.mean() - slept,
                            Math.max(0, Math.min(capacity, simple)) - slept,
                            own.low() <= slept && slept <= own.high()));
                }
            }
        }
        List<PastForecasts.Range> ranges = new ArrayList<>();
        for (int i = 1; i < EDGES.length; i++) {
            int from = EDGES[i - 1];
            int to = EDGES[i] - 1;
            List<Miss> own = misses.stream()
                    .filter(miss -> miss.ahead >= from && miss.ahead <= to)
                    .toList();
            if (!own.isEmpty()) {
                ranges.add(new PastForecasts.Range(
                        from,
                        to,
                        own.size(),
                        mean(own, miss -> Math.abs(miss.error)),
                        mean(own, miss -> Math.abs(miss.pickupError)),
                        mean(own, Miss::error),
                        mean(own, miss -> miss.covered ? 1 : 0)));
            }
        }
        return new PastForecasts(mornings, ranges);
    }

    private double rooms(LocalDate night) {
        NetworkModel model = rules.termsFor(night.toString()).model();
        return IntStream.range(0, model.rows()).mapToDouble(model::capacity).sum();
    }

    private static double mean(List<Miss> misses, ToDoubleFunction<Miss> figure) {
        return Math.rint(100 * misses.stream().mapToDouble(figure).average().orElseThrow()) / 100;
    }

    /**
     * Returns the mean net pickup of earlier nights in their last {@code ahead} days, or NaN if the export has none.
     */
    private double pickup(LocalDate morning, int ahead) {
        double lastYear = pickup(morning, ahead, FIRST_WEEK, LAST_WEEK);
        int latest = ahead / 7 + 1;
        return Double.isNaN(lastYear) ? pickup(morning, ahead, latest, latest + LATEST_WEEKS - 1) : lastYear;
    }

    private double pickup(LocalDate morning, int ahead, int firstWeek, int lastWeek) {
        return IntStream.rangeClosed(firstWeek, lastWeek)
                .mapToObj(morning::minusWeeks)
                .filter(then -> books.knows(then, then.plusDays(ahead)))
                .mapToLong(then -> books.slept(then.plusDays(ahead)) - books.rooms(then, then.plusDays(ahead)))
                .average()
                .orElse(Double.NaN);
    }
}
