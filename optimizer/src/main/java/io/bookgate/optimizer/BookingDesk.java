package io.bookgate.optimizer;

import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Aggregates;
import io.bookgate.inventory.rule.DecisionRule;
import io.bookgate.inventory.rule.Rulebook;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sells one network by the gate's own rule, in memory. Nothing is durable, and it belongs to one thread at a time. */
public final class BookingDesk {
    private final NetworkModel model;
    private final MemoryLedger ledger = new MemoryLedger();
    private final Map<String, Aggregate> history = new LinkedHashMap<>();
    private Rulebook rules;

    /** A desk that sells first come, first served, up to capacity, until it is given controls. */
    public BookingDesk(Network network) {
        model = new NetworkModel(network);
        rules = Rulebook.of(model, List.of());
    }

    /** Replaces all controls. No booking is revoked. */
    public void enforce(List<Controls> controls) {
        rules = Rulebook.of(model, controls);
    }

    /** Decides a request that arrives at {@code now}. */
    public Decision decide(Request request, Instant now) {
        if (!request.network().equals(model.network().id())) {
            return DecisionRule.withoutNetwork(request);
        }
        Ruling ruling = DecisionRule.decide(rules, ledger, request, now);
        ruling.applyTo(ledger);
        ruling.aggregatesDue().forEach(period -> history.put(period, Aggregates.of(model.network(), ledger, period)));
        return ruling.decision();
    }

    /** The aggregates of the periods closed so far, ready for {@link Optimizer#learn}. */
    public List<Aggregate> history() {
        return List.copyOf(history.values());
    }

    /** Frees a closed period's answers. It stays closed and in the history. An open period is left as it is. */
    public void forget(String period) {
        String stored = ledger.spelling(period, model.network().timeZone());
        if (stored != null && ledger.status(stored).closed()) {
            ledger.free(stored);
        }
    }
}
