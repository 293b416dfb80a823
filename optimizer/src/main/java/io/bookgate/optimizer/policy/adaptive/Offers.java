package io.bookgate.optimizer.policy.adaptive;

import java.util.Arrays;

/**
 * The requests of one size that reach one row in one stage, as a histogram of what they would pay it per rung. It
 * answers in constant time how many beat a price, and by how much. Bins are finer at low values.
 */
final class Offers {
    private static final int BINS = 96;

    /** The rungs that one request takes. */
    final int jump;

    private final double scale;
    private final double[] mass = new double[BINS + 2];
    private final double[] paid = new double[BINS + 2];
    private final double[] mean = new double[BINS + 1];

    /** An empty histogram for values up to about {@code top}. */
    Offers(int jump, double top) {
        this.jump = jump;
        scale = BINS * BINS / top;
    }

    void add(double requests, double value) {
        int bin = bin(value);
        mass[bin] += requests;
        paid[bin] += requests * value;
    }

    /** Ends the adding: from here on, each bin holds the sums over itself and all above. */
    void accumulate() {
        Arrays.setAll(mean, bin -> mass[bin] > 0 ? paid[bin] / mass[bin] : 0);
        for (int bin = BINS - 1; bin >= 0; bin--) {
            mass[bin] += mass[bin + 1];
            paid[bin] += paid[bin + 1];
        }
    }

    double requests() {
        return mass[0];
    }

    /** The requests that would pay this price. */
    double requestsAt(double price) {
        return mass[firstPaying(price)];
    }

    /** What they would pay beyond it, in all. */
    double surplus(double price) {
        int bin = firstPaying(price);
        return paid[bin] - price * mass[bin];
    }

    private int firstPaying(double price) {
        int bin = bin(price);
        return mean[bin] >= price ? bin : bin + 1;
    }

    private int bin(double value) {
        return value <= 0 ? 0 : Math.min(BINS, (int) Math.sqrt(value * scale));
    }
}
