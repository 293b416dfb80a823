package io.bookgate.simulator.replay;

import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The gate's rule and the updater's planner, without Kafka between them. A closed period is forgotten at once. */
public final class LocalSeller implements Seller {
    private final MemoryGate gate;
    private final long seed;

    private List<Controls> inForce = List.of();

    public LocalSeller(Network network, long seed) {
        gate = MemoryGate.forHistory(network, false);
        this.seed = seed;
        refit();
    }

    public static Factory withSeed(long seed) {
        return (network, learns) -> new LocalSeller(network, seed);
    }

    /** The aggregates of the periods that it has closed. */
    public List<Aggregate> history() {
        return gate.history();
    }

    private void refit() {
        inForce = Planner.unexplained(new Situation(network(), gate.history(), List.of(), inForce, seed))
                .all();
        gate.enforce(inForce);
    }

    @Override
    public Network network() {
        return gate.rules().network();
    }

    @Override
    public void send(Request request, Consumer<Decision> answer) {
        answer.accept(shown(request, gate.decide(request, Instant.EPOCH)));
    }

    @Override
    public void sendOnce(Request request, Consumer<Decision> answer) {
        answer.accept(shown(request, gate.decideOnce(request, Instant.EPOCH)));
    }

    private static Decision shown(Request request, Decision decision) {
        return decision.reason() == Reason.ANSWER_EXPIRED ? Seller.tooLate(request) : decision;
    }

    @Override
    public int cheapestOpen(String period, int ladder, int quantity, Stamp time) {
        return gate.availability(period, time, Instant.EPOCH).cheapestOpen(ladder, quantity);
    }

    @Override
    public void end(Request.Close close, boolean refit) {
        send(close, decision -> {});
        if (refit) {
            refit();
        }
        gate.forget(close.period());
    }

    @Override
    public void flush() {}

    @Override
    public @Nullable Controls controlsFor(String period) {
        return gate.rules().controlsFor(period);
    }

    @Override
    public void close() {}
}
