package io.bookgate.cli.load;

import static java.util.Objects.requireNonNull;

import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Compares an exported stay with the one of its id on the books. Nights that are closed cannot change, so they are no
 * difference.
 *
 * @param closed the nights that the gate has closed
 * @param today the gate's date, which may be later than the export's
 */
record StayDifferences(Set<String> closed, LocalDate today) {
    /** An export's rate is rounded to a cent, so its total may be off by this for each room and night. */
    private static final double ROUNDING = 0.005;

    /**
     * What would bring a stay into step.
     *
     * @param nights what it is to hold then
     * @param anew whether they must be booked under another id, since no change to the old stay leads to them
     */
    record Change(Kind kind, List<Part> nights, boolean anew) {}

    /** The nights that can be booked: a guest who is in the house needs those after the last that is over and closed. */
    List<Part> bookable(List<Part> stated) {
        int from = stated.size();
        while (from > 0
                && !(isClosed(stated.get(from - 1))
                        && date(stated.get(from - 1)).isBefore(today))) {
            from--;
        }
        return stated.subList(from, stated.size());
    }

    /** What would bring a stay that is on the books into step. */
    Change change(ExportedBooking stated, Booking entry) {
        List<Part> exported = stated.book().parts();
        if (!stated.takesSpace()) {
            return new Change(entry.wasCancelled() ? Kind.SAME : Kind.CANCEL, exported, false);
        }
        // A no-show has given back its later nights, which the export still lists.
        if (entry.noShow() && stated.status() == Status.NO_SHOW) {
            return new Change(Kind.SAME, exported, false);
        }
        List<Part> held = entry.parts();
        List<Part> left = bookable(exported);
        SortedMap<LocalDate, Part> nights = new TreeMap<>();
        left.forEach(night -> nights.put(date(night), night));
        held.stream().filter(this::isClosed).forEach(night -> nights.put(date(night), night));
        if (nights.isEmpty() || ChronoUnit.DAYS.between(nights.firstKey(), nights.lastKey()) >= nights.size()) {
            boolean holdsMore = !entry.wasCancelled() && !held.stream().allMatch(this::isClosed);
            return new Change(holdsMore ? Kind.MOVE : Kind.REINSTATE, left, true);
        }
        List<Part> wanted = priced(List.copyOf(nights.values()), exported, held);
        if (entry.wasCancelled()) {
            boolean same = wanted.equals(held) || left.isEmpty();
            return new Change(same ? Kind.SAME : Kind.REINSTATE, same ? held : left, !same);
        }
        return new Change(
                entry.noShow() ? Kind.REINSTATE : wanted.equals(held) ? Kind.SAME : Kind.AMEND, wanted, false);
    }

    /**
     * An export has one rate for a stay, so only the total can differ. While that agrees, each night keeps its own rate.
     * Otherwise the open nights share what is left of the total after the closed ones.
     */
    private List<Part> priced(List<Part> nights, List<Part> exported, List<Part> held) {
        List<Part> open = nights.stream().filter(night -> !isClosed(night)).toList();
        if (open.isEmpty()) {
            return nights;
        }
        Part each = exported.get(0);
        List<Part> listed = nights.stream()
                .filter(night -> !date(night).isBefore(date(each)))
                .toList();
        double due = (double) listed.size() * each.quantity() * requireNonNull(each.fare())
                - total(listed.stream().filter(this::isClosed).toList());
        double even = due < 0 ? requireNonNull(each.fare()) : due / open.size() / each.quantity();
        SortedMap<LocalDate, Double> rates = new TreeMap<>();
        held.forEach(night -> rates.put(date(night), requireNonNull(night.fare())));
        List<Part> asHeld = open.stream()
                .map(night -> night.at(rates.getOrDefault(date(night), even)))
                .toList();
        double roomNights = (double) open.size() * each.quantity();
        boolean agrees =
                Math.abs(total(asHeld) - even * roomNights) <= ROUNDING * listed.size() * each.quantity() + 1e-9;
        return nights.stream()
                .map(night -> isClosed(night) ? night : night.at(agrees ? rates.getOrDefault(date(night), even) : even))
                .toList();
    }

    private static double total(List<Part> nights) {
        return nights.isEmpty() ? 0 : Stay.of(nights).total();
    }

    private boolean isClosed(Part night) {
        return closed.contains(night.period());
    }

    private static LocalDate date(Part night) {
        return LocalDate.parse(night.period());
    }
}
