package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.schemas.Decision;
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
}
