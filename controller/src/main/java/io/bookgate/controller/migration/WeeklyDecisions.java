package io.bookgate.controller.migration;

import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.migration.FormerDecisions;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.List;

/** Gives a hotel's decisions of release 0.2.0 the form in which they can be entered in its converted ledger. */
public final class WeeklyDecisions {
    private WeeklyDecisions() {}

    /**
     * One decision or, for the close of a week, one for each night.
     *
     * @param beforeConversion whether the decision was made before the ledger was converted. Nothing else distinguishes
     *     the close of a week from that of its Sunday night
     */
    public static List<Decision> convert(Decision decision, Ledger ledger, boolean beforeConversion) {
        LocalDate sunday = beforeConversion && decision.outcome() == Outcome.CLOSED
                ? WeeklyPeriods.sunday(decision.period())
                : null;
        if (sunday != null) {
            return Weeks.nights(sunday).stream()
                    .map(night -> decision.withPeriods(night.toString(), decision.parts()))
                    .toList();
        }
        String id = decision.id();
        Booking known = id == null || decision.entries().isEmpty()
                ? null
                : ledger.booking(decision.entries().get(0).period(), id);
        // This cancellation is already on the books. If the stay had begun, it would be converted to an amendment and
        // applied twice.
        if (known != null && known.wasCancelled() && decision.outcome() == Outcome.CANCELLED) {
            return List.of();
        }
        return List.of(FormerDecisions.convert(decision, known == null ? List.of() : known.parts()));
    }
}
