package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.Candidates;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.Resolution;
import io.bookgate.optimizer.policy.decomposition.RowUses;
import io.bookgate.schemas.Restrictions;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the published policies share: how finely they price, and how they choose among their own variants. */
final class ClassicRows {
    private static final int STAGES = 64;
    private static final int MOST_SEATS = 1024;
    private static final int CARGO_RUNGS = 512;
    private static final int FEWEST_RUNGS = 16;
    /** The rungs of all rows and stages together, which bounds memory. */
    private static final double MOST_VALUES = 8e6;
    /** The expected events in a time step. It is so low that a step seldom holds two. */
    private static final double MOST_EVENTS = 0.1;

    private static final int MOST_PATHS = 1_000;
    private static final int FEWEST_PATHS = 20;
    private static final double MOST_REQUESTS = 500_000;

    private ClassicRows() {}

    /** The rows of a forecast, with the routes and the mix of classes that the deterministic LP books. */
    static NetworkRows of(Forecast forecast, DeterministicLp lp) {
        return of(forecast, lp::routeShare, lp::acceptance);
    }

    static NetworkRows of(Forecast forecast, RowUses.Split split, IntToDoubleFunction acceptance) {
        NetworkModel model = forecast.model();
        double affordable = Math.max(FEWEST_RUNGS, MOST_VALUES / model.rows() / Math.max(STAGES, forecast.steps()));
        int rungs = (int) Math.min(model.dimensions() == 1 ? MOST_SEATS : CARGO_RUNGS, affordable);
        return new NetworkRows(forecast, new Resolution(STAGES, rungs, MOST_EVENTS, 1), split, acceptance);
    }

    /**
     * By row, the LP's price of a unit that is used on the day. Because of no-shows, such a unit takes more than one
     * unit of the ceiling.
     */
    static double[] lpPrices(NetworkRows rows, DeterministicLp lp) {
        return IntStream.range(0, rows.model.rows())
                .mapToDouble(row -> lp.capacityPrice(row) + lp.ceilingPrice(row) / rows.mix().showUp[row])
                .toArray();
    }

    /** What the price of a class's route is multiplied by for no-shows and refunds, on average over its bookings. */
    static double meanFactor(ClassForecast demand) {
        return demand.netFare() > 0 ? demand.traits().showUp() * demand.traits().fare() / demand.netFare() : 1;
    }

    static Restrictions best(Forecast forecast, List<Restrictions> variants, long seed) {
        int paths = (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, MOST_REQUESTS / forecast.total()));
        return Candidates.best(forecast, variants, paths, seed, Candidates.ANY_LEAD);
    }
}
