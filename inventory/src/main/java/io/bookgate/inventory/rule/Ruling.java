package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.watch.Aggregates;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import java.util.List;

/** The result of deciding one request: the decision, and the ledger entries that change with it. */
public final class Ruling {
    private final Decision decision;
    private final Decision entered;
    private final LedgerDraft draft;

    Ruling(Decision decision, LedgerDraft draft) {
        this(decision, decision, draft);
    }

    private Ruling(Decision decision, Decision entered, LedgerDraft draft) {
        this.decision = decision;
        this.entered = entered;
        this.draft = draft;
    }

    /** A ruling that changes nothing in the ledger. */
    public static Ruling of(Decision decision, Ledger ledger) {
        return new Ruling(decision, new LedgerDraft(ledger));
    }

    /** The same entries, with the decision as its sender is to read it. */
    public Ruling shownAs(Decision other) {
        return new Ruling(other, entered, draft);
    }

    /** Records the period under which the request's booking is stored, unless the ledger already knows it. */
    public Ruling notingHome(Ledger before) {
        String id = entered.id();
        if (id != null
                && draft.changes().get(new Key.Entry(period(), id)) != null
                && !period().equals(before.home(id))) {
            draft.putHome(id, period());
        }
        return this;
    }

    public Decision decision() {
        return decision;
    }

    /** The decision as the books have it: about parts, and in the ledger's spellings. */
    public Decision entered() {
        return entered;
    }

    /** The request's own period, as the ledger spells it. */
    public String period() {
        return entered.period();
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

    /** The aggregates that this ruling makes due, read from a ledger that it has been applied to. */
    public List<Aggregate> aggregates(NetworkModel model, Ledger ledger) {
        if (aggregatesDue().isEmpty()) {
            return List.of();
        }
        return aggregatesDue().stream()
                .filter(due -> ledger.status(due) != PeriodStatus.FREED)
                .map(due -> Aggregates.of(model, ledger, due))
                .toList();
    }
}
