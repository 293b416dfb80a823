package io.bookgate.optimizer.learning;

import io.bookgate.optimizer.learning.MarketSales.Alternative;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * Fits a {@link MarketCurve} to sales, by Poisson regression with two kinds of gamma factor. The factors are set to
 * their most likely values, and the posterior's mode is found by Fisher scoring.
 *
 * <p>Each ladder in each period has a factor. Without it, busy periods would make high fares look popular, since they
 * close the cheap ones and still sell. Each day has a factor too. Without it, the expensive departures of a busy day
 * would seem to send customers to the others.
 */
final class LadderRegression {
    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_HALVINGS = 12;

    /** The number of Newton steps that are taken to find a day's factor. */
    private static final int DAY_STEPS = 5;

    /** The fit stops once the log-posterior gains less than this, which is far below its noise. */
    private static final double SETTLED = 1e-2;

    /** A day of less weight is passed over. */
    private static final double NEGLIGIBLE = 0.02;

    private final MarketCurve curve;
    private final List<Offering> offers = new ArrayList<>();
    private final List<Day> days = new ArrayList<>();

    /** The inverses of the variances of a period's factor and of a day's, times the dispersion. */
    private final double shape;

    private final double dayShape;

    /** The most likely parameters, the covariance of those that were fitted, and the log-posterior there. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    record Fit(double[] parameters, DMatrixRMaj covariance, double logPosterior) {}

    /** Some of a day's alternatives, and how much they count. */
    record Weighted(List<Alternative> alternatives, double weight) {}

    /**
     * How much sales vary around the curve.
     *
     * @param dispersion the variance of a count over its mean, which parties raise
     * @param ofPeriod the variance of a period's factor
     * @param ofDay the variance of a day's factor, or 0
     */
    record Noise(double dispersion, double ofPeriod, double ofDay) {}

    /** Arrays are by alternative, and then by cell. */
    private final class Day {
        final List<Alternative> alternatives;
        final double weight;
        final int[][] offer;
        final double[] expected;
        final double[] calendar;
        double factor = 1;

        Day(Weighted day, double dispersion, Map<Offering, Integer> numbers) {
            alternatives = day.alternatives;
            weight = day.weight / dispersion;
            expected = new double[alternatives.size()];
            calendar = new double[expected.length];
            offer = new int[expected.length][];
            Arrays.setAll(
                    offer,
                    j -> Arrays.stream(alternatives.get(j).offers)
                            .mapToInt(each -> numbers.computeIfAbsent(each, unused -> {
                                offers.add(each);
                                return offers.size() - 1;
                            }))
                            .toArray());
        }

        /** Finds the day's most likely factor, and what each alternative then expects. */
        void settle(MarketCurve.Rates all, double[] rates) {
            for (int j = 0; j < expected.length; j++) {
                List<LadderSales.Cell> cells = alternatives.get(j).sales.cells;
                calendar[j] = all.factor(alternatives.get(j).levels);
                expected[j] = 0;
                for (int i = 0; i < offer[j].length; i++) {
                    expected[j] += calendar[j] * cells.get(i).days() * rates[offer[j][i]];
                }
            }
            factor = 1;
            for (int step = 0; Double.isFinite(dayShape) && step < DAY_STEPS; step++) {
                double gradient = dayShape * (1 - factor);
                for (int j = 0; j < expected.length; j++) {
                    gradient += alternatives.get(j).units - own(j) * factor * expected[j];
                }
                factor *= Math.exp(Math.max(-1, Math.min(1, gradient / curvature())));
            }
        }

        /** An alternative's most likely factor. */
        double own(int j) {
            return (shape + alternatives.get(j).units) / (shape + factor * expected[j]);
        }

        /** The share of a change in its expected sales that its own factor does not take up. */
        double unabsorbed(int j) {
            return shape / (shape + factor * expected[j]);
        }

        double curvature() {
            double curvature = dayShape * factor;
            for (int j = 0; j < expected.length; j++) {
                curvature += own(j) * factor * expected[j] * unabsorbed(j);
            }
            return curvature;
        }

        double logLikelihood(double[] logRates) {
            double sum = Double.isFinite(dayShape) ? dayShape * (Math.log(factor) - factor + 1) : 0;
            for (int j = 0; j < expected.length; j++) {
                Alternative each = alternatives.get(j);
                for (int i = 0; i < offer[j].length; i++) {
                    sum += each.sales.cells.get(i).sold() * logRates[offer[j][i]];
                }
                sum += each.units * Math.log(factor * calendar[j]) + (shape + each.units) * Math.log(unabsorbed(j));
            }
            return weight * sum;
        }
    }

    LadderRegression(MarketCurve curve, List<Weighted> all, Noise noise) {
        this.curve = curve;
        shape = noise.dispersion / noise.ofPeriod;
        dayShape = noise.dispersion / noise.ofDay;
        Map<Offering, Integer> numbers = new HashMap<>();
        all.stream()
                .filter(day -> day.weight > NEGLIGIBLE)
                .forEach(day -> days.add(new Day(day, noise.dispersion, numbers)));
    }

    /**
     * Fits the first parameters, as many as the prior's precision has rows. The others keep their values in
     * {@code start}.
     */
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
                } else if (before - own < SETTLED) {
                    break;
                }
            }
            if (best - before < SETTLED) {
                break;
            }
        }
        return new Fit(parameters, covariance, best);
    }

    /**
     * The sales rate of each offer. It also fills in as many derivatives as each row of {@code derivatives} has room
     * for.
     */
    private double[] rates(double[] parameters, double[][] derivatives) {
        MarketCurve.Rates all = curve.new Rates(parameters);
        double[] rates = new double[offers.size()];
        Arrays.setAll(rates, k -> all.of(offers.get(k), derivatives[k]));
        days.forEach(day -> day.settle(all, rates));
        return rates;
    }

    double logPosterior(double[] parameters, double[] priorMean, DMatrixRMaj precision) {
        double[][] none = new double[offers.size()][];
        Arrays.fill(none, new double[0]);
        double[] logRates =
                Arrays.stream(rates(parameters, none)).map(Math::log).toArray();
        DMatrixRMaj departure = departure(parameters, priorMean, precision.numRows);
        return days.stream().mapToDouble(day -> day.logLikelihood(logRates)).sum()
                - VectorVectorMult_DDRM.innerProdA(departure, precision, departure) / 2;
    }

    /** The step to the mode, if the posterior were normal. It also fills in that posterior's covariance. */
    private double[] scoringStep(
            double[] parameters, double[] priorMean, DMatrixRMaj precision, DMatrixRMaj covariance) {
        int free = precision.numRows;
        double[][] derivatives = new double[offers.size()][Math.min(free, curve.firstLevel)];
        double[] rates = rates(parameters, derivatives);
        DMatrixRMaj score = CommonOps_DDRM.mult(precision, departure(priorMean, parameters, free), null);
        DMatrixRMaj information = precision.copy();
        int[] used = new int[free];
        double[] sold = new double[rates.length];
        double[] due = new double[rates.length];
        for (Day day : days) {
            double[] dayShift = new double[free];
            for (int j = 0; j < day.offer.length; j++) {
                Alternative each = day.alternatives.get(j);
                double factor = day.own(j) * day.factor * day.calendar[j];
                double[] shift = new double[free];
                for (int i = 0; i < day.offer[j].length; i++) {
                    int k = day.offer[j][i];
                    LadderSales.Cell cell = each.sales.cells.get(i);
                    sold[k] += day.weight * cell.sold();
                    due[k] += day.weight * factor * cell.days() * rates[k];
                    Sums.add(shift, factor * cell.days() * rates[k], derivatives[k]);
                }
                double total = day.own(j) * day.factor * day.expected[j];
                if (free > curve.firstLevel) {
                    // A level moves all of a period's cells alike, so its terms follow from their sums.
                    addLevels(each.levels, day.weight * (each.units - total), score.data);
                    addProducts(information, day.weight, each.levels, shift, total);
                    addLevels(each.levels, total, shift);
                }
                addSquare(information, -day.weight / (shape + each.units), shift, used);
                Sums.add(dayShift, day.unabsorbed(j), shift);
            }
            if (Double.isFinite(dayShape)) {
                addSquare(information, -day.weight / day.curvature(), dayShift, used);
            }
        }
        for (int k = 0; k < rates.length; k++) {
            Sums.add(score.data, sold[k] - due[k], derivatives[k]);
            addSquare(information, due[k], derivatives[k], used);
        }
        for (int p = 0; p < free; p++) {
            for (int q = 0; q < p; q++) {
                information.set(q, p, information.get(p, q));
            }
        }
        // Figures that overflow the arithmetic leave the parameters where they are.
        if (MatrixFeatures_DDRM.hasUncountable(information) || !CommonOps_DDRM.invertSPD(information, covariance)) {
            covariance.zero();
        }
        return CommonOps_DDRM.mult(covariance, score, null).data;
    }

    private void addLevels(int[] levels, double amount, double[] sums) {
        for (int level : levels) {
            sums[curve.firstLevel + level] += amount;
        }
    }

    /** Adds to the lower triangle what a period's levels share with the curve's parameters, and with each other. */
    private void addProducts(DMatrixRMaj sums, double weight, int[] levels, double[] shift, double total) {
        for (int i = 0; i < levels.length; i++) {
            int row = curve.firstLevel + levels[i];
            for (int p = 0; p < curve.firstLevel; p++) {
                sums.data[row * sums.numCols + p] += weight * shift[p];
            }
            for (int k = 0; k <= i; k++) {
                sums.add(row, curve.firstLevel + levels[k], weight * total);
            }
        }
    }

    static DMatrixRMaj departure(double[] parameters, double[] from, int count) {
        return new DMatrixRMaj(IntStream.range(0, count)
                .mapToDouble(p -> parameters[p] - from[p])
                .toArray());
    }

    /**
     * Adds the weighted outer product of a vector with itself to the lower triangle. Most entries are zero, and
     * {@code used} is scratch space for the indexes of the others.
     */
    private static void addSquare(DMatrixRMaj sums, double weight, double[] vector, int[] used) {
        int count = 0;
        for (int p = 0; p < vector.length; p++) {
            if (vector[p] != 0) {
                used[count++] = p;
                double times = weight * vector[p];
                for (int k = 0; k < count; k++) {
                    sums.data[p * sums.numCols + used[k]] += times * vector[used[k]];
                }
            }
        }
    }
}
