package io.bookgate.inventory.simulation;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.Aggregates;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The decision rule alone, on a ledger in memory. */
public final class RuleStage implements Stage {
    private final MemoryLedger ledger = new MemoryLedger();
    private final Map<Scope, Controls> controls = new HashMap<>();
    private final Map<Scope, Overrides> overrides = new HashMap<>();
    private final Predicate<Decision> forgets;
    private NetworkModel model;

    public RuleStage() {
        this(decision -> false);
    }

    /** With a planted fault: it gives these decisions but fails to store them, as a gate without transactions might. */
    RuleStage(Predicate<Decision> forgets) {
        this.forgets = forgets;
    }

    @Override
    public Effects play(Script.Step step, Instant now) {
        if (step instanceof Script.Publish publish) {
            model = new NetworkModel(publish.network());
        } else if (step instanceof Script.Learn learn) {
            controls.put(learn.controls().scope(), learn.controls());
        } else if (step instanceof Script.Steer steer) {
            overrides.compute(steer.scope(), (scope, old) -> steer.overrides());
        } else if (step instanceof Script.Send send) {
            Request request = send.request();
            Effects effects = new Effects(new ArrayList<>(), new ArrayList<>());
            ledger.holdsDue(now).forEach(hold -> decide(hold.expiry(request.network()), hold.expiresAt(), effects));
            if (request instanceof Request.Close) {
                ledger.holdsIn(request.period()).forEach(hold -> decide(hold.expiry(request.network()), now, effects));
            }
            decide(request, now, effects);
            return effects;
        }
        return Effects.NONE;
    }

    public List<String> openPeriods() {
        return List.copyOf(ledger.listOpen());
    }

    private void decide(Request request, Instant now, Effects effects) {
        Rulebook rules = new Rulebook(model, controls.values(), overrides.values(), Bounds.OPEN_PERIODS);
        Ruling ruling = DecisionRule.decide(rules, ledger, request, now);
        if (!forgets.test(ruling.decision())) {
            ruling.applyTo(ledger);
        }
        effects.decisions().add(ruling.decision());
        ruling.aggregatesDue().forEach(period -> effects.aggregates().add(Aggregates.of(model, ledger, period)));
    }
}
