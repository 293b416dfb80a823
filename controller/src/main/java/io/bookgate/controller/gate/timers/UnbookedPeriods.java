package io.bookgate.controller.gate.timers;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.gate.state.LedgerKeys;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.state.StoredLedger;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Network;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Closes the scheduled periods that have had no request. They have no entry in the ledger, but the clock must still
 * close them. A stored mark holds the end time of the last one that was handled. The mark starts when the schedule is
 * published, so nothing is learned from periods that ended earlier.
 */
final class UnbookedPeriods {
    /**
     * How far ahead to look for the next period. If there is none, the schedule is checked again after this many days.
     */
    private static final int DAYS_AHEAD = 7;

    private final PartitionState state;

    UnbookedPeriods(PartitionState state) {
        this.state = state;
    }

    private static boolean closesThem(NetworkSnapshot snapshot) {
        return snapshot.network().closeAfter() != null
                && snapshot.model().timetable().listsPeriods();
    }

    /**
     * Handles a change of schedule. Unbooked periods that went off sale under the old schedule are opened, so that they
     * still get closed. Returns whether there were any.
     */
    boolean changed(@Nullable NetworkSnapshot before, NetworkSnapshot after, Instant at, int mostOpen) {
        Network now = after.network();
        boolean opened = false;
        if (before != null && closesThem(before)) {
            Network was = before.network();
            if (closesThem(after)
                    && was.schedule().equals(now.schedule())
                    && was.timeZone().equals(now.timeZone())) {
                return false;
            }
            StoredLedger ledger = state.ledger(before);
            for (String period : endingBy(before, offSaleBy(before, at)).toList()) {
                if (isUnopened(before, period) && ledger.openPeriods() < mostOpen) {
                    ledger.put(period, PeriodStatus.OPEN);
                    opened = true;
                }
            }
        }
        if (closesThem(after)) {
            mark(after, offSaleBy(after, at));
        }
        return opened;
    }

    /** The end time up to which periods are off sale at the time {@code at}. */
    private static Instant offSaleBy(NetworkSnapshot snapshot, Instant at) {
        Duration salesEnd = snapshot.model().timetable().lastSale();
        return salesEnd == null || salesEnd.isNegative() ? at : at.plus(salesEnd);
    }

    /** When to close the next unbooked period, or to check the schedule again; null if never. */
    @Nullable
    Instant next(NetworkSnapshot snapshot, Instant now) {
        if (!closesThem(snapshot)) {
            return null;
        }
        Instant ahead = now.plus(Duration.ofDays(DAYS_AHEAD));
        return endingBy(snapshot, ahead)
                .findFirst()
                .map(period -> snapshot.model().timetable().of(period).closesAt())
                .orElse(ahead);
    }

    /** Closes one batch of the unbooked periods that are due. {@code most} sets the size of the batch. */
    void close(NetworkSnapshot snapshot, Instant now, int most, Consumer<String> close) {
        Instant due = now.minus(requireNonNull(snapshot.network().closeAfter()));
        List<String> periods = endingBy(snapshot, due).limit(most + 1L).toList();
        periods.stream().filter(period -> isUnopened(snapshot, period)).forEach(close);
        if (!periods.isEmpty()) {
            // Two periods can end at the same moment: a date, and the next day's midnight departure. So after a full
            // batch, the mark stays just before the last end, and the next batch looks at that moment again.
            Instant last = end(snapshot, periods.get(periods.size() - 1));
            mark(snapshot, periods.size() > most ? last.minusMillis(1) : last);
        }
    }

    private boolean isUnopened(NetworkSnapshot snapshot, String period) {
        StoredLedger ledger = state.ledger(snapshot);
        return ledger.status(ledger.stored(period, snapshot.network().timeZone())) == PeriodStatus.UNOPENED;
    }

    /** The scheduled periods that end after the mark and no later than {@code until}, earliest first. */
    private Stream<String> endingBy(NetworkSnapshot snapshot, Instant until) {
        Unpacker stored =
                state.store().entries().get(LedgerKeys.scheduleMark(snapshot.ledger()), ValueFormat.SCHEDULE_MARK);
        if (stored == null) {
            // Without a mark, closing starts now, as it does for a schedule that is new.
            mark(snapshot, until.minus(Duration.ofDays(DAYS_AHEAD)));
            return Stream.empty();
        }
        Instant mark = Instant.ofEpochMilli(stored.sortable());
        ZoneId zone = snapshot.network().timeZone();
        return snapshot.model()
                .timetable()
                .between(LocalDate.ofInstant(mark, zone).minusDays(1), LocalDate.ofInstant(until, zone))
                .filter(period -> end(snapshot, period).isAfter(mark)
                        && !end(snapshot, period).isAfter(until));
    }

    private static Instant end(NetworkSnapshot snapshot, String period) {
        return requireNonNull(snapshot.model().timetable().of(period).date())
                .end()
                .toInstant();
    }

    private void mark(NetworkSnapshot snapshot, Instant end) {
        state.store()
                .put(
                        LedgerKeys.scheduleMark(snapshot.ledger()),
                        Packer.value(ValueFormat.SCHEDULE_MARK).sortable(end.toEpochMilli()));
    }
}
