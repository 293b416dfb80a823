package io.bookgate.controller.gate.state;

import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.migration.MissingHomes;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Booking;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the bookings that hold space in one period, whichever period they are stored under. */
public final class HeldBookings {
    /** The most entries that one read looks at. A commit may be waiting for the read to end. */
    private static final int ENTRIES_PER_READ = 2_000;

    /** A booking's period and id. Bookings are listed in this order. */
    public record Key(String period, String id) {}

    public record Held(Key key, Booking booking) {}

    /** Some of the bookings, and the key after which to read on; null at the end. */
    public record Slice(List<Held> bookings, @Nullable Key next) {}

    private final Entries entries;
    private final long ledger;
    private final String period;
    private final MissingFares fares;
    private final List<Held> found = new ArrayList<>();
    private int left = ENTRIES_PER_READ;
    private @Nullable Key last;

    private HeldBookings(Entries entries, long ledger, String period, MissingFares fares) {
        this.fares = fares;
        this.entries = entries;
        this.ledger = ledger;
        this.period = period;
    }

    static Slice read(Entries entries, long ledger, String period, @Nullable Key after, MissingFares fares) {
        HeldBookings search = new HeldBookings(entries, ledger, period, fares);
        if (CounterFormat.status(entries, ledger, period).kept()) {
            byte[] listed = LedgerKeys.homes(LedgerKeys.period(ledger, period)).bytes();
            byte[] homes = MissingHomes.convert(
                    entries, period, listed, LedgerKeys.statuses(ledger).bytes());
            entries.scan(
                    homes,
                    after == null
                            ? homes
                            : Packer.key(homes).name(after.period()).bytes(),
                    (key, value) -> {
                        String home = Unpacker.key(key, homes).name();
                        return search.search(
                                home, after != null && after.period().equals(home) ? after.id() : null);
                    });
        }
        return new Slice(search.found, search.left > 0 ? null : search.last);
    }

    /** Returns whether to go on to the next period. */
    private boolean search(String home, @Nullable String afterId) {
        byte[] bookings = LedgerKeys.bookings(LedgerKeys.period(ledger, home)).bytes();
        entries.scan(
                bookings,
                afterId == null
                        ? bookings
                        : Packer.key(bookings).name(afterId).tag(0).bytes(),
                (key, value) -> {
                    Key own = new Key(home, Unpacker.key(key, bookings).name());
                    Booking booking = AnswerFormat.booking(home, Unpacker.value(ValueFormat.BOOKING, value));
                    if (booking.parts().stream().anyMatch(part -> part.period().equals(period))) {
                        found.add(new Held(own, fares.convert(booking)));
                    }
                    last = own;
                    return --left > 0;
                });
        return left > 0;
    }
}
