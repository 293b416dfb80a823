package io.bookgate.optimizer.policy.decomposition;

import java.util.Arrays;
import java.util.List;

/**
 * Which of a stage's requests a row accepts at each load. It also takes one time step under that rule, backward or
 * forward.
 */
final class Acceptance {
    /** A load that is less likely is dropped. */
    private static final double NEGLIGIBLE = 1e-7;

    private final List<Offers> offers;
    private final int top;
    /** By request size and load, the requests that are accepted and what they pay. */
    private final double[][] requests;

    private final double[][] revenue;
    private final double[] loads;
    /**
     * A copy of the values of other loads. The compiler uses vector instructions only where all arrays have one index.
     */
    private final double[] shifted;

    Acceptance(List<Offers> offers, int top) {
        this.offers = offers;
        this.top = top;
        requests = new double[offers.size()][top + 1];
        revenue = new double[offers.size()][top + 1];
        shifted = new double[top + 1];
        loads = new double[top + 1];
        Arrays.setAll(loads, load -> load);
    }

    /** Updates the rule, so that it accepts the requests that pay at least the value of the room that they take. */
    Acceptance follow(double[] value) {
        for (int k = 0; k < requests.length; k++) {
            offers.get(k).accept(value, requests[k], revenue[k]);
        }
        return this;
    }

    void stepBack(double hazard, double time, double[] value, double[] earlier) {
        System.arraycopy(value, 0, shifted, 1, top);
        for (int load = 0; load <= top; load++) {
            earlier[load] = value[load] + hazard * loads[load] * (shifted[load] - value[load]);
        }
        for (int k = 0; k < requests.length; k++) {
            int jump = offers.get(k).jump;
            if (jump <= top) {
                System.arraycopy(value, jump, shifted, 0, top + 1 - jump);
                gain(time, requests[k], revenue[k], value, earlier, top + 1 - jump);
            }
        }
    }

    private void gain(double time, double[] taken, double[] paid, double[] value, double[] earlier, int fitting) {
        for (int load = 0; load < fitting; load++) {
            earlier[load] += time * (paid[load] - taken[load] * (value[load] - shifted[load]));
        }
    }

    void stepOn(double hazard, double time, double[] chance, double[] later) {
        int low = 0;
        int high = top;
        while (low < high && chance[low] < NEGLIGIBLE) {
            low++;
        }
        while (high > low && chance[high] < NEGLIGIBLE) {
            high--;
        }
        Arrays.fill(later, 0);
        for (int load = low; load <= high; load++) {
            double leaving = chance[load] * hazard * load;
            later[load] = chance[load] - leaving;
            later[Math.max(0, load - 1)] += leaving;
        }
        for (int k = 0; k < requests.length; k++) {
            int jump = offers.get(k).jump;
            double[] taken = requests[k];
            for (int load = Math.min(high, top - jump); load >= low; load--) {
                double moving = chance[load] * time * taken[load];
                later[load + jump] += moving;
                later[load] -= moving;
            }
        }
    }
}
