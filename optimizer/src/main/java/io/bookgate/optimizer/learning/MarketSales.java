package io.bookgate.optimizer.learning;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One market's history by the day, with what was on offer together. It lays the periods' own logs side by side. */
final class MarketSales {
    /**
     * The number of moments at which an offer's competitors are sampled. With few, chance decides which fares are seen,
     * and customers then seem to move less than they do.
     */
    private static final int MOMENTS = 20;

    /** So many moments in a row are averaged, which keeps the fit quick. */
    private static final int MOMENTS_TO_A_MIX = 5;

    /**
     * With more alternatives than this in a day, their offers average out, so all offers of a span are fitted against
     * one mean mix of competitors.
     */
    private static final int MANY = 10;

    private static final double[] NO_SLOPE = {};

    /** By ladder. */
    final List<FareGrid> grids;

    final MarketCurve curve;

    /** In time order. */
    final List<List<Alternative>> days = new ArrayList<>();

    private final int[] ladders;
    private final int horizon;
    final CalendarLevels calendar;
    private final Map<String, Alternative[]> byPeriod = new HashMap<>();

    /** By cell, the offers that had no competitor. They are shared, so that the regression works each out only once. */
    private final Map<Integer, Offering> alone = new HashMap<>();

    /** One ladder in one period. */
    final class Alternative {
        /** Its ladder's place in the market. */
        final int l;

        final int[] levels;
        final LadderSales sales;
        final double units;

        /**
         * Whether screening has left its sales as they were. If not, it is not fitted, but still counts as a competitor
         * of the others.
         */
        final boolean sound;

        /** By cell of its sales. */
        final Offering[] offers;

        private final int[] points;

        /**
         * The period's time of day, in days. At any moment it has this much more time left than a period that ends at
         * midnight.
         */
        private final double later;

        /** {@code ofDay} is the number of alternatives on its day. */
        private Alternative(Observation period, int l, int cheapest, int ofDay) {
            this.l = l;
            levels = calendar.of(period, l);
            sales = areFew(ofDay) ? period.ladders[ladders[l]].withRisesApart() : period.ladders[ladders[l]];
            units = period.ladders[ladders[l]].units();
            sound = period.exposure[cheapest] > 0 && period.count[cheapest] == units;
            later = period.daysStated ? 0 : period.slot.minute() / 1440.0;
            points = sales.cells.stream()
                    .mapToInt(cell -> curve.point(l, cell.fare()))
                    .toArray();
            offers = new Offering[points.length];
        }

        private int cell(int i) {
            return sales.cells.get(i).span() * curve.points + points[i];
        }

        private int pointAt(double daysLeft) {
            if (!sales.isWatched(daysLeft)) {
                return Offering.UNKNOWN;
            }
            int i = sales.offerAt(daysLeft);
            return i < 0 ? Offering.CLOSED : points[i];
        }

        /** What one of its cells would be expected to sell in an average period. */
        double expected(MarketCurve.Rates rates, int i) {
            return sales.cells.get(i).days() * rates.of(offers[i], NO_SLOPE);
        }

        /** What it is expected to sell, at its own place in the calendar. */
        double due(MarketCurve.Rates rates) {
            return rates.factor(levels) * expected(rates);
        }

        double expected(MarketCurve.Rates rates) {
            double expected = 0;
            for (int i = 0; i < offers.length; i++) {
                expected += expected(rates, i);
            }
            return expected;
        }
    }

    /** Takes screened periods in time order. */
    MarketSales(NetworkModel model, int[] ladders, List<Observation> periods, double closeness) {
        this.ladders = ladders;
        boolean many = ladders.length > MANY;
        grids = grids(model, ladders, periods, many);
        horizon = model.network().horizonDays();
        calendar = new CalendarLevels(periods, many ? ladders.length : 0);
        curve = new MarketCurve(model, grids, calendar.count(), closeness);
        for (List<Observation> day : Observation.byDay(periods)) {
            List<Alternative> alternatives = new ArrayList<>();
            for (Observation period : day) {
                Alternative[] own = new Alternative[ladders.length];
                Arrays.setAll(
                        own,
                        l -> new Alternative(
                                period, l, model.ladders().classes(ladders[l])[0], day.size() * ladders.length));
                byPeriod.put(period.id, own);
                Arrays.stream(own).filter(each -> each.offers.length > 0).forEach(alternatives::add);
            }
            if (!alternatives.isEmpty()) {
                days.add(alternatives);
                Map<Integer, Offering> shared = alternatives.size() == 1 ? alone : new HashMap<>();
                boolean few = areFew(alternatives.size());
                alternatives.forEach(each -> Arrays.setAll(
                        each.offers, i -> few ? amongFew(each, i, alternatives) : inCommon(each, i, shared)));
            }
        }
    }

    private static boolean areFew(int alternatives) {
        return alternatives > 1 && alternatives <= MANY;
    }

    /**
     * The fare grid of each ladder. If there are many ladders, such as one for each departure, those with the same
     * fares share a grid and so a curve.
     */
    private static List<FareGrid> grids(NetworkModel model, int[] ladders, List<Observation> periods, boolean many) {
        Function<Integer, Object> kind =
                ladder -> many ? Arrays.stream(model.fares(ladder)).boxed().toList() : ladder;
        Map<Object, FareGrid> byKind = Arrays.stream(ladders)
                .boxed()
                .collect(groupingBy(kind, collectingAndThen(toList(), alike -> new FareGrid(model, alike, periods))));
        return Arrays.stream(ladders)
                .mapToObj(ladder -> requireNonNull(byKind.get(kind.apply(ladder))))
                .toList();
    }

    private static Offering amongFew(Alternative own, int i, List<Alternative> day) {
        int[][] beside = new int[MOMENTS][day.size()];
        boolean changed = false;
        for (int k = 0; k < beside.length; k++) {
            double moment = own.sales.cells.get(i).moment((k + 0.5) / beside.length) - own.later;
            for (int j = 0; j < day.size(); j++) {
                Alternative other = day.get(j);
                beside[k][j] = other.equals(own) ? own.points[i] : other.pointAt(moment + other.later);
            }
            if (k > 0 && Arrays.equals(beside[k], beside[k - 1])) {
                beside[k] = beside[k - 1];
            } else {
                changed = k > 0;
            }
        }
        return new Offering(own.cell(i), changed ? beside : Arrays.copyOf(beside, 1));
    }

    private static Offering inCommon(Alternative own, int i, Map<Integer, Offering> byCell) {
        return byCell.computeIfAbsent(own.cell(i), cell -> new Offering(cell, new int[0][]));
    }

    boolean hasNeighbours() {
        return days.stream().anyMatch(day -> day.size() > 1);
    }

    /**
     * Weights each offer's competitors by their appeal under these rates. A competitor whose offer is not known is left
     * out.
     */
    void weigh(MarketCurve.Rates rates) {
        for (List<Alternative> day : days) {
            if (day.size() == 1) {
                continue;
            }
            double[] levels =
                    day.stream().mapToDouble(each -> rates.factor(each.levels)).toArray();
            double[][] appeals = new double[curve.spans][day.size()];
            for (int span = 0; span < appeals.length; span++) {
                for (int j = 0; j < day.size(); j++) {
                    int l = day.get(j).l;
                    appeals[span][j] = levels[j] * rates.together(curve.cell(span, l, grids.get(l).usualRank));
                }
            }
            double[][] bySpan = day.size() > MANY ? meanMixes(day, appeals) : null;
            for (Alternative each : day) {
                for (Offering offer : each.offers) {
                    int span = offer.cell / curve.points;
                    offer.mixes = bySpan == null ? mixes(offer.beside, appeals[span]) : new double[][] {bySpan[span]};
                }
            }
        }
    }

    /** By span and point, the share of a day's appeal that was on offer there on average. */
    private double[][] meanMixes(List<Alternative> day, double[][] appeals) {
        double[][] mixes = new double[curve.spans][curve.points];
        for (int span = 0; span < mixes.length; span++) {
            for (int j = 0; j < day.size(); j++) {
                appeals[span][j] *= day.get(j).sales.isWatched(Spans.from(span)) ? 1 : 0;
            }
        }
        double[] all = Arrays.stream(appeals).mapToDouble(Sums::of).toArray();
        for (int j = 0; j < day.size(); j++) {
            Alternative each = day.get(j);
            for (int i = 0; i < each.points.length; i++) {
                LadderSales.Cell cell = each.sales.cells.get(i);
                int span = cell.span();
                mixes[span][each.points[i]] += appeals[span][j] / all[span] * cell.days() / Spans.days(span, horizon);
            }
        }
        return mixes;
    }

    private double[][] mixes(int[][] beside, double[] appeals) {
        int each = beside.length == MOMENTS ? MOMENTS_TO_A_MIX : 1;
        double[][] mixes = new double[beside.length / each][curve.points];
        for (int moment = 0; moment < beside.length; moment++) {
            int[] points = beside[moment];
            double all = 0;
            for (int j = 0; j < points.length; j++) {
                all += points[j] == Offering.UNKNOWN ? 0 : appeals[j];
            }
            for (int j = 0; j < points.length; j++) {
                if (points[j] >= 0) {
                    mixes[moment / each][points[j]] += appeals[j] / all / each;
                }
            }
        }
        return mixes;
    }

    /** From now on, treats every offer as if it had no competitors. */
    void separate() {
        days.forEach(day -> day.forEach(each -> Arrays.setAll(each.offers, i -> inCommon(each, i, alone))));
    }

    /** A period's alternative for a ladder. For a period outside the history, it makes one that has no competitors. */
    Alternative of(Observation period, int l, int cheapest) {
        Alternative[] known = byPeriod.get(period.id);
        if (known != null) {
            return known[l];
        }
        Alternative other = new Alternative(period, l, cheapest, 1);
        IntStream.range(0, other.offers.length)
                .forEach(i -> other.offers[i] = new Offering(other.cell(i), new int[0][]));
        return other;
    }
}
