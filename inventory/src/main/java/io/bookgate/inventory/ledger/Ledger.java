package io.bookgate.inventory.ledger;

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

    /** A class's counters; {@link Tally#NONE} if it has none yet. */
    Tally tally(String period, String classId);

    /** What is on a resource's books; {@link Load#NONE} if nothing. */
    Load load(String period, String resourceId);

    /** Of a freed period, only those that are {@linkplain Booking#keptFor kept for another}. */
    @Nullable
    Booking booking(String period, String id);

    @Nullable
    Amendment amendment(String period, String id, String changeId);

    /** The period that a stay is known by, for as long as its booking is kept; otherwise null. */
    default @Nullable String home(String stay) {
        return null;
    }

    /** Takes the new entries of a {@link Ruling}. Each replaces the one under its key. */
    interface Writer {
        void put(String period, PeriodStatus status);

        void put(String period, String classId, Tally tally);

        void put(String period, String resourceId, Load load);

        void put(String period, String id, Booking booking);

        void put(String period, String id, String changeId, Amendment amendment);

        /** Notes the period under which a stay has its booking. */
        void putHome(String stay, String period);
    }
}
