package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import java.util.List;

/** What the rule says of one request: the decision, and the entries that change with it. */
public final class Ruling {
    private final Decision decision;
    private final String period;
    private final LedgerDraft draft;

    Ruling(Decision decision, String period, LedgerDraft draft) {
        this.period = period;
        this.decision = decision;
        this.draft = draft;
    }

    Ruling with(Decision other) {
        return new Ruling(other, period, draft);
    }

    /** Whether it files no answer, as when the ledger had this one already. */
    boolean isEmpty() {
        return !draft.hasAnswers();
    }

    public Decision decision() {
        return decision;
    }

    /** The request's own period as the ledger spells it, where the decision spells it as it was sent. */
    public String period() {
        return period;
    }

    /** Writes the new entries. A period's new status comes before its other entries. */
    public void applyTo(Ledger.Writer ledger) {
        draft.writeTo(ledger);
    }

    /**
     * The periods whose aggregate is to be emitted once the ruling is applied: one that this request closed, or closed
     * ones whose show-ups it corrected.
     */
    public List<String> aggregatesDue() {
        return draft.aggregatesDue();
    }

    /** Those aggregates, from the ledger that the ruling has been applied to. */
    public List<Aggregate> aggregates(Network network, Ledger ledger) {
        if (aggregatesDue().isEmpty()) {
            return List.of();
        }
        return aggregatesDue().stream()
                .filter(due -> ledger.status(due) != PeriodStatus.FREED)
                .map(due -> Aggregates.of(network, ledger, due))
                .toList();
    }
}
