package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** One network's state, as the rule reads it. Everything is keyed by id, so it outlasts changes to the network. */
public interface Ledger {
    PeriodStatus status(String period);

    /** The id under which it holds the period that an unopened id is another spelling of; null if there is none. */
    @Nullable
    String spelling(String period, ZoneId zone);

    /** The id under which it holds a period, or would. */
    default String stored(String period, ZoneId zone) {
        String other = status(period) == PeriodStatus.UNOPENED ? spelling(period, zone) : null;
        return other == null ? period : other;
    }

    /** How many periods are {@link PeriodStatus#OPEN}. */
    int openPeriods();

    /**
     * Null if there is no such entry. A freed period has only the bookings that are {@linkplain Booking#keptFor kept for
     * another}.
     */
    <V> @Nullable V get(Key<V> key);

    /** Where ids are unique in the whole network, the period that a booking is known by while it is kept. */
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
