package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one id in one period.
 *
 * @param booked the answer to the booking; null if only a cancellation has come
 * @param cancelled the answer to its cancellation, if one has come
 * @param allocations what it has on the books now, as amended; empty if it was rejected or cancelled
 * @param hold null unless it was asked for as a hold
 * @param advised in shadow mode, this entry on the books that follow the advice; null while they are the same
 */
public record Booking(
        @Nullable Answer booked,
        @Nullable Answer cancelled,
        List<Allocation> allocations,
        boolean noShow,
        @Nullable CheckoutHold hold,
        @Nullable Booking advised) {
    public static final Booking UNSEEN = new Booking(null, null, List.of(), false, null, null);

    /** This entry once its booking or hold has been answered. */
    public Booking booked(Answer answer, List<Allocation> held, @Nullable CheckoutHold asHold) {
        return new Booking(answer, cancelled, held, false, asHold, null);
    }

    /** This entry once its cancellation has been answered. */
    public Booking cancelled(Answer answer) {
        boolean stays = answer.reason() != null;
        return new Booking(booked, answer, stays ? allocations : List.of(), stays && noShow, hold, null);
    }

    public Booking holding(List<Allocation> other) {
        return new Booking(booked, cancelled, other, noShow, hold, null);
    }

    /** This entry once a stay has been cancelled after it began. Its past nights remain on the books. */
    public Booking ended(Answer answer) {
        return new Booking(booked, answer, allocations, noShow, hold, advised);
    }

    public Booking missed() {
        return new Booking(booked, cancelled, allocations, true, hold, null);
    }

    public Booking with(CheckoutHold.State state) {
        return new Booking(
                booked, cancelled, allocations, noShow, requireNonNull(hold).with(state), null);
    }

    public Booking withAdvised(@Nullable Booking other) {
        return new Booking(booked, cancelled, allocations, noShow, hold, other);
    }

    /** Whether it has its space only until it is confirmed or given up. */
    public boolean isHeld() {
        return hold != null && hold.state() == CheckoutHold.State.HELD;
    }

    /** Whether it is on the books. */
    public boolean live() {
        return !allocations.isEmpty();
    }

    /** The parts that are on the books. */
    public List<Part> parts() {
        return allocations.stream().map(Allocation::part).toList();
    }

    /** Whether it was accepted and then cancelled. */
    public boolean wasCancelled() {
        return cancelled != null && cancelled.reason() == null;
    }

    /** A period that has not been freed, of a part that it was booked with or moved to. Until then the booking is kept. */
    public @Nullable String keptFor(Function<String, PeriodStatus> status) {
        Stream<Part> answered = Stream.concat(Stream.ofNullable(booked), Stream.ofNullable(cancelled))
                .flatMap(answer -> answer.parts().stream())
                .map(Decision.Routed::part);
        return Stream.concat(answered, parts().stream())
                .map(Part::period)
                .filter(period -> status.apply(period).kept())
                .findFirst()
                .orElse(null);
    }
}
