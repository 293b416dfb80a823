package io.bookgate.simulator.replay;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How much more one contender earned than another on the same requests.
 *
 * @param margin half the width of a 95% interval around the total; NaN with too few periods
 */
public record Gain(double total, double margin) {
    private static final int FEWEST_BATCHES = 3;
    private static final int USUAL_BATCHES = 10;

    /**
     * Returns the gain of {@code result} over {@code base}. Neighbouring periods share a season and a fit, so they are
     * not independent, and the interval uses batch means over runs of consecutive periods.
     */
    public static Gain of(Result result, Result base) {
        int periods = result.periods().size();
        int batches = Math.min(periods, Math.max(USUAL_BATCHES, (int) Math.sqrt(periods)));
        double[] sums = new double[batches];
        int[] sizes = new int[batches];
        double total = 0;
        for (int p = 0; p < periods; p++) {
            double gain =
                    result.periods().get(p).revenue() - base.periods().get(p).revenue();
            int batch = (int) ((long) p * batches / periods);
            sums[batch] += gain;
            sizes[batch]++;
            total += gain;
        }
        if (batches < FEWEST_BATCHES) {
            return new Gain(total, Double.NaN);
        }
        double squares = 0;
        for (int batch = 0; batch < batches; batch++) {
            squares += Math.pow(sums[batch] - total * sizes[batch] / periods, 2);
        }
        double t = TDistribution.of(batches - 1).inverseCumulativeProbability(0.975);
        return new Gain(total, t * Math.sqrt(squares * batches / (batches - 1)));
    }

    public double low() {
        return total - margin;
    }

    public double high() {
        return total + margin;
    }
}
