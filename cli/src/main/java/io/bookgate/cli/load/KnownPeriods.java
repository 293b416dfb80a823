package io.bookgate.cli.load;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Reason;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The periods that a controller already knows something about, by their identities.
 *
 * @param seenByGate the gate has had requests for these, other than a load's
 * @param learnedFromOutside the updater has figures for these that did not come from the gate
 */
record KnownPeriods(Set<String> seenByGate, Set<String> learnedFromOutside) {
    static KnownPeriods of(StoredBooks books, Set<String> learnedFromOutside, Timetable selling) {
        return new KnownPeriods(identities(seenIn(books), selling), identities(learnedFromOutside, selling));
    }

    private static Set<String> seenIn(StoredBooks books) {
        Set<String> seen = new HashSet<>();
        for (StoredBooks.Period period : books.periods()) {
            // A freed period has no bookings left to tell whose its requests were, so any request counts.
            FinalFigures figures = period.figures();
            if (period.status() == PeriodStatus.FREED
                    && (figures == null || figures.demand() > 0 || figures.sold() > 0)) {
                seen.add(period.id());
            }
        }
        for (StoredBooking entry : books.bookings()) {
            Answer answer = entry.booking().booked();
            if (!entry.loaded() && answer != null && answer.reason() != Reason.PERIOD_CLOSED) {
                answer.parts().forEach(asked -> seen.add(asked.part().period()));
                entry.booking().parts().forEach(held -> seen.add(held.period()));
            }
        }
        return seen;
    }

    private static Set<String> identities(Set<String> periods, Timetable selling) {
        return periods.stream().map(id -> selling.of(id).identity()).collect(Collectors.toSet());
    }
}
