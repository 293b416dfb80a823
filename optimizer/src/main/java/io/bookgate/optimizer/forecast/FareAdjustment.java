package io.bookgate.optimizer.forecast;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.List;

/**
 * The marginal-revenue transformation of Fiig, Isler, Hopperstad and Belobaba (2010). Opening a fare adds customers,
 * and lets all the others pay less. Its adjusted fare is what the revenue gains for each customer added. With these
 * fares, a ladder can be solved as if its classes were independent.
 */
public final class FareAdjustment {
    private FareAdjustment() {}

    /**
     * The adjusted fares, which rise as the fares do. A fare that is never the best one to have as the cheapest open
     * fare shares the adjusted fare of the next cheaper one, so the two open together. A fare gets negative infinity if
     * neither it nor any cheaper fare adds demand.
     *
     * @param fares rising
     * @param added the demand that each fare adds when it is opened
     */
    public static double[] of(double[] fares, double[] added) {
        return of(fares, added, new double[fares.length]);
    }

    /**
     * The adjusted fares when each unit that a fare adds would otherwise have earned {@code diverted} on other
     * departures.
     */
    static double[] of(double[] fares, double[] added, double[] diverted) {
        double[] adjusted = new double[fares.length];
        double demand = 0;
        double revenue = 0;
        for (int closed = fares.length; closed > 0; ) {
            int best = 0;
            double slope = Double.NEGATIVE_INFINITY;
            double gained = 0;
            double more = 0;
            double taken = 0;
            for (int k = closed - 1; k >= 0; k--) {
                more += added[k];
                taken += added[k] * diverted[k];
                double own =
                        more > 0 ? fares[k] + (fares[k] * demand - revenue - taken) / more : Double.NEGATIVE_INFINITY;
                if (own > slope) {
                    best = k;
                    slope = own;
                    gained = more;
                }
            }
            Arrays.fill(adjusted, best, closed, slope);
            demand += gained;
            revenue = fares[best] * demand;
            closed = best;
        }
        return adjusted;
    }

    /** By class and step, the fare less the adjusted fare; empty for a class in no ladder. */
    static double[][] modifiers(NetworkModel model, List<ClassForecast> classes, int steps) {
        double[][] modifiers = new double[model.classes()][];
        Arrays.setAll(modifiers, c -> new double[model.ladders().includes(c) ? steps : 0]);
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            int[] members = model.ladders().classes(ladder);
            double[] fares = model.fares(ladder);
            double[] whole = Arrays.stream(members)
                    .mapToDouble(c -> classes.get(c).mean())
                    .toArray();
            for (int step = 0; anyIn(whole) && step < steps; step++) {
                int now = step;
                double[] added = Arrays.stream(members)
                        .mapToDouble(c -> classes.get(c).rate(now))
                        .toArray();
                double[] diverted = Arrays.stream(members)
                        .mapToDouble(c -> classes.get(c).diverted(now))
                        .toArray();
                // In a step with no expected demand, use the whole period's mix of customers.
                double[] adjusted = of(fares, anyIn(added) ? added : whole, diverted);
                for (int k = 0; k < fares.length; k++) {
                    modifiers[members[k]][step] = fares[k] - Math.max(adjusted[k], -fares[fares.length - 1]);
                }
            }
        }
        return modifiers;
    }

    private static boolean anyIn(double[] demand) {
        return Arrays.stream(demand).anyMatch(units -> units > 0);
    }
}
