package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one id in one period.
 *
 * @param booked the answer to the booking; null if only a cancellation has come
 * @param cancelled the answer to its cancellation, if one has come
 * @param allocations what it has on the books now, as amended; empty if it was rejected or cancelled whole
 * @param hold null unless it was asked for as a hold
 * @param run the booking counted as one piece of demand; null unless it is on the books of a network that has products
 */
public record Booking(
        @Nullable Answer booked,
        @Nullable Answer cancelled,
        List<Allocation> allocations,
        boolean noShow,
        @Nullable CheckoutHold hold,
        @Nullable Stretch run) {

    public static final Booking UNSEEN = new Booking(null, null, List.of(), false, null, null);

    /** This entry once its booking or hold has been answered. */
    public Booking booked(Answer answer, @Nullable CheckoutHold asHold) {
        return new Booking(answer, cancelled, allocations, noShow, asHold, run);
    }

    /** This entry once its cancellation has been answered. */
    public Booking cancelled(Answer answer) {
        return new Booking(booked, answer, allocations, noShow, hold, run);
    }

    public Booking holding(List<Allocation> others, @Nullable Stretch asRun) {
        return new Booking(booked, cancelled, others, noShow && !others.isEmpty(), hold, asRun);
    }

    public Booking emptied() {
        return holding(List.of(), null);
    }

    public Booking withNoShow(boolean missed) {
        return new Booking(booked, cancelled, allocations, missed, hold, run);
    }

    public Booking with(CheckoutHold.State state) {
        return new Booking(
                booked, cancelled, allocations, noShow, requireNonNull(hold).with(state), run);
    }

    /** Everything that the booking adds to tallies: its allocations, and then its run if it has one. */
    public List<Counted> counted() {
        List<Counted> all = new ArrayList<>(allocations);
        if (run != null) {
            all.add(run);
        }
        return all;
    }

    /** Whether it is a hold that has not yet been confirmed or given up. */
    public boolean isHeld() {
        return hold != null && hold.state() == CheckoutHold.State.HELD;
    }

    /** Whether it is on the books. */
    public boolean live() {
        return !allocations.isEmpty();
    }

    /** The parts that are on the books. */
    public List<Part> parts() {
        return Allocation.parts(allocations);
    }

    /** Whether it was accepted and then cancelled. */
    public boolean wasCancelled() {
        return cancelled != null && cancelled.reason() == null;
    }

    /**
     * A period that still needs this booking's entry, or null if there is none. The entry is kept until all periods of
     * the parts that it was booked with or moved to have been freed.
     */
    public @Nullable String keptFor(Function<String, PeriodStatus> status) {
        List<Part> all = new ArrayList<>();
        if (booked != null) {
            all.addAll(booked.plainParts());
        }
        if (cancelled != null) {
            all.addAll(cancelled.plainParts());
        }
        all.addAll(parts());
        for (Part part : all) {
            if (status.apply(part.period()).kept()) {
                return part.period();
            }
        }
        return null;
    }
}
