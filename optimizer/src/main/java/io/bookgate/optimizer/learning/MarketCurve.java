package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Choice;
import io.bookgate.schemas.Bounds;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The family of demand curves of one market's ladders: the units a day that each fare sells in each span of time, as a
 * function of a vector of parameters, and the prior of those parameters. At zero it is the prior's mean.
 *
 * <p>The logarithm of the rate is a level for the span, less a decline for each step up the ladder. Declines are
 * positive, so a higher fare never sells more. Each decline has factors of its own, since one smooth curve cannot fit
 * leisure and business customers who share a ladder. Where several offers were open at once, {@link Choice} moves
 * customers between them.
 *
 * <p>A point is a fare of one of the ladders, and a cell is a point in a span, with the number
 * {@code span × points + point}.
 */
final class MarketCurve {
    private static final int LEVEL = 0;

    /**
     * The index of the logarithm of a factor on all declines. {@link #BY_TIME} and {@link #BY_HEIGHT} index the
     * logarithms of factors that vary with the time left and with the place on the ladder.
     */
    static final int STEEPNESS = 1;

    private static final int BY_TIME = 2;

    /** The logarithm of a factor on the {@linkplain #sharpness sharpness}. */
    static final int SHARPNESS = 3;

    private static final int BY_HEIGHT = 4;
    private static final int FIRST_SPAN = 5;

    /**
     * The prior standard deviations of the first five parameters. A level may be out by a factor of five, and a
     * steepness by two.
     */
    private static final double[] DEVIATIONS = {1.5, 0.6, 0.5, 1, 0.5};

    /**
     * The prior standard deviations of a span's own factor on the declines, and of its change from one span to the
     * next.
     */
    private static final double SPAN_DEVIATION = 0.2;

    private static final double SPAN_CHANGE = 0.08;

    /** The prior's standard deviation for a step's own factor, and for its change from one knot to the next. */
    private static final double STEP_DEVIATION = 0.3;

    private static final double STEP_CHANGE = 0.12;

    /**
     * The prior standard deviations of the change in level from one span to the next, and of the change in that change.
     */
    private static final double SLOPE_DEVIATION = 0.3;

    private static final double BEND_DEVIATION = 0.12;

    /** How far a ladder of a market may depart from the others in level, in when it books, and in steepness. */
    private static final double[] LADDER_DEVIATIONS = {1, 0.5, 0.2};

    /** Keeps a rate finite whatever a trial step of the fit proposes. */
    private static final double MOST_EXPONENT = 20;

    private static final double MOST_SHARPNESS = 1 / (1 - Bounds.CLOSENESS);

    /**
     * The number of times over the horizon at which each step has a factor of its own. Between them it is interpolated.
     */
    private static final int KNOTS = 6;

    final int spans;
    final int points;
    /** The distinct fare grids. {@link #gridOf} gives the index of each ladder's grid. */
    private final List<FareGrid> grids;

    private final int[] gridOf;
    private final List<LadderPrior> priors;
    private final double[] lateness;
    private final double usualSharpness;

    /** By grid, its first point. {@link #usualPoints} gives, for each point, the point of its ladder's usual fare. */
    private final int[] firstPoints;

    private final int[] usualPoints;

    /** Where each further kind of parameter begins, and where they end. */
    private final int firstSpanSteepness;

    private final int firstStep;
    private final int firstLadder;
    final int firstLevel;
    private final int parameters;
    /** Takes the number of {@link CalendarLevels}. */
    MarketCurve(NetworkModel model, List<FareGrid> byLadder, int levels, double closeness) {
        grids = byLadder.stream().distinct().toList();
        gridOf = byLadder.stream().mapToInt(grids::indexOf).toArray();
        priors = grids.stream().map(grid -> new LadderPrior(model, grid.ladder)).toList();
        lateness = LadderPrior.lateness(model.network().horizonDays());
        usualSharpness = 1 / (1 - closeness);
        spans = lateness.length;
        points = grids.stream().mapToInt(FareGrid::size).sum();
        firstPoints = new int[grids.size() + 1];
        usualPoints = new int[points];
        for (int g = 0; g < grids.size(); g++) {
            firstPoints[g + 1] = firstPoints[g] + grids.get(g).size();
            Arrays.fill(usualPoints, firstPoints[g], firstPoints[g + 1], firstPoints[g] + grids.get(g).usualRank);
        }
        firstSpanSteepness = FIRST_SPAN + spans;
        firstStep = firstSpanSteepness + spans;
        firstLadder = firstStep
                + KNOTS * (grids.stream().mapToInt(grid -> grid.ranks).max().orElseThrow() - 1);
        firstLevel = firstLadder + (grids.size() > 1 ? LADDER_DEVIATIONS.length * grids.size() : 0);
        parameters = firstLevel + levels;
    }

    int parameters() {
        return parameters;
    }

    /** The number of leading parameters that mean the same in every market of a network. */
    int shared() {
        return firstStep;
    }

    /** The point of a fare of the market's {@code l}th ladder. */
    int point(int l, double fare) {
        return firstPoints[gridOf[l]] + grids.get(gridOf[l]).nearest(fare);
    }

    int cell(int span, int l, int rank) {
        return span * points + firstPoints[gridOf[l]] + rank;
    }

    /**
     * The inverse of the prior covariance.
     *
     * @param roughness 1 for a smooth curve. More lets single steps differ, and above all lets them change with time
     * @param ofLevels the deviations of the calendar's levels
     */
    DMatrixRMaj precision(double roughness, double[] ofLevels) {
        DMatrixRMaj precision = new DMatrixRMaj(parameters, parameters);
        for (int p = 0; p < FIRST_SPAN; p++) {
            doubt(precision, p, DEVIATIONS[p], 1);
        }
        for (int span = 0; span < spans; span++) {
            doubt(precision, FIRST_SPAN + span, 2 * DEVIATIONS[LEVEL], 1);
            doubt(precision, firstSpanSteepness + span, roughness * SPAN_DEVIATION, 1);
            if (span + 1 < spans) {
                doubt(precision, FIRST_SPAN + span, Math.sqrt(roughness) * SLOPE_DEVIATION, 1, -1);
                doubt(precision, firstSpanSteepness + span, roughness * SPAN_CHANGE, 1, -1);
            }
            if (span + 2 < spans) {
                doubt(precision, FIRST_SPAN + span, Math.sqrt(roughness) * BEND_DEVIATION, 1, -2, 1);
            }
        }
        for (int p = firstStep; p < firstLadder; p++) {
            doubt(precision, p, roughness * STEP_DEVIATION * Math.sqrt(KNOTS), 1);
            if ((p - firstStep) % KNOTS > 0) {
                doubt(precision, p - 1, Math.pow(roughness, 1.5) * STEP_CHANGE, 1, -1);
            }
        }
        for (int p = firstLadder; p < parameters; p++) {
            doubt(
                    precision,
                    p,
                    p < firstLevel
                            ? LADDER_DEVIATIONS[(p - firstLadder) % LADDER_DEVIATIONS.length]
                            : ofLevels[p - firstLevel],
                    1);
        }
        return precision;
    }

    /** Adds to the prior that a weighted sum of neighbouring parameters is near 0. */
    private static void doubt(DMatrixRMaj precision, int first, double deviation, double... weights) {
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                precision.add(first + i, first + j, weights[i] * weights[j] / (deviation * deviation));
            }
        }
    }

    /**
     * How many times as steeply a departure's share falls with its fare as the whole market's sales do; 1 if it has no
     * neighbours.
     */
    double sharpness(double[] values) {
        return Math.min(MOST_SHARPNESS, usualSharpness * Math.exp(values[SHARPNESS]));
    }

    /** Adds, times a weight, how the logarithm of the decline up to a rank moves with each parameter. */
    void addFactors(double[] sums, double weight, int span, int l, int rank) {
        addFactorsOfGrid(sums, weight, span, gridOf[l], rank);
    }

    private void addFactorsOfGrid(double[] sums, double weight, int span, int g, int rank) {
        int ranks = grids.get(g).ranks;
        sums[STEEPNESS] += weight;
        sums[BY_TIME] += weight * lateness[span];
        sums[BY_HEIGHT] += ranks == 2 ? 0 : weight * (2.0 * (rank - 1) / (ranks - 2) - 1);
        sums[firstSpanSteepness + span] += weight;
        double at = (lateness[span] + 0.5) * (KNOTS - 1);
        sums[firstStep + KNOTS * (rank - 1) + (int) at] += weight * (1 - at % 1);
        sums[firstStep + KNOTS * (rank - 1) + (int) at + 1] += weight * (at % 1);
        if (grids.size() > 1) {
            sums[firstLadder + LADDER_DEVIATIONS.length * g + 2] += weight;
        }
    }

    /** One curve of the family. */
    final class Rates {
        private final double[] values;
        private final double sharpness;

        /** By cell. */
        private final double[] logRates = new double[spans * points];

        private final double[] together = new double[logRates.length];
        private final double[] attractions = new double[logRates.length];

        /** By cell and parameter, the derivative of the rate's logarithm. */
        private final double[][] slopes = new double[logRates.length][];

        Rates(double[] values) {
            this.values = values;
            sharpness = sharpness(values);
            for (int span = 0; span < spans; span++) {
                for (int g = 0; g < grids.size(); g++) {
                    climb(span, g);
                }
            }
            Arrays.setAll(together, cell -> Math.exp(logRates[cell]));
            Arrays.setAll(attractions, cell -> Math.exp(Math.min(10 * MOST_EXPONENT, sharpness * lead(cell))));
        }

        private void climb(int span, int g) {
            FareGrid grid = grids.get(g);
            int first = span * points + firstPoints[g];
            double[] slope = new double[firstLevel];
            slope[LEVEL] = 1;
            slope[FIRST_SPAN + span] = 1;
            if (grids.size() > 1) {
                slope[firstLadder + LADDER_DEVIATIONS.length * g] = 1;
                slope[firstLadder + LADDER_DEVIATIONS.length * g + 1] = lateness[span];
            }
            logRates[first] = Math.min(MOST_EXPONENT, priors.get(g).logLevels[span] + Sums.dot(slope, values));
            slopes[first] = slope;
            for (int rank = 1; rank < grid.ranks; rank++) {
                double[] factors = new double[firstLevel];
                addFactorsOfGrid(factors, 1, span, g, rank);
                double decline = priors.get(g).declines[span][rank]
                        * Math.exp(Math.min(MOST_EXPONENT, Sums.dot(factors, values)));
                logRates[first + rank] = Math.max(-MOST_EXPONENT, logRates[first + rank - 1] - decline);
                slopes[first + rank] = slopes[first + rank - 1].clone();
                Sums.add(slopes[first + rank], -decline, factors);
            }
            for (int point = grid.ranks; point < grid.size(); point++) {
                int top = first + grid.step(point);
                double height = grid.height(point);
                double between = height * logRates[top] + (1 - height) * logRates[top - 1];
                logRates[first + point] = Math.max(-MOST_EXPONENT, Math.min(MOST_EXPONENT, between));
                slopes[first + point] = new double[firstLevel];
                Sums.add(slopes[first + point], height, slopes[top]);
                Sums.add(slopes[first + point], 1 - height, slopes[top - 1]);
            }
        }

        private int usual(int cell) {
            return cell - cell % points + usualPoints[cell % points];
        }

        /** The logarithm of a cell's rate over that of its ladder's usual fare. */
        private double lead(int cell) {
            return logRates[cell] - logRates[usual(cell)];
        }

        /** The units a day that a cell sells when all move their fares together, in an average period. */
        double together(int cell) {
            return together[cell];
        }

        /** What a period's {@link CalendarLevels} multiply its sales by. */
        double factor(int[] own) {
            double sum = 0;
            for (int level : own) {
                sum += values[firstLevel + level];
            }
            return Math.exp(Math.min(MOST_EXPONENT, sum));
        }

        /**
         * The units a day that an offer sells in an average period. It fills in as many derivatives of their logarithm
         * as {@code slope} has room for, up to the first level.
         */
        double of(Offering offer, double[] slope) {
            System.arraycopy(slopes[offer.cell], 0, slope, 0, slope.length);
            return together(offer.cell) * (offer.mixes.length == 0 ? 1 : beside(offer, slope));
        }

        /** What competing offers multiply an offer's sales by, averaged over the moments at which they were sampled. */
        private double beside(Offering offer, double[] slope) {
            int first = offer.cell - offer.cell % points;
            double closeness = 1 - 1 / sharpness;
            double[] shares = new double[slope.length > 0 ? points : 0];
            double sum = 0;
            double logs = 0;
            for (double[] mix : offer.mixes) {
                double all = Double.MIN_NORMAL;
                for (int point = 0; point < points; point++) {
                    all += mix[point] * attractions[first + point];
                }
                double log = Math.log(all);
                double factor = Math.exp((sharpness - 1) * lead(offer.cell) - closeness * log) + Double.MIN_NORMAL;
                sum += factor;
                logs += factor * log;
                for (int point = 0; point < shares.length; point++) {
                    shares[point] += factor * mix[point] * attractions[first + point] / all;
                }
            }
            if (slope.length > 0) {
                double meanLead = 0;
                for (int point = 0; point < points; point++) {
                    double share = shares[point] / sum;
                    double weight = (sharpness - 1) * ((first + point == offer.cell ? 1 : 0) - share);
                    meanLead += share * lead(first + point);
                    if (weight != 0) {
                        addLead(slope, weight, first + point);
                    }
                }
                slope[SHARPNESS] = sharpness * lead(offer.cell) - logs / sum / sharpness - (sharpness - 1) * meanLead;
            }
            return sum / offer.mixes.length;
        }

        private void addLead(double[] slope, double weight, int cell) {
            double[] own = slopes[cell];
            double[] usual = slopes[usual(cell)];
            for (int p = 0; p < slope.length; p++) {
                slope[p] += weight * (own[p] - usual[p]);
            }
        }
    }
}
