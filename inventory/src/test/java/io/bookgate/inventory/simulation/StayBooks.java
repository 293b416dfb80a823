package io.bookgate.inventory.simulation;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A gate's ledger that can be killed, beside one that is only ever restored from the published decisions. */
final class StayBooks {
    final MemoryLedger restored = new MemoryLedger();
    private final List<Entered> journal = new ArrayList<>();
    private final Predicate<Decision> forgets;
    private MemoryLedger ledger = new MemoryLedger();

    private record Entered(Ruling ruling, Decision published, Instant at) {}

    /** The ledger fails to store the decisions that {@code forgets} picks, which is a planted fault. */
    StayBooks(Predicate<Decision> forgets) {
        this.forgets = forgets;
    }

    MemoryLedger ledger() {
        return ledger;
    }

    Ruling decide(Rulebook rules, Request request, Instant at) {
        Ruling ruling = DecisionRule.decide(rules, ledger, request, at);
        Decision published = Records.readDecision(Records.write(ruling.decision()));
        if (!forgets.test(published)) {
            ruling.applyTo(ledger);
            journal.add(new Entered(ruling, published, at));
        }
        DecisionRule.restore(rules, restored, published, at).applyTo(restored);
        return ruling;
    }

    /** Loses the entries of the last decisions, and restores them under the rules of today. */
    void kill(Rulebook rules, int lost) {
        ledger = new MemoryLedger();
        for (int i = 0; i < journal.size(); i++) {
            Entered old = journal.get(i);
            if (i >= journal.size() - lost) {
                journal.set(
                        i,
                        new Entered(
                                DecisionRule.restore(rules, ledger, old.published(), old.at()),
                                old.published(),
                                old.at()));
            }
            journal.get(i).ruling().applyTo(ledger);
        }
    }
}
