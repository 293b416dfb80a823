package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Restrictions;
import java.util.List;

/**
 * EMSR-b on each leg, worked out anew for the demand that is still to come at each step. A connecting class enters at
 * its fare less the deterministic LP's prices of its other legs.
 *
 * <p>A leg is overbooked up to the load at which one more booking adds more to the expected penalty than the LP's mix
 * pays on average. Short of that load, a booking must still pay what it adds.
 */
final class EmsrB {
    private final Leg leg;
    private final Mix mix;
    private final double[] legPrices;
    private final double[] denialCost;
    private final double authorised;
    private final Nest[] nests;

    private EmsrB(Leg leg, Mix mix, double[] legPrices) {
        this.leg = leg;
        this.mix = mix;
        this.legPrices = legPrices;
        denialCost =
                DenialCost.byLoad(leg, mix, use -> leg.forecast().penalty(use.c()) - leg.elsewhere(use, legPrices));
        double meanFare = 0;
        for (int u = 0; u < leg.uses().size(); u++) {
            meanFare += mix.share(u) * Math.max(0, adjustedFare(leg.uses().get(u)));
        }
        int point = 0;
        while (point < leg.top() && addedPenalty(point) <= meanFare) {
            point++;
        }
        authorised = point * leg.unit();
        nests = new Nest[leg.forecast().steps()];
        for (int step = 0; step < nests.length; step++) {
            nests[step] = new Nest(leg, step, this::adjustedFare);
        }
    }

    static Restrictions solve(Forecast forecast) {
        DeterministicLp lp = new DeterministicLp(forecast);
        List<Leg> legs = Leg.all(forecast, lp::routeShare);
        double[] prices = Dlp.prices(legs, lp);
        List<EmsrB> solved = legs.stream()
                .map(leg -> new EmsrB(leg, Mix.of(leg, lp), prices))
                .toList();
        return Restrictions.ofBidPrices(Tables.byLoad(
                forecast, legs, (row, step, point) -> solved.get(row).price(step, point)));
    }

    /** What a use pays for a unit of this leg that it takes on the day. */
    private double adjustedFare(Leg.Use use) {
        double showUp = leg.demand(use).traits().showUp();
        return showUp == 0 ? 0 : (leg.demand(use).netFare() / showUp - leg.elsewhere(use, legPrices)) / use.size();
    }

    /** What the load after a point of the grid adds to the expected penalty, per unit that shows up. */
    private double addedPenalty(int point) {
        return point >= leg.top() ? 0 : (denialCost[point + 1] - denialCost[point]) / leg.unit() / mix.showUp();
    }

    private double price(int step, int point) {
        // Half a rung up, so that a protection level counts as rounded to the nearest seat.
        double atClose = (point + 0.5) * mix.survival(step);
        return Math.max(addedPenalty((int) atClose), nests[step].value(authorised - atClose * leg.unit()));
    }
}
