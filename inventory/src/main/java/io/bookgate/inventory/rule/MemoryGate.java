package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sells one network as the gate does, with a ledger on the heap. It belongs to one thread at a time. */
public final class MemoryGate {
    private final NetworkModel model;
    private final int mostOpenPeriods;
    private final int keptPeriods;
    private final MemoryLedger ledger = new MemoryLedger();
    private final Map<String, Aggregate> history = new LinkedHashMap<>();
    private Rulebook rules;
    private Instant latest = Instant.EPOCH;

    /** It sells first come, first served until it is given controls, and keeps the latest so many aggregates. */
    public MemoryGate(Network network, int mostOpenPeriods, int keptPeriods) {
        model = new NetworkModel(network);
        this.mostOpenPeriods = mostOpenPeriods;
        this.keptPeriods = keptPeriods;
        rules = new Rulebook(model, List.of(), List.of(), mostOpenPeriods);
    }

    /** For a history, in which any number of periods may be open. It keeps as many aggregates as the updater does. */
    public static MemoryGate forHistory(Network network) {
        return new MemoryGate(network, Integer.MAX_VALUE, Bounds.HISTORY_PERIODS);
    }

    public Rulebook rules() {
        return rules;
    }

    /** The controls apply from the time of the last request. */
    public void enforce(List<Controls> controls) {
        Rulebook next = new Rulebook(model, controls, List.of(), mostOpenPeriods);
        if (model.ladders().count() > 0) {
            ledger.listOpen().stream()
                    .filter(period -> !rules.sellsAlike(next, period))
                    .forEach(period -> LadderOffers.beforeChange(rules, ledger, period, latest));
        }
        rules = next;
    }

    public Decision decide(Request request, Instant now) {
        if (!request.network().equals(model.network().id())) {
            return DecisionRule.withoutNetwork(request);
        }
        latest = now;
        Ruling ruling = DecisionRule.decide(rules, ledger, request, now);
        ruling.applyTo(ledger);
        for (Aggregate aggregate : ruling.aggregates(model.network(), ledger)) {
            history.put(aggregate.period(), aggregate);
            if (history.size() > keptPeriods) {
                history.remove(history.keySet().iterator().next());
            }
        }
        return ruling.decision();
    }

    /** The aggregates of closed periods, oldest first. */
    public List<Aggregate> history() {
        return List.copyOf(history.values());
    }

    /** Frees a closed period's answers. An open period is left as it is. */
    public void forget(String period) {
        boolean asStored = ledger.status(period) != PeriodStatus.UNOPENED;
        String stored =
                asStored ? period : ledger.spelling(period, model.network().timeZone());
        if (stored != null && ledger.status(stored).closed()) {
            ledger.free(stored);
        }
    }
}
