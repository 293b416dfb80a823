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

/**
 * The curve that fits all of one market's history, how much sales vary around it, and whether its customers move
 * between alternatives at all.
 */
final class MarketFit {
    /** The daily discount. It is mild, since willingness to pay takes many days to learn. */
    static final double DISCOUNT = 0.99;

    /**
     * The prior assumes that customers move. If the fitted sharpness is still below this, they are treated as not
     * moving.
     */
    private static final double LEAST_SHARPNESS = 1.1;

    /**
     * Customers are also treated as not moving if the sharpness is within two standard errors of 1, and at least two
     * below this.
     */
    private static final double SLIGHT_SHARPNESS = 1.4;

    /**
     * The least variance of a factor. A higher floor would mistake a period's lucky sales for a high level of demand,
     * and its higher fares would then seem too high.
     */
    private static final double LEAST_VARIANCE = 0.001;

    /**
     * The roughness of a curve with sharp drops, where one kind of customer stops buying at one fare and leaves only
     * another kind.
     */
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

    /** Fits the market without regard to the others. {@code dispersion} is the variance of a count over its mean. */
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
        // Fit again, since the first fit had to assume equal appeal for a day's departures, and similar weekdays.
        if (ofLevels.length > 0) {
            refit(priorMean);
        }
    }

    /** Fits again, with the prior centred on the parameters that the network's markets share. */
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

    /**
     * The last fit. It drops the neighbours if customers do not move, and lets the curve be rough if the sales say so.
     */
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
        // Fitting each day's level has used up some of its periods' degrees of freedom.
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

    /**
     * How the shared parameters of the fit move with their true values: not at all with no sales, and fully with many.
     */
    DMatrixRMaj reliability() {
        int shared = curve.shared();
        DMatrixRMaj held =
                CommonOps_DDRM.extract(CommonOps_DDRM.mult(fit.covariance(), precision, null), 0, shared, 0, shared);
        return CommonOps_DDRM.subtract(CommonOps_DDRM.identity(shared), held, null);
    }
}
