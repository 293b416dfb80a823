package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the customers of a network's ladders would pay, learned from sales and offers alone. Each ladder departs from
 * its stated belief as the others do from theirs, until its own sales say otherwise (empirical Bayes).
 */
final class Willingness {
    /** Each fits the ladders and then what they share. The second changes little. */
    private static final int ROUNDS = 2;

    private final List<LadderDemand> ladders;
    private final int lean;

    /** Takes screened periods, in time order. */
    Willingness(NetworkModel model, List<Observation> periods) {
        ladders = IntStream.range(0, model.ladders().count())
                .parallel()
                .mapToObj(ladder -> new LadderDemand(model, ladder, periods))
                .toList();
        double[] shared = new double[ladders.isEmpty() ? 0 : ladders.get(0).shared()];
        for (int round = 0; round < ROUNDS; round++) {
            if (ladders.size() > 1) {
                moveToTheirMean(shared);
            }
            ladders.parallelStream().forEach(ladder -> ladder.refit(shared));
        }
        // Not in turns, which would always give a weekday the same side.
        lean = periods.isEmpty()
                        || new SplittableRandom(
                                        periods.get(periods.size() - 1).id.hashCode() + periods.size())
                                .nextBoolean()
                ? 1
                : -1;
    }

    /** A Newton step. The stated beliefs count as one more ladder, which is known exactly. */
    private void moveToTheirMean(double[] shared) {
        DMatrixRMaj reliability = CommonOps_DDRM.identity(shared.length);
        DMatrixRMaj pull =
                new DMatrixRMaj(Arrays.stream(shared).map(each -> -each).toArray());
        for (LadderDemand ladder : ladders) {
            CommonOps_DDRM.addEquals(reliability, ladder.reliability());
            CommonOps_DDRM.addEquals(pull, ladder.departure(shared));
        }
        DMatrixRMaj step = new DMatrixRMaj(shared.length, 1);
        if (CommonOps_DDRM.solve(reliability, pull, step)) {
            Arrays.setAll(shared, p -> shared[p] + step.get(p));
        }
    }

    void unconstrain(List<Observation> periods) {
        ladders.forEach(ladder -> periods.forEach(ladder::unconstrain));
    }

    LadderDemand of(int ladder) {
        return ladders.get(ladder);
    }

    /** Which way this refit explores: 1 or -1. */
    int lean() {
        return lean;
    }
}
