package io.bookgate.cli.load;

import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;

/** Compares an exported stay with the one of its id on the books, as of some day. */
record StayDifferences(LocalDate today) {
    private static final double CENT = 0.005;

    /** Whether it has nights that are not past. */
    boolean isToCome(Booking entry) {
        return entry.live()
                && !entry.wasCancelled()
                && Stay.of(entry.parts()).departure().isAfter(today);
    }

    /** The exported parts, less the weeks that had closed when a guest who was in the house came onto the books. */
    List<Part> asKept(List<Part> stated, Booking entry) {
        LocalDate first = entry.live() ? Stay.of(entry.parts()).arrival() : null;
        if (first == null || first.isAfter(today) || first.getDayOfWeek() != DayOfWeek.MONDAY) {
            return stated;
        }
        List<Part> kept = stated.stream()
                .filter(part -> !Stay.of(List.of(part)).arrival().isBefore(first))
                .toList();
        return kept.isEmpty() ? stated : kept;
    }

    /** For an entry that is on the books. A no-show has given back its later nights, which the export still lists. */
    Difference.Kind kind(ExportedBooking stated, Booking entry) {
        Stay held = Stay.of(entry.parts());
        Stay wanted = Stay.of(asKept(stated.book().parts(), entry));
        boolean same = held.roomType().equals(wanted.roomType())
                && held.arrival().equals(wanted.arrival())
                && held.nights() == wanted.nights()
                && held.rooms() == wanted.rooms()
                && Math.abs(held.total() - wanted.total()) < CENT;
        if (!stated.stands()) {
            return entry.wasCancelled() ? Difference.Kind.SAME : Difference.Kind.CANCEL;
        } else if (same || (entry.noShow() && stated.status() == Status.NO_SHOW)) {
            return Difference.Kind.SAME;
        }
        return entry.wasCancelled() ? Difference.Kind.REINSTATE : Difference.Kind.AMEND;
    }
}
