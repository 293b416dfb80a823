package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.FareChoice;
import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.schemas.Part;

/** A temporary view of the ledger with some space taken or given back, used to price the next part of a request. */
final class Trial {
    private final Lookup lookup;
    private final LedgerDraft draft;

    Trial(Lookup lookup) {
        this.lookup = lookup;
        draft = new LedgerDraft(lookup.ledger());
    }

    /** Takes an allocation's space or, with a sign of -1, gives it back. */
    void take(Allocation allocation, int sign) {
        Tally tally = draft.tally(Key.tallyOf(allocation));
        draft.put(Key.tallyOf(allocation), tally.with(tally.holds(), sign * allocation.units()));
        draft.occupy(allocation, sign);
    }

    Books books(Part part) {
        return new LedgerBooks(lookup.rules(), draft, part.period());
    }

    FareChoice choose(Part asked) {
        if (asked.choice() == null) {
            return new FareChoice(asked, true);
        }
        Part reported = lookup.watch(draft).atReportedFare(asked);
        return reported != null
                ? new FareChoice(reported, true)
                : FareChoice.of(asked, lookup.terms(asked), books(asked), lookup.daysBefore(asked.period()));
    }
}
