package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.pricing.PostedRates;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A history's bookings by first day and time left, with the rate that was on sale and whether there was room. */
final class RateHistory {
    private static final int YEAR = 364;

    /** A day's opening rate is compared with those of the same weekday in so many weeks on each side. */
    private static final int NEIGHBOURS = 3;

    /** A rate further than this factor from the usual one is a typing mistake, or a way to close the day. */
    private static final double FURTHEST = 3;

    private final NetworkModel sold;
    private final NetworkModel products;
    private final int spans;
    private final int horizon;

    /** By product, its share of all demand. */
    final double[] mix;

    final List<Day> days = new ArrayList<>();

    /** The days by whose rates the usual ones are measured. */
    final List<Observation> reference;

    /** The runs that began on one day. */
    final class Day {
        final Observation period;

        /** By span and class, the longest run that found room. */
        private final int[][] longestOpen = new int[spans][sold.classes()];

        /** By span and product, the rate on sale over the usual one. Null where nothing was posted. */
        private final double[] @Nullable [] rates = new double[spans][];

        /** By span: the units that were asked for while there was room, and the share of the mix that had room. */
        final double[] units = new double[spans];

        final double[] open = new double[spans];

        /**
         * By span, the logarithm of the relative rate of the products that had room, less what
         * {@link RateHistory#forgetForesight} takes out.
         */
        final double[] logRates = new double[spans];

        /** The logarithm of the first rate that was posted; NaN if none was. */
        private double opening = Double.NaN;

        private Day(Observation period, PastLoads loads) {
            this.period = period;
            for (int span = 0; span < spans; span++) {
                for (int c = 0; c < sold.classes(); c++) {
                    longestOpen[span][c] = loads.longestOpen(period.day(), c, span);
                }
            }
        }

        boolean isOpen(int span, int product) {
            return PastLoads.length(products, product) <= longestOpen[span][PastLoads.classOf(products, product)];
        }

        double rate(int span, int product) {
            double[] known = rates[span];
            return known == null ? 1 : known[product];
        }

        private void post(PostedRates posted, double[] usual) {
            LocalDate date = LocalDate.ofEpochDay(period.day());
            for (int span = 0; span < spans; span++) {
                LocalDate day = date.minusDays((Spans.from(span) + Spans.to(span, horizon) - 1) / 2);
                double[][] means = new double[sold.classes()][];
                Arrays.setAll(
                        means, c -> posted.means(day, date, sold.bookingClass(c).id(), PastLoads.LONGEST));
                if (Arrays.stream(means).anyMatch(own -> !Double.isNaN(own[0]))) {
                    rates[span] = IntStream.range(0, usual.length)
                            .mapToDouble(c ->
                                    means[PastLoads.classOf(products, c)][PastLoads.length(products, c) - 1] / usual[c])
                            .map(rate -> Double.isFinite(rate) ? Math.max(1 / FURTHEST, Math.min(FURTHEST, rate)) : 1)
                            .toArray();
                }
            }
        }

        private void count() {
            for (int span = spans - 1; span >= 0; span--) {
                for (Observation.Entry entry : period.entries) {
                    units[span] += entry.askedCurve.length > 0 && isOpen(span, entry.c) ? entry.askedCurve[span] : 0;
                }
                double rate = 0;
                for (int c = 0; c < mix.length; c++) {
                    double share = isOpen(span, c) ? mix[c] : 0;
                    open[span] += share;
                    rate += share * rate(span, c);
                }
                logRates[span] = open[span] > 0 && rates[span] != null ? Math.log(rate / open[span]) : 0;
                opening = Double.isNaN(opening) && open[span] > 0 && rates[span] != null ? logRates[span] : opening;
            }
        }
    }

    /**
     * Takes dated periods in time order. Where no rate was posted, the usual one is taken to have been on sale.
     *
     * @param spare supplies a second copy of the periods, which this constructor changes
     */
    RateHistory(
            NetworkModel sold,
            NetworkModel products,
            List<Observation> periods,
            Supplier<List<Observation>> spare,
            PostedRates posted) {
        this.sold = sold;
        this.products = products;
        horizon = sold.network().horizonDays();
        spans = Spans.within(horizon);
        mix = new double[products.classes()];
        periods.forEach(period -> Sums.add(mix, 1, period.count));
        double all = Sums.of(mix);
        Arrays.setAll(mix, c -> all > 0 ? mix[c] / all : 0);

        // The usual rates must not follow the posted ones, or each cut would make the next one look right.
        LocalDate since = posted.since();
        int own = (int) periods.stream()
                .filter(period -> period.day()
                        < Math.max(since.toEpochDay(), periods.get(0).day() + YEAR))
                .count();
        reference = periods.subList(0, own);
        FareCalendar usual = posted.isEmpty()
                ? null
                : FareCalendar.takeOut(products, spare.get().subList(0, own));
        PastLoads loads = new PastLoads(sold, products, periods);
        for (Observation period : periods) {
            if (period.timed || period.total() == 0) {
                Day day = new Day(period, loads);
                if (usual != null && period.day() >= since.toEpochDay()) {
                    day.post(posted, usual.usual(period));
                }
                day.count();
                days.add(day);
            }
        }
        forgetForesight();
    }

    /**
     * Takes the seller's foresight out of the rates. A seller who opens one day at a higher rate than the weeks around
     * it knows something about that day, so the difference says nothing about how demand responds to rates. Later
     * changes are kept, and so is the part of the opening rate that those weeks' rates predict, as in two-stage least
     * squares.
     */
    private void forgetForesight() {
        Map<Long, Double> openings = new HashMap<>();
        days.stream()
                .filter(day -> !Double.isNaN(day.opening))
                .forEach(day -> openings.put(day.period.day(), day.opening));
        List<Day> opened =
                days.stream().filter(day -> !Double.isNaN(day.opening)).toList();
        double mean = opened.stream().mapToDouble(day -> day.opening).average().orElse(0);
        double[] own = opened.stream().mapToDouble(day -> day.opening - mean).toArray();
        double[] around = opened.stream()
                .mapToDouble(day -> LongStream.rangeClosed(-NEIGHBOURS, NEIGHBOURS)
                        .filter(weeks -> weeks != 0)
                        .mapToObj(weeks -> openings.get(day.period.day() + 7 * weeks))
                        .filter(Objects::nonNull)
                        .mapToDouble(opening -> opening - mean)
                        .average()
                        .orElse(0))
                .toArray();
        double together = Sums.dot(own, around);
        double shared = together > 0 ? Math.min(1, together / Sums.dot(around, around)) : 0;
        for (int i = 0; i < own.length; i++) {
            Day day = opened.get(i);
            for (int span = 0; span < spans; span++) {
                day.logRates[span] -= day.rates[span] == null ? 0 : own[i] - shared * around[i];
            }
        }
    }

    int days(int span) {
        return Spans.days(span, horizon);
    }

    int spans() {
        return spans;
    }
}
