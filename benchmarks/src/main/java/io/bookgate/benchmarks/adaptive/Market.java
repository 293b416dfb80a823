package io.bookgate.benchmarks.adaptive;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.BookingDesk;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;

/** A seller who is told nothing of demand, and learns it from the periods that pass through the real decision rule. */
final class Market {
    private final Network blind;
    private final BookingDesk desk;
    private final long seed;
    private List<Controls> inForce = List.of();
    private int periods;

    Market(Network network, long seed) {
        blind = network.toBuilder()
                .classes(network.classes().stream()
                        .map(sold -> sold.withDemand(null))
                        .toList())
                .build();
        desk = new BookingDesk(blind);
        this.seed = seed;
    }

    /** Sells and closes so many periods drawn from the truth, under the controls in force. */
    Market sell(Forecast truth, int count) {
        NetworkModel model = truth.model();
        PathSampler sampler = new PathSampler(truth);
        SamplePath path = new SamplePath(model);
        for (int k = 0; k < count; k++) {
            String period = "p" + periods;
            sampler.sample(seed, periods++, path);
            for (int event = 0; event < path.events(); event++) {
                int i = path.request(event);
                Part part = Part.of(period, model.bookingClass(path.classOf(i)).id(), path.quantity(i));
                Stamp stamp = Stamp.ofDaysBefore(path.time(event));
                Request book = new Request.Book(blind.id(), period, "r" + i, List.of(part), false, stamp);
                if (desk.decide(book, Instant.EPOCH).outcome() == Outcome.ACCEPTED && path.shown(i) == 0) {
                    desk.decide(new Request.NoShow(blind.id(), period, "r" + i, Stamp.NONE), Instant.EPOCH);
                }
            }
            desk.decide(new Request.Close(blind.id(), period, true, Stamp.NONE), Instant.EPOCH);
            desk.forget(period);
        }
        return this;
    }

    /** Refits as the updater would, and puts the result in force. */
    Restrictions refit() {
        inForce = Planner.plan(new Situation(blind, desk.history(), List.of(), inForce, Situation.DEFAULT_SEED));
        desk.enforce(inForce);
        return inForce.get(inForce.size() - 1).restrictions();
    }
}
