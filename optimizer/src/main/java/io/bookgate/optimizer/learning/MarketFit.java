package io.bookgate.optimizer.learning;

import io.bookgate.optimizer.learning.LadderRegression.Fit;
import io.bookgate.optimizer.learning.LadderRegression.Noise;
import io.bookgate.optimizer.learning.LadderRegression.Weighted;
import io.bookgate.optimizer.learning.MarketSales.Alternative;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** The curve that fits all of one market's history, how far sales stray from it, and whether its customers move at all. */
final class MarketFit {
    /** For each day. Willingness to pay needs many. */
    static final double DISCOUNT = 0.99;

    /** The prior has customers move. If the sharpness is below this all the same, they are taken not to. */
    private static final double LEAST_SHARPNESS = 1.1;

    /** Likewise if it may well be 1, and is surely below this. */
    private static final double SLIGHT_SHARPNESS = 1.4;

    /**
     * The least variance of a factor. Too much would take a period's good luck for its level, and its higher fares for
     * too high.
     */
    private static final double LEAST_VARIANCE = 0.001;

    /** That of a curve with cliffs, where one kind of customer stops at one fare and gives way to another. */
    private static final double ROUGH = 5;

    private final MarketSales sales;
    private final MarketCurve curve;
    private final List<Weighted> days;
    private DMatrixRMaj precision;
    private double[] priorMean;
    private double[] ofLevels;
    private LadderRegression regression;
    private boolean moving;
    Noise noise;
    Fit fit;
    MarketCurve.Rates rates;

    /** Fits the market alone. Takes the variance of a count over its mean. */
    MarketFit(MarketSales sales, double dispersion) {
        this.sales = sales;
        curve = sales.curve;
        days = IntStream.range(0, sales.days.size())
                .mapToObj(d -> new Weighted(
                        sales.days.get(d).stream().filter(each -> each.sound).toList(),
                        Math.pow(DISCOUNT, sales.days.size() - 1 - d)))
                .filter(day -> !day.alternatives().isEmpty())
                .toList();
        moving = sales.hasNeighbours();
        noise = moving ? new Noise(dispersion, 0.025, 0.025) : new Noise(dispersion, 0.05, 0);
        ofLevels = sales.calendar.deviations();
        precision = curve.precision(1, ofLevels);
        fit = new Fit(new double[curve.parameters()], precision, 0);
        rates = curve.new Rates(fit.parameters());
        priorMean = fit.parameters();
        regression = new LadderRegression(curve, List.of(), noise);
        fitAbout(priorMean);
        // The first fit must take all of a day's departures to be as appealing, and weekdays to be nearly alike.
        if (ofLevels.length > 0) {
            refit(priorMean);
        }
    }

    /** Fits again, about what the network's markets share. */
    void refit(double[] shared) {
        int first = curve.firstLevel;
        ofLevels = sales.calendar.deviations(
                level -> fit.parameters()[first + level],
                level -> 1
                        - fit.covariance().get(first + level, first + level)
                                * precision.get(first + level, first + level));
        precision = curve.precision(1, ofLevels);
        fitAbout(shared);
    }

    private void fitAbout(double[] shared) {
        if (moving) {
            sales.weigh(rates);
        }
        priorMean = Arrays.copyOf(shared, curve.parameters());
        regression = new LadderRegression(curve, days, noise);
        take(regression.fit(priorMean, precision, fit.parameters()));
    }

    /** The last fit. It drops the neighbours if customers do not move, and lets the curve be rough if the sales say so. */
    void finish(double[] shared) {
        double sharpness = curve.sharpness(fit.parameters());
        double doubt = Math.exp(2 * Math.sqrt(fit.covariance().get(MarketCurve.SHARPNESS, MarketCurve.SHARPNESS)));
        if (moving && (sharpness < LEAST_SHARPNESS || (sharpness < doubt && sharpness * doubt < SLIGHT_SHARPNESS))) {
            moving = false;
            sales.separate();
        }
        refit(shared);
        DMatrixRMaj rough = curve.precision(ROUGH, ofLevels);
        Fit other = regression.fit(priorMean, rough, fit.parameters());
        if (evidence(other, rough) > evidence(fit, precision)) {
            precision = rough;
            take(other);
        }
    }

    /** The logarithm of the chance of the sales under a prior, by Laplace's approximation; NaN if the fit failed. */
    private static double evidence(Fit fit, DMatrixRMaj precision) {
        return fit.logPosterior() + logVolume(fit.covariance()) + logVolume(precision);
    }

    /** Half the logarithm of the determinant, which itself may be too small for a double. */
    private static double logVolume(DMatrixRMaj matrix) {
        CholeskyDecomposition_F64<DMatrixRMaj> root = DecompositionFactory_DDRM.chol(matrix.numRows, true);
        if (!root.decompose(matrix.copy())) {
            return Double.NaN;
        }
        DMatrixRMaj triangle = root.getT(null);
        return IntStream.range(0, matrix.numRows)
                .mapToDouble(p -> Math.log(triangle.get(p, p)))
                .sum();
    }

    private void take(Fit better) {
        fit = better;
        rates = curve.new Rates(fit.parameters());
        noise = measureNoise();
    }

    private Noise measureNoise() {
        double dispersion = noise.dispersion();
        int count = days.stream().mapToInt(day -> day.alternatives().size()).sum();
        double[] sold = new double[count];
        double[] expected = new double[count];
        double[] soldByDay = new double[days.size()];
        double[] expectedByDay = new double[days.size()];
        int j = 0;
        for (int d = 0; d < days.size(); d++) {
            int first = j;
            for (Alternative each : days.get(d).alternatives()) {
                sold[j] = each.units;
                expected[j] = each.due(rates);
                soldByDay[d] += sold[j];
                expectedByDay[d] += expected[j++];
            }
            for (int k = first; k < j; k++) {
                expected[k] *= soldByDay[d] / expectedByDay[d];
            }
        }
        double ofDays = spread(expectedByDay, soldByDay, dispersion);
        if (count == days.size()) {
            return new Noise(dispersion, ofDays, 0);
        }
        // Each day's own level has used up some of its periods' freedom.
        double freedom = 1 - (double) days.size() / count;
        double ofPeriods = spread(expected, sold, freedom * dispersion) / Math.max(0.5, freedom);
        return new Noise(dispersion, ofPeriods, Math.max(LEAST_VARIANCE, ofDays - ofPeriods * (1 - freedom)));
    }

    private static double spread(double[] expected, double[] sold, double dispersion) {
        double[] once = new double[sold.length];
        Arrays.fill(once, 1);
        return Pooling.spread(expected, sold, once, dispersion, LEAST_VARIANCE);
    }

    /** How far the log-posterior falls when the parameters are moved. */
    double fall(double[] shift) {
        double[] moved = fit.parameters().clone();
        Sums.add(moved, 1, shift);
        return fit.logPosterior() - regression.logPosterior(moved, priorMean, precision);
    }

    /** From 0 where customers do not move, to nearly 1. */
    double closeness() {
        return moving ? Math.max(0, 1 - 1 / curve.sharpness(fit.parameters())) : 0;
    }

    /** How far the shared parameters lie from a prior mean. */
    DMatrixRMaj departure(double[] shared) {
        return LadderRegression.departure(fit.parameters(), shared, curve.shared());
    }

    /** How the shared parameters of the fit move with their true values: not at all with no sales, and fully with many. */
    DMatrixRMaj reliability() {
        int shared = curve.shared();
        DMatrixRMaj held =
                CommonOps_DDRM.extract(CommonOps_DDRM.mult(fit.covariance(), precision, null), 0, shared, 0, shared);
        return CommonOps_DDRM.subtract(CommonOps_DDRM.identity(shared), held, null);
    }
}
