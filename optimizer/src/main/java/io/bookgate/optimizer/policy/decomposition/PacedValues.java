package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.optimizer.forecast.Pace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Prices that allow for how fast a period books. A load that is high for its time is evidence of a busy period, so
 * each price is the mean of those for several levels of demand, weighted by how likely each level is to have brought
 * that load by then. The gate needs nothing but its usual tables.
 */
final class PacedValues {
    /**
     * The number of equally likely demand levels. The outermost then lie about one and a half deviations from the mean.
     */
    private static final int LEVELS = 7;

    /** A load that is less likely than this is judged as its nearest likely neighbour is. */
    private static final double UNLIKELY = 1e-5;

    private final RowProgram program;
    private final Pace pace;
    private final double[] levels;

    /** The value of each load, by level, stage and load. */
    private final double[][][] values;

    /** The chance of each load so far, by level and load. */
    private final double[][] chances;

    private PacedValues(RowProgram program, double doubt, Pace pace) {
        this.program = program;
        this.pace = pace;
        levels = Pace.levels(doubt * doubt, LEVELS);
        values = Arrays.stream(levels).mapToObj(program::values).toArray(double[][][]::new);
        chances = new double[LEVELS][program.top + 1];
        Arrays.stream(chances).forEach(chance -> chance[0] = 1);
    }

    /**
     * By stage, the value of each load. The differences between neighbouring loads are the prices that allow for pace.
     *
     * @param doubt the standard deviation of the level of demand
     */
    static double[][] values(RowProgram program, double doubt, Pace pace) {
        PacedValues paced = new PacedValues(program, doubt, pace);
        double[][] mixed = new double[paced.values[0].length][];
        for (int stage = 0; stage < mixed.length; stage++) {
            paced.sellHalf(stage, paced.mixed(stage));
            mixed[stage] = paced.mixed(stage);
            paced.sellHalf(stage, mixed[stage]);
        }
        return mixed;
    }

    private void sellHalf(int stage, double[] value) {
        Arrays.setAll(chances, k -> program.halfStageOn(stage, levels[k], value, chances[k]));
    }

    private double[] mixed(int stage) {
        double[] value = new double[program.top + 1];
        double[] likely = new double[LEVELS];
        int evidence = IntStream.rangeClosed(0, program.top)
                .filter(load -> chance(load) > UNLIKELY)
                .findFirst()
                .orElseThrow();
        for (int load = 0; load < program.top; load++) {
            evidence = chance(load) > UNLIKELY ? load : evidence;
            double all = chance(evidence);
            for (int k = 0; k < LEVELS; k++) {
                likely[k] = chances[k][evidence] / all;
            }
            value[load + 1] = value[load];
            for (int k = 0; k < LEVELS; k++) {
                value[load + 1] -= pace.chanceToCome(k, likely) * (values[k][stage][load] - values[k][stage][load + 1]);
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
