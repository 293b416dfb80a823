package io.bookgate.optimizer.policy.decomposition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * Prices that allow for how fast a period books. A load that is high for its time is evidence of a busy period, so
 * each price is the mean of those for several levels of demand, weighted by how likely each level is to have brought
 * that load by then. The gate needs nothing but its usual tables.
 */
final class Pace {
    /** Equally likely. The outermost then lie about one and a half deviations from the mean. */
    private static final int LEVELS = 7;

    /** A load that is less likely than this is judged as its nearest likely neighbour is. */
    private static final double UNLIKELY = 1e-5;

    private final RowProgram program;
    private final double persistence;
    private final double[] levels;

    /** By level, stage and load. */
    private final double[][][] values;

    /** By level and load. */
    private final double[][] chances;

    private Pace(RowProgram program, double doubt, double persistence) {
        this.program = program;
        this.persistence = persistence;
        GammaDistribution busyness = GammaDistribution.of(1 / (doubt * doubt), doubt * doubt);
        double[] quantiles = IntStream.range(0, LEVELS)
                .mapToDouble(k -> busyness.inverseCumulativeProbability((k + 0.5) / LEVELS))
                .toArray();
        double mean = Arrays.stream(quantiles).sum() / LEVELS;
        levels = Arrays.stream(quantiles).map(level -> level / mean).toArray();
        values = Arrays.stream(levels).mapToObj(program::values).toArray(double[][][]::new);
        chances = new double[LEVELS][program.top + 1];
        Arrays.stream(chances).forEach(chance -> chance[0] = 1);
    }

    /**
     * By stage, values of the loads whose differences are those prices.
     *
     * @param doubt the standard deviation of the level of demand
     */
    static double[][] values(RowProgram program, double doubt, double persistence) {
        Pace pace = new Pace(program, doubt, persistence);
        double[][] mixed = new double[pace.values[0].length][];
        for (int stage = 0; stage < mixed.length; stage++) {
            pace.sellHalf(stage, pace.mixed(stage));
            mixed[stage] = pace.mixed(stage);
            pace.sellHalf(stage, mixed[stage]);
        }
        return mixed;
    }

    private void sellHalf(int stage, double[] value) {
        Arrays.setAll(chances, k -> program.halfStageOn(stage, levels[k], value, chances[k]));
    }

    private double[] mixed(int stage) {
        double[] value = new double[program.top + 1];
        int evidence = IntStream.rangeClosed(0, program.top)
                .filter(load -> chance(load) > UNLIKELY)
                .findFirst()
                .orElseThrow();
        for (int load = 0; load < program.top; load++) {
            evidence = chance(load) > UNLIKELY ? load : evidence;
            double all = chance(evidence);
            value[load + 1] = value[load];
            for (int k = 0; k < LEVELS; k++) {
                double likely = chances[persistence > 0 ? k : LEVELS - 1 - k][evidence] / all;
                double weight = Math.abs(persistence) * likely + (1 - Math.abs(persistence)) / LEVELS;
                value[load + 1] -= weight * (values[k][stage][load] - values[k][stage][load + 1]);
            }
        }
        return value;
    }

    private double chance(int load) {
        double sum = 0;
        for (double[] chance : chances) {
            sum += chance[load];
        }
        return sum;
    }
}
