package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** One network's state, as the rule reads it. Everything is keyed by id, so it outlasts changes to the network. */
public interface Ledger {
    PeriodStatus status(String period);

    /**
     * For an id that is not opened, the other spelling under which the ledger holds the same period; null if there is
     * none.
     */
    @Nullable
    String spelling(String period, ZoneId zone);

    /** The id under which the ledger holds a period, or the given id if it does not hold that period. */
    default String stored(String period, ZoneId zone) {
        String other = status(period) == PeriodStatus.UNOPENED ? spelling(period, zone) : null;
        return other == null ? period : other;
    }

    /** How many periods are {@link PeriodStatus#OPEN}. */
    int openPeriods();

    /**
     * The value under a key, or null if there is none. A freed period has only the bookings that are
     * {@linkplain Booking#keptFor kept for another period}.
     */
    <V> @Nullable V get(Key<V> key);

    /**
     * The period under which a booking is stored, in a network whose booking ids are unique across periods; null if the
     * ledger has no such booking.
     */
    default @Nullable String home(String id) {
        return null;
    }

    default Tally tally(Key<Tally> key) {
        return requireNonNullElse(get(key), Tally.NONE);
    }

    default Tally tally(String period, String classId) {
        return tally(new Key.Sales(period, classId));
    }

    default Load load(String period, String resourceId) {
        return requireNonNullElse(get(new Key.Cell(period, resourceId)), Load.NONE);
    }

    default @Nullable Booking booking(String period, String id) {
        return get(new Key.Entry(period, id));
    }

    default @Nullable Amendment amendment(String period, String id, String changeId) {
        return get(new Key.Change(period, id, changeId));
    }

    /** Takes new entries. Each replaces the one under its key. */
    interface Writer {
        void put(String period, PeriodStatus status);

        <V> void put(Key<V> key, V value);

        void putHome(String id, String period);
    }
}
