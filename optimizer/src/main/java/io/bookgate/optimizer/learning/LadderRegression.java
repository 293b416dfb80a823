package io.bookgate.optimizer.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * Fits a {@link LadderCurve} to sales, by Poisson regression with a gamma factor for each period. Without that factor,
 * busy periods would make dear fares look popular, since they close the cheap ones and still sell. The factors are
 * integrated out, and the posterior's mode is found by Fisher scoring.
 */
final class LadderRegression {
    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_HALVINGS = 12;

    /** A gain in the log-posterior that is far below its noise. */
    private static final double SETTLED = 1e-3;

    /** A period of less weight is passed over. */
    private static final double NEGLIGIBLE = 0.02;

    private final LadderCurve curve;
    private final List<LadderSales> periods = new ArrayList<>();
    private final double[] weights;

    /** The inverse of the variance of a period's factor, times the dispersion. */
    private final double shape;

    /** The most likely parameters, and the covariance of those that were fitted. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    record Fit(double[] parameters, DMatrixRMaj covariance) {}

    /**
     * Takes the periods with their weights.
     *
     * @param dispersion the variance of a count over its mean, which parties raise
     * @param lumpiness the variance of a period's factor
     */
    LadderRegression(
            LadderCurve curve, List<LadderSales> all, double[] allWeights, double dispersion, double lumpiness) {
        this.curve = curve;
        int[] used = IntStream.range(0, all.size())
                .filter(j -> allWeights[j] > NEGLIGIBLE)
                .toArray();
        Arrays.stream(used).forEach(j -> periods.add(all.get(j)));
        weights =
                Arrays.stream(used).mapToDouble(j -> allWeights[j] / dispersion).toArray();
        shape = dispersion / lumpiness;
    }

    /** Fits as many parameters from the first as the prior's precision has rows. The others stay as in {@code start}. */
    Fit fit(double[] priorMean, DMatrixRMaj precision, double[] start) {
        double[] parameters = start;
        DMatrixRMaj covariance = new DMatrixRMaj(precision);
        double best = logPosterior(parameters, priorMean, precision);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] step = scoringStep(parameters, priorMean, precision, covariance);
            double before = best;
            for (int halving = 0; halving < MOST_HALVINGS && best == before; halving++) {
                double[] trial = parameters.clone();
                for (int p = 0; p < step.length; p++) {
                    trial[p] += Math.scalb(step[p], -halving);
                }
                double own = logPosterior(trial, priorMean, precision);
                if (own > best) {
                    best = own;
                    parameters = trial;
                }
            }
            if (best - before < SETTLED) {
                break;
            }
        }
        return new Fit(parameters, covariance);
    }

    private double logPosterior(double[] parameters, double[] priorMean, DMatrixRMaj precision) {
        double[] rates = curve.rates(parameters);
        double[] logRates = Arrays.stream(rates).map(Math::log).toArray();
        DMatrixRMaj departure = departure(parameters, priorMean, precision.numRows);
        double sum = -VectorVectorMult_DDRM.innerProdA(departure, precision, departure) / 2;
        for (int j = 0; j < weights.length; j++) {
            LadderSales period = periods.get(j);
            for (int i = 0; i < period.cells(); i++) {
                sum += weights[j] * period.sold[i] * logRates[period.cell[i]];
            }
            sum -= weights[j] * (shape + period.units()) * Math.log1p(period.expected(rates) / shape);
        }
        return sum;
    }

    /** The step to the mode, if the posterior were normal. It also fills in that posterior's covariance. */
    private double[] scoringStep(
            double[] parameters, double[] priorMean, DMatrixRMaj precision, DMatrixRMaj covariance) {
        int free = precision.numRows;
        double[][] derivatives = new double[curve.spans * curve.fares][];
        double[] rates = curve.rates(parameters, derivatives);
        DMatrixRMaj score = CommonOps_DDRM.mult(precision, departure(priorMean, parameters, free), null);
        covariance.setTo(precision);
        double[] sold = new double[rates.length];
        double[] due = new double[rates.length];
        for (int j = 0; j < weights.length; j++) {
            LadderSales period = periods.get(j);
            double total = shape + period.expected(rates);
            double factor = weights[j] * (shape + period.units()) / total;
            double[] shift = new double[free];
            for (int i = 0; i < period.cells(); i++) {
                int cell = period.cell[i];
                sold[cell] += weights[j] * period.sold[i];
                due[cell] += factor * period.days[i] * rates[cell];
                Sums.add(shift, period.days[i] * rates[cell], derivatives[cell]);
            }
            addSquare(covariance, -factor / total, shift);
        }
        for (int cell = 0; cell < rates.length; cell++) {
            if (due[cell] > 0) {
                Sums.add(score.data, sold[cell] - due[cell], derivatives[cell]);
                addSquare(covariance, due[cell], derivatives[cell]);
            }
        }
        DMatrixRMaj information = covariance.copy();
        // Figures that overflow the arithmetic leave the parameters where they are.
        if (MatrixFeatures_DDRM.hasUncountable(information) || !CommonOps_DDRM.invertSPD(information, covariance)) {
            covariance.zero();
        }
        return CommonOps_DDRM.mult(covariance, score, null).data;
    }

    static DMatrixRMaj departure(double[] parameters, double[] from, int count) {
        return new DMatrixRMaj(IntStream.range(0, count)
                .mapToDouble(p -> parameters[p] - from[p])
                .toArray());
    }

    private static void addSquare(DMatrixRMaj sums, double weight, double[] vector) {
        for (int p = 0; p < sums.numRows; p++) {
            for (int q = 0; vector[p] != 0 && q < sums.numCols; q++) {
                sums.data[p * sums.numCols + q] += weight * vector[p] * vector[q];
            }
        }
    }
}
