package io.bookgate.simulator.replay;

import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Aggregates;
import io.bookgate.inventory.rule.DecisionRule;
import io.bookgate.inventory.rule.Rulebook;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The gate's rule and the updater's planner, without Kafka between them. A closed period is forgotten at once. */
public final class LocalSeller implements Seller {
    private final NetworkModel model;
    private final long seed;
    private final MemoryLedger ledger = new MemoryLedger();
    private final Deque<Aggregate> learned = new ArrayDeque<>();
    private List<Controls> inForce = List.of();
    private Rulebook rules;

    private LocalSeller(Network network, long seed) {
        model = new NetworkModel(network);
        this.seed = seed;
        rules = plan();
    }

    public static Factory withSeed(long seed) {
        return (network, learns) -> new LocalSeller(network, seed);
    }

    private Rulebook plan() {
        inForce = Planner.plan(new Situation(network(), List.copyOf(learned), List.of(), inForce, seed));
        return new Rulebook(model, inForce, List.of(), Integer.MAX_VALUE);
    }

    @Override
    public Network network() {
        return model.network();
    }

    @Override
    public void send(Request request, Consumer<Decision> answer) {
        Ruling ruling = DecisionRule.decide(rules, ledger, request, Instant.EPOCH);
        ruling.applyTo(ledger);
        answer.accept(ruling.decision());
    }

    @Override
    public void end(Request.Close close, boolean refit) {
        send(close, decision -> {});
        if (refit) {
            learned.addLast(Aggregates.of(network(), ledger, close.period()));
            if (learned.size() > Bounds.HISTORY_PERIODS) {
                learned.removeFirst();
            }
            rules = plan();
        }
        ledger.free(close.period());
    }

    @Override
    public void flush() {}

    @Override
    public @Nullable Controls controlsFor(String period) {
        return rules.controlsFor(period);
    }

    @Override
    public void close() {}
}
