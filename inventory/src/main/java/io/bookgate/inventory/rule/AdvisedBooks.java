package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A ledger as it would be if Bookgate's advice had been followed. Its periods are open and closed as the true ones are. */
record AdvisedBooks(Ledger actual) implements Ledger {
    @Override
    public PeriodStatus status(String period) {
        return actual.status(period);
    }

    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return actual.spelling(period, zone);
    }

    @Override
    public int openPeriods() {
        return actual.openPeriods();
    }

    @Override
    public Tally tally(String period, String classId) {
        return actual.tally(period, classId).asAdvised().books();
    }

    @Override
    public Load load(String period, String resourceId) {
        return actual.load(period, resourceId).asAdvised();
    }

    @Override
    public @Nullable Booking booking(String period, String id) {
        Booking booking = actual.booking(period, id);
        return booking == null || booking.advised() == null ? booking : booking.advised();
    }

    /** Only an amendment that is new to the true books is ever asked of these. */
    @Override
    public @Nullable Amendment amendment(String period, String id, String changeId) {
        return null;
    }
}
