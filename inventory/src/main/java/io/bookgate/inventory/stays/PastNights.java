package io.bookgate.inventory.stays;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Part;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which nights can no longer change: those that have been closed, and those whose {@code closeAfter} has passed. */
final class PastNights {
    private final Rulebook rules;
    private final Ledger ledger;
    private final @Nullable Instant now;

    /** If {@code now} is null, only the nights that have been closed count as past. */
    PastNights(Rulebook rules, Ledger ledger, @Nullable Instant now) {
        this.rules = rules;
        this.ledger = ledger;
        this.now = now;
    }

    boolean includes(String night) {
        return ledger.status(night).closed()
                || (now != null && rules.model().timetable().isOverdue(night, now));
    }

    boolean includes(Part night) {
        return includes(night.period());
    }

    /** An error message that names the last of these nights that is past. At least one of them must be past. */
    String describe(List<Part> nights) {
        Part last = nights.stream()
                .filter(this::includes)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        return "The night of " + last.period() + " is closed, and cannot be booked or changed.";
    }
}
