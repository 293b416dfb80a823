package io.bookgate.optimizer.learning;

import static io.bookgate.optimizer.learning.LadderCurve.STEEPNESS;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What one ladder's sales teach about its customers: how many come in each span of time, and what they would pay. */
final class LadderDemand {
    /** Willingness to pay needs many periods. A clear change is followed sooner, by {@link #RECENT_DISCOUNT}. */
    private static final double DISCOUNT = 0.99;

    private static final double RECENT_DISCOUNT = 0.88;

    /** How far some periods' level, steepness and easing are expected to depart from the others'. */
    private static final double[] LOCAL_DEVIATIONS = {1, 0.4, 0.2};

    /** In standard errors: a departure in steepness that is smaller is taken for chance. */
    private static final double CLEARLY = 2.5;

    /** A forecast leans from the best fit by this many variances of its steepness, and by at most so many deviations. */
    private static final double EXPLORATION = 3;

    private static final double MOST_LEAN = 2;

    /** Those whose offers say where on the ladder it sells now. */
    private static final int RECENT_PERIODS = 8;

    private final LadderCurve curve;
    private final int ladder;
    private final int cheapest;
    private final List<LadderSales> sales;
    private final double[] weights;
    private final double dispersion;
    private final DMatrixRMaj precision;
    private double lumpiness = 0.05;
    private LadderRegression.Fit fit;
    private double[] rates;

    /** The sales that a usual period's offers bring. */
    private double volume;

    /** Takes screened periods in time order, and fits them alone. */
    LadderDemand(NetworkModel model, int ladder, List<Observation> periods) {
        this.ladder = ladder;
        curve = new LadderCurve(model, ladder);
        cheapest = model.ladders().classes(ladder)[0];
        sales = periods.stream()
                .filter(this::isSound)
                .map(period -> period.ladders[ladder])
                .toList();
        weights = IntStream.range(0, sales.size())
                .mapToDouble(j -> Math.pow(DISCOUNT, sales.size() - 1 - j))
                .toArray();
        double units = periods.stream()
                .mapToDouble(period -> period.entry(cheapest).units)
                .sum();
        double requests = periods.stream()
                .mapToDouble(period -> period.entry(cheapest).requests)
                .sum();
        dispersion = requests > 0 ? Math.max(1, 2 * units / requests - 1) : 1;
        precision = curve.precision();
        fit = new LadderRegression.Fit(new double[curve.parameters()], precision);
        rates = curve.rates(fit.parameters());
        refit(new double[0]);
    }

    /** Whether screening has left the period's sales as they were. */
    private boolean isSound(Observation period) {
        return period.exposure[cheapest] > 0 && period.count[cheapest] == period.ladders[ladder].units();
    }

    /** Fits again, about what the network's ladders share. */
    void refit(double[] shared) {
        double[] prior = Arrays.copyOf(shared, curve.parameters());
        fit = new LadderRegression(curve, sales, weights, dispersion, lumpiness)
                .fit(prior, precision, fit.parameters());
        rates = curve.rates(fit.parameters());
        double[] expected =
                sales.stream().mapToDouble(period -> period.expected(rates)).toArray();
        double[] once = sales.stream().mapToDouble(period -> 1).toArray();
        lumpiness = Pooling.spread(
                expected, sales.stream().mapToDouble(LadderSales::units).toArray(), once, dispersion);
        volume = Arrays.stream(expected).average().orElse(0);
    }

    int shared() {
        return curve.shared();
    }

    /** How far the shared parameters lie from a prior mean. */
    DMatrixRMaj departure(double[] shared) {
        return LadderRegression.departure(fit.parameters(), shared, shared());
    }

    /** How the shared parameters of the fit move with their true values: not at all with no sales, and fully with many. */
    DMatrixRMaj reliability() {
        DMatrixRMaj held = CommonOps_DDRM.extract(
                CommonOps_DDRM.mult(fit.covariance(), precision, null), 0, shared(), 0, shared());
        return CommonOps_DDRM.subtract(CommonOps_DDRM.identity(shared()), held, null);
    }

    /**
     * Puts in place of a period's sales what it would have sold under a usual period's offers. Its exposure is what those
     * sales are worth as evidence: in a lumpy market, a period that closed its cheap fares counts nearly as much as any.
     */
    void unconstrain(Observation period) {
        double expected = period.ladders[ladder].expected(rates);
        boolean usable = isSound(period) && expected > 0 && volume > 0;
        period.exposure[cheapest] =
                usable ? (dispersion / volume + lumpiness) / (dispersion / expected + lumpiness) : 0;
        period.count[cheapest] = usable ? period.count[cheapest] * period.exposure[cheapest] * volume / expected : 0;
    }

    /** Adds, by span, what a period sold, and what its offers would have sold at a mean of such counts. */
    void addSales(Observation period, double mean, double[] sold, double[] expected) {
        LadderSales own = period.ladders[ladder];
        for (int i = 0; i < own.cells(); i++) {
            sold[own.cell[i] / curve.fares] += own.sold[i];
            expected[own.cell[i] / curve.fares] += own.days[i] * rates[own.cell[i]] * mean / volume;
        }
    }

    /**
     * By rank and span, the units a day that would pay each fare in periods like some of the past.
     *
     * @param likeness how much each of the periods, which have been unconstrained, counts
     * @param mean what their unconstrained counts are forecast at
     * @param lean 1 to explore cheaper fares, and -1 dearer ones
     */
    double[][] forecast(List<Observation> periods, double[] likeness, double mean, int lean) {
        List<LadderSales> like =
                periods.stream().map(period -> period.ladders[ladder]).toList();
        double[] lasting = new double[like.size()];
        double[] lately = new double[like.size()];
        double newer = 0;
        for (int j = like.size() - 1; j >= 0; j--) {
            double own = periods.get(j).exposure[cheapest] > 0 ? likeness[j] : 0;
            lasting[j] = own * Math.pow(DISCOUNT, newer);
            lately[j] = own * Math.pow(RECENT_DISCOUNT, newer);
            newer += own;
        }
        double[] local = leaning(departed(departed(fit.parameters(), like, lasting), like, lately), lean);
        double[] own = curve.rates(local);
        // The level has been learned on the common curve, so the offers of these periods must sell as they do on that.
        double common = IntStream.range(0, lately.length)
                .mapToDouble(j -> lately[j] * like.get(j).expected(rates))
                .sum();
        double departed = IntStream.range(0, lately.length)
                .mapToDouble(j -> lately[j] * like.get(j).expected(own))
                .sum();
        return byRank(own, departed > 0 ? mean / volume * common / departed : 1);
    }

    /** The same for one of the periods that were fitted, as busy as its sales show it to have been. */
    double[][] fitted(Observation period) {
        LadderSales own = period.ladders[ladder];
        double shape = dispersion / lumpiness;
        return byRank(rates, (shape + own.units()) / (shape + own.expected(rates)));
    }

    private double[][] byRank(double[] byCell, double level) {
        double[][] byRank = new double[curve.fares][curve.spans];
        for (int cell = 0; cell < byCell.length; cell++) {
            byRank[cell % curve.fares][cell / curve.fares] = Math.min(Bounds.DEMAND, level * byCell[cell]);
        }
        return byRank;
    }

    /** The parameters of some periods, if their customers clearly pay more or less than {@code usual} says. */
    private double[] departed(double[] usual, List<LadderSales> periods, double[] own) {
        DMatrixRMaj prior = CommonOps_DDRM.diag(
                Arrays.stream(LOCAL_DEVIATIONS).map(each -> 1 / (each * each)).toArray());
        LadderRegression.Fit local =
                new LadderRegression(curve, periods, own, dispersion, lumpiness).fit(usual, prior, usual);
        double change = local.parameters()[STEEPNESS] - usual[STEEPNESS];
        return Math.abs(change) > CLEARLY * Math.sqrt(local.covariance().get(STEEPNESS, STEEPNESS))
                ? local.parameters()
                : usual;
    }

    /**
     * Steeper just below the fares that have been selling, or flatter just above them, in the way that the sales so far
     * rule out least. A fare that is never offered is never learned, so without this a wrong belief could last for ever.
     * The lean goes with the variance, so it is bold about an untried fare, and slight once that is known.
     */
    private double[] leaning(double[] parameters, int lean) {
        DMatrixRMaj steepness = new DMatrixRMaj(parameters.length, 1);
        double units = 0;
        for (int j = Math.max(0, sales.size() - RECENT_PERIODS); j < sales.size(); j++) {
            LadderSales period = sales.get(j);
            for (int i = 0; i < period.cells(); i++) {
                int cell = period.cell[i];
                int step = cell % curve.fares + (lean > 0 ? 0 : 1);
                if (step > 0 && step < curve.fares) {
                    double weight = period.days[i] * rates[cell];
                    curve.addFactors(steepness.data, weight, cell / curve.fares, step);
                    units += weight;
                }
            }
        }
        if (units == 0) {
            return parameters;
        }
        CommonOps_DDRM.divide(steepness, units);
        DMatrixRMaj direction = CommonOps_DDRM.mult(fit.covariance(), steepness, null);
        double length = lean * Math.min(EXPLORATION, MOST_LEAN / Math.sqrt(CommonOps_DDRM.dot(steepness, direction)));
        return IntStream.range(0, parameters.length)
                .mapToDouble(p -> parameters[p] + length * direction.get(p))
                .toArray();
    }
}
