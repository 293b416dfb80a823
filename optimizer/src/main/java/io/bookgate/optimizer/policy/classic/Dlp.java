package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.PriceTables;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The deterministic LP's duals as constant bid prices. There are two rules for applying them. Constant prices cannot
 * open a class in part, so both are simulated and the better is kept.
 *
 * <p>By Erdelyi and Topaloglu's rule, a fare must cover its chance of showing up times the price of its route, or times
 * its penalty if that is less. This opens the LP's marginal classes. By the paper's rule a fare must cover the whole
 * price, which closes those classes where some do not show up.
 *
 * <p>A resource that is exactly full gets the lowest of its duals. Nothing but the ceiling stops it from overbooking.
 */
final class Dlp {
    /** Bounds the factor of a class that takes up the ceiling but hardly ever shows up. */
    private static final double MOST_MARKUP = 1e6;

    private Dlp() {}

    static Restrictions solve(Forecast forecast, long seed) {
        DeterministicLp lp = new DeterministicLp(forecast);
        double[] prices = ClassicRows.lpPrices(ClassicRows.of(forecast, lp), lp);
        double[] byArrival = new double[forecast.model().classes()];
        double[] whole = new double[byArrival.length];
        Arrays.setAll(byArrival, c -> factor(forecast, lp, prices, c));
        Arrays.setAll(whole, c -> forecast.model().chargeable(c) / forecast.chargeable(c));
        List<Restrictions> rules = Stream.of(byArrival, whole)
                .map(factors -> Restrictions.ofBidPrices(PriceTables.constant(forecast, prices, factors)))
                .distinct()
                .toList();
        return ClassicRows.best(forecast, rules, seed);
    }

    /** Makes the gate's test the LP's own, so that a typical request of the marginal class ties and is accepted. */
    private static double factor(Forecast forecast, DeterministicLp lp, double[] prices, int c) {
        NetworkModel model = forecast.model();
        int route = lp.bestRoute(c);
        double full = forecast.of(c).traits().showUp() * model.routes(c)[route].cost(prices);
        double charged = full > 0 ? Math.min(MOST_MARKUP, lp.opportunityCost(c, route) / full) : 1;
        return charged * ClassicRows.meanFactor(forecast.of(c)) * model.chargeable(c) / forecast.chargeable(c);
    }
}
