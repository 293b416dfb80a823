package io.bookgate.optimizer.policy.decomposition;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one size that reach one row in one stage, as a histogram of what they would pay it per rung. It
 * tells how many beat a price, and what they pay. Bins are finer at low values.
 */
final class Offers {

    /** With this many bins, none is wider than about 2% of the highest value. */
    private static final int BINS = 96;

    /** The rungs that one request takes. */
    final int jump;

    private final double scale;
    private final double[] mass = new double[BINS + 2];
    private final double[] paid = new double[BINS + 2];
    /** Once the adding has ended, the bins that are in use, and the mean value in each. */
    private int used;

    private final double[] mean = new double[BINS + 1];

    /** An empty histogram for values up to about {@code top}. */
    private Offers(int jump, double top) {
        this.jump = jump;
        scale = BINS * BINS / top;
    }

    private void add(double requests, double value) {
        int bin = bin(value);
        mass[bin] += requests;
        paid[bin] += requests * value;
    }

    /** Ends the adding: empty bins are dropped, and each of the others holds the sums over itself and all above. */
    private void accumulate() {
        for (int bin = 0; bin <= BINS; bin++) {
            if (mass[bin] > 0) {
                mean[used] = paid[bin] / mass[bin];
                mass[used] = mass[bin];
                paid[used++] = paid[bin];
            }
        }
        mass[used] = 0;
        paid[used] = 0;
        for (int bin = used - 1; bin >= 0; bin--) {
            mass[bin] += mass[bin + 1];
            paid[bin] += paid[bin + 1];
        }
    }

    double requests() {
        return mass[0];
    }

    /**
     * Notes for each load the requests that would be accepted there, and what they would pay in all, when loads have
     * these values.
     */
    void accept(double[] value, double[] requests, double[] revenue) {
        double perRung = 1.0 / jump;
        int bin = 0;
        for (int load = 0; load + jump < value.length; load++) {
            bin = firstPaying((value[load] - value[load + jump]) * perRung, bin);
            requests[load] = mass[bin];
            revenue[load] = jump * paid[bin];
        }
    }

    /** Neighbouring loads have nearly one price, so the search starts where the last one ended. */
    private int firstPaying(double price, int near) {
        int bin = near;
        while (bin < used && mean[bin] < price) {
            bin++;
        }
        while (bin > 0 && mean[bin - 1] >= price) {
            bin--;
        }
        return bin;
    }

    private int bin(double value) {
        return value <= 0 ? 0 : Math.min(BINS, (int) Math.sqrt(value * scale));
    }

    /** Sorts a row's requests into a few sizes. Rounding a size leaves the load that it brings as it was. */
    static final class BySize {
        private final Map<Integer, Offers> byJump = new TreeMap<>();
        private final double top;

        /** The histogram that was last added to, and its request size. Most of a row's uses have the same size. */
        private @Nullable Offers last;

        private double lastSize;

        BySize(double top) {
            this.top = top > 0 ? top : 1;
        }

        /**
         * Adds a class's demand, in rungs, which is equally likely to pay each of the values. Party sizes are reduced
         * to two: single units, and one size that represents all larger parties.
         */
        void add(double size, double party, double rungs, double[] values) {
            double alone = party < 1.1 ? 1 : 1 / (party * party);
            add(size, rungs * alone, values);
            if (alone < 1) {
                add(size * (2 * party - 1 - alone) / (1 - alone), rungs * (1 - alone), values);
            }
        }

        private void add(double size, double rungs, double[] values) {
            Offers offers = last != null && size == lastSize ? last : ofSize(size);
            last = offers;
            lastSize = size;
            double requests = rungs / offers.jump / values.length;
            for (double value : values) {
                if (value > 0) {
                    offers.add(requests, value);
                }
            }
        }

        private Offers ofSize(double size) {
            double rounded = size <= 4 ? size : Math.pow(2, Math.rint(2 * Math.log(size) / Math.log(2)) / 2);
            return byJump.computeIfAbsent(
                    (int) Math.max(1, Math.min(1e6, Math.rint(rounded))), jump -> new Offers(jump, top));
        }

        List<Offers> accumulated() {
            byJump.values().forEach(Offers::accumulate);
            return List.copyOf(byJump.values());
        }
    }
}
