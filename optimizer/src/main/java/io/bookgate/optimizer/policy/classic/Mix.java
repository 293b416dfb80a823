package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.ClassForecast;

/**
 * Who is on a leg's books. A decomposition keeps one number per leg, its load, and takes that load to be made of the
 * classes in fixed proportions: the α of Erdelyi and Topaloglu.
 */
final class Mix {
    /** A little of every class is counted in, so that a leg which sells nothing has a mix too. */
    private static final double TRACE = 1e-9;

    private static final double LEAST_ARRIVAL = 1e-6;
    private static final double MOST_HAZARD = 0.999;

    private final double[] shares;
    private final double[] hazards;
    private final double[] survival;
    private final double showUp;

    /** Gives the share of a use's requests that is accepted in a step. */
    interface Acceptance {
        double of(int use, int step);
    }

    Mix(Leg leg, Acceptance accepted) {
        int steps = leg.forecast().steps();
        shares = new double[leg.uses().size()];
        double[] held = new double[steps];
        double[] cancelled = new double[steps];
        double atClose = 0;
        double shown = 0;
        for (int u = 0; u < shares.length; u++) {
            Leg.Use use = leg.uses().get(u);
            ClassForecast demand = leg.demand(use);
            double load = 0;
            for (int step = 0; step < steps; step++) {
                double added = (accepted.of(u, step) + TRACE) * (leg.rate(use, step) + TRACE) * use.size();
                double hazard = Math.min(MOST_HAZARD, demand.hazard(step));
                held[step] += load + added / 2;
                cancelled[step] += (load + added / 2) * hazard;
                load = load * (1 - hazard) + added * Math.sqrt(1 - hazard);
            }
            shares[u] = load * demand.traits().showUp();
            atClose += load;
            shown += shares[u];
        }
        for (int u = 0; u < shares.length; u++) {
            shares[u] = shown > 0 ? shares[u] / shown : 0;
        }
        showUp = atClose > 0 ? Math.max(LEAST_ARRIVAL, shown / atClose) : 1;
        hazards = new double[steps];
        survival = new double[steps];
        double later = 1;
        for (int step = steps - 1; step >= 0; step--) {
            hazards[step] = held[step] > 0 ? cancelled[step] / held[step] : 0;
            survival[step] = Math.max(LEAST_ARRIVAL, later * Math.sqrt(1 - hazards[step]));
            later *= 1 - hazards[step];
        }
    }

    /** The mix that the deterministic LP books. */
    static Mix of(Leg leg, DeterministicLp lp) {
        return new Mix(leg, (u, step) -> {
            Leg.Use use = leg.uses().get(u);
            double asked = use.share() * leg.demand(use).netMean();
            return asked > 0 ? Math.min(1, lp.booked(use.c(), use.route()) / asked) : 1;
        });
    }

    /** A use's share of the load that shows up. */
    double share(int use) {
        return shares[use];
    }

    /** The share of the load at close that shows up. */
    double showUp() {
        return showUp;
    }

    /** The share of the load that is cancelled within a step. */
    double hazard(int step) {
        return hazards[step];
    }

    /** The share of the load in the middle of a step that is still there at close. */
    double survival(int step) {
        return survival[step];
    }

    /** The share of the load in the middle of a step that shows up. */
    double arrival(int step) {
        return survival[step] * showUp;
    }
}
