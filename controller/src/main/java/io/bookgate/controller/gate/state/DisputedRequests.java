package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The requests stored under one period on which shadow mode's advice differed from the old system's answer.
 *
 * @param complete false if there may be more
 */
public record DisputedRequests(List<Disputed> requests, boolean complete) {

    /** The most entries that one read looks at. A commit may be waiting for the read to end. */
    private static final int MOST_ENTRIES = 5_000;

    /** {@code changeId} is null unless it is an amendment. Exactly one of the answers is a refusal. */
    public record Disputed(String id, @Nullable String changeId, Answer actual, Answer advice) {

        /** Whichever answer accepted the request. It has the classes and fares that were chosen. */
        public Answer accepted() {
            return actual.reason() == null ? actual : advice;
        }
    }

    static DisputedRequests read(Entries entries, NetworkSnapshot snapshot, String period) {
        List<Disputed> found = new ArrayList<>();
        AtomicInteger left = new AtomicInteger(MOST_ENTRIES);
        byte[] own = LedgerKeys.period(snapshot.ledger(), period);
        for (Packer kind : List.of(LedgerKeys.bookings(own), LedgerKeys.amendments(own))) {
            entries.scan(kind.bytes(), kind.bytes(), (bytes, value) -> {
                Key<?> key = requireNonNull(LedgerKeys.entry(period, Unpacker.key(bytes, own)));
                Answer actual = answer(LedgerEntries.answer(entries, own, key, snapshot.missingFares()));
                Answer advice =
                        answer(LedgerEntries.answer(entries, own, new Key.Advised<>(key), snapshot.missingFares()));
                if (actual != null && advice != null && Disagreements.differ(actual.reason(), advice.reason())) {
                    String changeId = key instanceof Key.Change change ? change.changeId() : null;
                    found.add(new Disputed(requireNonNull(key.booking()), changeId, actual, advice));
                }
                return left.decrementAndGet() > 0;
            });
        }
        return new DisputedRequests(found, left.get() > 0);
    }

    private static @Nullable Answer answer(@Nullable Object entry) {
        return entry instanceof Booking booking
                ? booking.booked()
                : entry instanceof Amendment amendment ? amendment.answer() : null;
    }
}
