package io.bookgate.optimizer.learning;

import static io.bookgate.optimizer.learning.MarketCurve.STEEPNESS;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Choice;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.optimizer.learning.LadderRegression.Weighted;
import io.bookgate.optimizer.learning.MarketSales.Alternative;
import io.bookgate.schemas.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What is learned about one market's customers from its sales: how many come in each span of time, what they would pay,
 * and how readily they move between its ladders and a day's departures. {@code l} is a ladder's place in the market.
 */
final class MarketDemand {
    /** The daily discount for recent sales. It follows a clear change sooner than {@link MarketFit#DISCOUNT} does. */
    private static final double RECENT_DISCOUNT = 0.88;

    /**
     * The prior standard deviations by which a subset of periods differs from the rest, in level, steepness, change of
     * steepness over time, and sharpness.
     */
    private static final double[] LOCAL_DEVIATIONS = {1, 0.4, 0.2, 0.4};

    /** A difference in steepness of fewer standard errors than this is treated as chance. */
    private static final double CLEARLY = 2.5;

    /** A day of less weight is not worth working out. */
    private static final double SLIGHT = 1e-3;

    final MarketFit common;
    private final MarketSales sales;
    private final MarketCurve curve;
    private final int[] cheapest;

    /** By ladder, the sales that a usual period's offers bring. */
    private final double[] volumes;

    /** What a forecast adds to the parameters in order to explore. */
    private double[] lean = {};

    /** Where customers move, all of a day's departures have one curve, which is fitted once. */
    private final Map<List<Weighted>, Local> locals = new ConcurrentHashMap<>();

    /**
     * The curve fitted to a subset of periods. By ladder, {@code scales} makes their offers sell as much on it as on
     * the common curve.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Local(MarketCurve.Rates rates, double[] scales) {}

    /** Takes screened periods in time order, and fits this market without regard to the others. */
    MarketDemand(NetworkModel model, int[] ladders, List<Observation> periods) {
        cheapest = Arrays.stream(ladders)
                .map(ladder -> model.ladders().classes(ladder)[0])
                .toArray();
        sales = new MarketSales(model, ladders, periods, StatedBelief.closeness(model, ladders));
        curve = sales.curve;
        double requests = total(periods, entry -> entry.requests);
        common = new MarketFit(
                sales, requests > 0 ? Math.max(1, 2 * total(periods, entry -> entry.units) / requests - 1) : 1);
        volumes = new double[ladders.length];
    }

    private double total(List<Observation> periods, ToDoubleFunction<Observation.Entry> figure) {
        return periods.stream()
                .flatMap(period -> Arrays.stream(cheapest).mapToObj(period::entry))
                .mapToDouble(figure)
                .sum();
    }

    int shared() {
        return curve.shared();
    }

    /** Fits for the last time. {@code side} is 1 to explore cheaper fares, and -1 higher ones. */
    void finish(double[] shared, int side) {
        common.finish(shared);
        Arrays.setAll(
                volumes,
                l -> sales.days.stream()
                        .flatMap(List::stream)
                        .filter(each -> each.sound && each.l == l)
                        .mapToDouble(this::expected)
                        .average()
                        .orElse(0));
        lean = Exploration.lean(sales, common, side);
    }

    Choice choice(int l) {
        return new Choice(common.closeness(), sales.grids.get(l).usualRank);
    }

    /**
     * An alternative's expected sales in an average period. Calendar effects are forecast separately, as for any class.
     */
    private double expected(Alternative own) {
        return own.expected(common.rates);
    }

    /**
     * Replaces a period's sales by what it would have sold under a usual period's offers. Its exposure becomes the
     * weight of those sales as evidence. Where demand varies much between periods, one that closed its cheap fares
     * counts nearly as much as any other.
     */
    void unconstrain(Observation period) {
        double dispersion = common.noise.dispersion();
        double lumpiness = common.noise.ofPeriod() + common.noise.ofDay();
        for (int l = 0; l < cheapest.length; l++) {
            int c = cheapest[l];
            Alternative own = sales.of(period, l, c);
            double expected = expected(own);
            boolean usable = period.exposure[c] > 0 && period.count[c] == own.units && expected > 0 && volumes[l] > 0;
            period.exposure[c] =
                    usable ? (dispersion / volumes[l] + lumpiness) / (dispersion / expected + lumpiness) : 0;
            period.count[c] = usable ? period.count[c] * period.exposure[c] * volumes[l] / expected : 0;
        }
    }

    /**
     * Adds, by span, what a period sold, and what its offers would be expected to sell if unconstrained counts averaged
     * {@code mean}.
     */
    void addSales(int l, Observation period, double mean, double[] sold, double[] expected) {
        Alternative own = sales.of(period, l, cheapest[l]);
        double level = mean / volumes[l];
        for (int i = 0; i < own.offers.length; i++) {
            LadderSales.Cell cell = own.sales.cells.get(i);
            sold[cell.span()] += cell.sold();
            expected[cell.span()] += level * own.expected(common.rates, i);
        }
    }

    /**
     * By rank and span, the units a day that would pay each fare in periods like some of the past, if all of a day's
     * alternatives moved their fares together.
     *
     * @param days unconstrained periods
     * @param likeness how much a period's day counts
     * @param sameTime whether a period is at the time of day in question
     * @param mean what their unconstrained counts are forecast at
     */
    double[][] forecast(
            int l,
            List<List<Observation>> days,
            ToDoubleFunction<Observation> likeness,
            Predicate<Observation> sameTime,
            double mean) {
        boolean moving = common.closeness() > 0;
        List<Weighted> like = new ArrayList<>();
        for (List<Observation> day : days) {
            double weight = likeness.applyAsDouble(day.get(0));
            List<Alternative> own = new ArrayList<>();
            for (int j = 0; weight > 0 && j < day.size(); j++) {
                Observation period = day.get(j);
                for (int k = 0; k < cheapest.length; k++) {
                    if ((moving || (k == l && sameTime.test(period))) && period.exposure[cheapest[k]] > 0) {
                        own.add(sales.of(period, k, cheapest[k]));
                    }
                }
            }
            if (!own.isEmpty()) {
                like.add(new Weighted(own, weight));
            }
        }
        Local local = moving ? locals.computeIfAbsent(like, this::local) : local(like);
        return byRank(l, local.rates, local.scales[l] > 0 ? mean / volumes[l] * local.scales[l] : 1);
    }

    private Local local(List<Weighted> like) {
        List<Weighted> lately = discounted(like, RECENT_DISCOUNT);
        double[] parameters = departed(departed(common.fit.parameters(), discounted(like, MarketFit.DISCOUNT)), lately)
                .clone();
        Sums.add(parameters, 1, lean);
        MarketCurve.Rates own = curve.new Rates(parameters);
        // The level has been learned on the common curve, so the offers of these periods must sell as they do on that.
        double[] scales = new double[cheapest.length];
        double[] departed = new double[cheapest.length];
        for (Weighted day : lately) {
            for (Alternative each : day.weight() > SLIGHT ? day.alternatives() : List.<Alternative>of()) {
                scales[each.l] += day.weight() * each.expected(common.rates);
                departed[each.l] += day.weight() * each.expected(own);
            }
        }
        Arrays.setAll(scales, l -> departed[l] > 0 ? scales[l] / departed[l] : 0);
        return new Local(own, scales);
    }

    /** Discounts the weights of days by their age, and returns them with the latest first. */
    private static List<Weighted> discounted(List<Weighted> days, double discount) {
        List<Weighted> discounted = new ArrayList<>();
        double newer = 0;
        for (int d = days.size() - 1; d >= 0; d--) {
            Weighted day = days.get(d);
            discounted.add(new Weighted(day.alternatives(), day.weight() * Math.pow(discount, newer)));
            newer += day.weight();
        }
        return discounted;
    }

    /**
     * By rank and span, the units a day that would pay each fare in a period that was fitted, scaled to how busy its
     * sales show it to have been.
     */
    double[][] fitted(int l, Observation period) {
        Alternative own = sales.of(period, l, cheapest[l]);
        double shape = common.noise.dispersion() / (common.noise.ofPeriod() + common.noise.ofDay());
        return byRank(
                l,
                common.rates,
                common.rates.factor(own.levels) * (shape + own.units) / (shape + own.due(common.rates)));
    }

    private double[][] byRank(int l, MarketCurve.Rates rates, double level) {
        double[][] byRank = new double[sales.grids.get(l).ranks][curve.spans];
        for (int rank = 0; rank < byRank.length; rank++) {
            int own = rank;
            Arrays.setAll(
                    byRank[rank], span -> Math.min(Bounds.DEMAND, level * rates.together(curve.cell(span, l, own))));
        }
        return byRank;
    }

    /**
     * The parameters refitted to some days, if their customers clearly pay more or less than {@code usual} says.
     * Otherwise it returns {@code usual}.
     */
    private double[] departed(double[] usual, List<Weighted> days) {
        DMatrixRMaj prior = CommonOps_DDRM.diag(
                Arrays.stream(LOCAL_DEVIATIONS).map(each -> 1 / (each * each)).toArray());
        LadderRegression.Fit local = new LadderRegression(curve, days, common.noise).fit(usual, prior, usual);
        double change = local.parameters()[STEEPNESS] - usual[STEEPNESS];
        return Math.abs(change) > CLEARLY * Math.sqrt(local.covariance().get(STEEPNESS, STEEPNESS))
                ? local.parameters()
                : usual;
    }
}
