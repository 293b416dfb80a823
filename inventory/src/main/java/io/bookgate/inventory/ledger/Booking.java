package io.bookgate.inventory.ledger;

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
 */
public record Booking(
        @Nullable Answer booked, @Nullable Answer cancelled, List<Allocation> allocations, boolean noShow) {
    public static final Booking UNSEEN = new Booking(null, null, List.of(), false);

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
