package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The bookings that were refused in a period, by their stored answers.
 *
 * @param complete false if there may be more
 */
public record Refusals(List<HeldBookings.Held> refused, boolean complete) {
    /** The most entries that one read looks at. A commit may be waiting for the read to end. */
    private static final int MOST_ENTRIES = 5_000;

    private static final int MOST_LISTED = 1_000;

    static Refusals read(Entries entries, long ledger, String period) {
        List<HeldBookings.Held> refused = new ArrayList<>();
        AtomicInteger left = new AtomicInteger(MOST_ENTRIES);
        if (CounterFormat.status(entries, ledger, period).kept()) {
            byte[] bookings =
                    LedgerKeys.bookings(LedgerKeys.period(ledger, period)).bytes();
            entries.scan(bookings, bookings, (key, value) -> {
                Booking booking = AnswerFormat.booking(period, Unpacker.value(ValueFormat.BOOKING, value));
                Answer answer = booking.booked();
                if (answer != null && answer.reason() != null) {
                    refused.add(new HeldBookings.Held(
                            new HeldBookings.Key(
                                    period, Unpacker.key(key, bookings).name()),
                            booking));
                }
                return left.decrementAndGet() > 0 && refused.size() < MOST_LISTED;
            });
        }
        return new Refusals(refused, left.get() > 0 && refused.size() < MOST_LISTED);
    }
}
