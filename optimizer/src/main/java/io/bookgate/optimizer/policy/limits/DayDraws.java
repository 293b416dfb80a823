package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.schemas.BookingClass;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Draws what is revealed only on the day: capacities, and sizes where bookings do not state them. Capacity causes most
 * of the gradient's noise, so each run of 16 draws visits every sixteenth of a resource's distribution once.
 */
final class DayDraws {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final int STRATA = 16;

    private final NetworkModel model;
    private final double correlation;
    private final double independence;
    private final int[][] strata;
    private final double[] chanceOfNegative;
    private int drawn;

    DayDraws(NetworkModel model) {
        this.model = model;
        correlation = model.network().correlation();
        independence = Math.sqrt(1 - correlation * correlation);
        strata = new int[model.resources()][STRATA];
        chanceOfNegative = new double[model.resources()];
        for (int resource = 0; resource < strata.length; resource++) {
            for (int s = 0; s < STRATA; s++) {
                strata[resource][s] = s;
            }
            chanceOfNegative[resource] = NORMAL.cumulativeProbability(-1 / model.capacityCv(resource));
        }
    }

    void capacities(RandomGenerator random, ServiceDay day) {
        int turn = drawn++ % STRATA;
        for (int resource = 0; resource < strata.length; resource++) {
            double cv = model.capacityCv(resource);
            if (cv > 0) {
                double share = (nextStratum(random, strata[resource], turn) + random.nextDouble(1e-9, 1)) / STRATA;
                double z = NORMAL.inverseCumulativeProbability(share + (1 - share) * chanceOfNegative[resource]);
                int row = model.row(resource, 0);
                day.capacity[row] = model.capacity(row) * Math.max(0, 1 + cv * z);
                if (model.dimensions() == 2) {
                    day.capacity[row + 1] = model.capacity(row + 1) * Math.max(0, 1 + cv * beside(random, z));
                }
            }
        }
    }

    private static int nextStratum(RandomGenerator random, int[] order, int turn) {
        int pick = random.nextInt(turn, STRATA);
        int stratum = order[pick];
        order[pick] = order[turn];
        order[turn] = stratum;
        return stratum;
    }

    /** Each class's weight and volume, redrawn while either is negative, and the penalty that follows from them. */
    void sizes(RandomGenerator random, ServiceDay day) {
        for (int c = 0; c < model.classes(); c++) {
            BookingClass sold = model.bookingClass(c);
            double cv = sold.size() == null ? 0 : sold.size().cv();
            double weight;
            double volume;
            do {
                double z = random.nextGaussian();
                weight = 1 + cv * z;
                volume = 1 + cv * beside(random, z);
            } while (weight < 0 || volume < 0);
            day.size[2 * c] = weight * model.size(c, 0);
            day.size[2 * c + 1] = volume * model.size(c, 1);
            day.penalty[c] = sold.penalty() * model.chargeable(day.size[2 * c], day.size[2 * c + 1]);
        }
    }

    /** A standard normal variable with the network's correlation to z. */
    private double beside(RandomGenerator random, double z) {
        return correlation * z + independence * random.nextGaussian();
    }
}
