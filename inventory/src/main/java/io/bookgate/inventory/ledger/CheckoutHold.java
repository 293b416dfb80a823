package io.bookgate.inventory.ledger;

import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Word;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * The state of a booking that was asked for as a hold.
 *
 * @param spans by part, the span of time left in which it was asked for, or -1. A confirmation counts as demand in that
 *     span
 */
public record CheckoutHold(State state, Instant expiresAt, List<Integer> spans) {

    /** These are stored by ordinal, so add new states only at the end. */
    public enum State implements Word {
        REJECTED,
        HELD,
        CONFIRMED,
        RELEASED,
        EXPIRED,
        /** Released because sales had been stopped when its confirmation came. */
        STOPPED;

        /** The state as it is shown to users. */
        public State shown() {
            return this == STOPPED ? RELEASED : this;
        }
    }

    /** A hold that has yet to be confirmed or given up. They sort by when they expire. */
    public record Key(Instant expiresAt, String period, String id) implements Comparable<Key> {
        private static final Comparator<Key> ORDER =
                Comparator.comparing(Key::expiresAt).thenComparing(Key::period).thenComparing(Key::id);

        public Request expiry(String network) {
            return new HoldRequest.Release(network, period, id, true, Stamp.NONE);
        }

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }
    }

    public CheckoutHold with(State next) {
        return new CheckoutHold(next, expiresAt, spans);
    }

    public Key key(String period, String id) {
        return new Key(expiresAt, period, id);
    }
}
