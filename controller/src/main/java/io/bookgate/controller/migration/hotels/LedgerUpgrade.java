package io.bookgate.controller.migration.hotels;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.controller.gate.state.LedgerKeys;
import io.bookgate.controller.gate.state.NetworkHeader;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.state.StoredLedger;
import io.bookgate.controller.gate.state.StoredNotes;
import io.bookgate.controller.gate.timers.Retention;
import io.bookgate.controller.internals.CommitPoint;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.migration.WeeklyOverrides;
import io.bookgate.controller.migration.WeeklyPeriods;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.json.Records;
import io.bookgate.schemas.migration.Weeks;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves a partition's hotels from weeks to nights. Each hotel gets a new ledger, and overrides for each night. That
 * happens in one transaction, so a half-converted hotel is never seen, even after a crash or on a standby. The old
 * ledger is deleted in the background.
 *
 * <p>A week's pickup is a sum that cannot be split into nights, and is not carried over.
 */
public final class LedgerUpgrade {
    private static final Logger LOG = LoggerFactory.getLogger(LedgerUpgrade.class);

    private final PartitionState state;
    private final TaskIo io;
    private final Retention retention;
    private final Set<String> left = new LinkedHashSet<>();

    /**
     * Finds the hotels to convert, and writes nothing yet. Reads of the partition wait until the last conversion is
     * committed.
     */
    public LedgerUpgrade(PartitionState state, TaskIo io, Retention retention) {
        this.state = state;
        this.io = io;
        this.retention = retention;
        NetworkHeader.readAll(state.store().entries()).forEach((network, header) -> {
            if (header.isFormer() && WeeklyPeriods.isHotel(state.documents().network(network))) {
                left.add(network);
            }
        });
        if (!left.isEmpty()) {
            state.view().holdReads();
        }
    }

    public boolean anyLeft() {
        return !left.isEmpty();
    }

    /** Converts the next hotel. */
    public void step() {
        convert(left.iterator().next());
    }

    /** Converts a network if it still needs that. Call it before anything else is done to the network. */
    public void convert(String network) {
        if (left.isEmpty() || !left.remove(network)) {
            return;
        }
        NetworkSnapshot weekly = requireNonNull(state.networkCache().get(network));
        // Compute everything before the first write, which starts the transaction's time-out.
        List<StoredWeek> weeks = StoredWeek.readAll(state.store().entries(), weekly);
        KeyedValues entries = NightlyBooks.of(weekly.model(), weeks);
        replaceOverrides(network);
        NetworkSnapshot nightly = state.moveToNewLedger(network, io.now());
        CommitPoint.mayTakeLong();
        write(nightly, weeks, entries);
        retention.sweep(LedgerKeys.all(weekly.ledger()));
        LOG.info("The {} weeks of {} are now kept by the night.", weeks.size(), network);
        if (left.isEmpty()) {
            state.onCommit(events -> state.view().resumeReads());
        }
    }

    /**
     * Replaces the weeks' overrides with the nights', in the store and on the topic. The Sunday's record has the same
     * key as the week's, so the week's record cannot come back.
     */
    private void replaceOverrides(String network) {
        for (Documents.Stored stored : Documents.load(state.store().entries(), network)) {
            if (stored.input() == Input.OVERRIDES) {
                Overrides week = (Overrides) requireNonNull(stored.read().content());
                WeeklyOverrides.convert(week)
                        .forEach((scope, night) -> replace(network, scope, night.orElse(null), stored.writtenAt()));
            }
        }
    }

    private void replace(String network, Scope scope, @Nullable Overrides overrides, long writtenAt) {
        byte[] json = overrides == null ? null : Records.write(overrides);
        state.documents().put(network, Input.OVERRIDES, scope, json, writtenAt);
        io.send(io.layout().topics().overrides(), scope.key(network), json);
    }

    private void write(NetworkSnapshot snapshot, List<StoredWeek> weeks, KeyedValues entries) {
        StoredLedger ledger = state.ledger(snapshot);
        Set<String> used = entries.keys().stream().map(Key::period).collect(Collectors.toSet());
        LocalDate today = LocalDate.ofInstant(
                Instant.ofEpochMilli(io.now()), snapshot.network().timeZone());
        for (StoredWeek week : weeks) {
            for (LocalDate night : Weeks.nights(week.sunday())) {
                // A future night with no entries stays unopened. The clock will close it all the same.
                if (week.status().closed() || used.contains(night.toString()) || !night.isAfter(today)) {
                    ledger.put(night.toString(), week.status().kept() ? week.status() : PeriodStatus.CLOSED);
                }
            }
        }
        ledger.takeTransitions((period, status) -> {});
        entries.forEach(ledger::put);
        for (Key<?> key : entries.keys()) {
            if (key instanceof Key.Entry entry) {
                ledger.putHome(entry.booking(), entry.period());
            }
        }
        // Bookings that are still needed after their night is freed are read from the store, so write them now.
        state.flush();
        for (StoredWeek week : weeks) {
            Weeks.nights(week.sunday()).forEach(night -> windUp(snapshot, week, night));
        }
    }

    private void windUp(NetworkSnapshot snapshot, StoredWeek week, LocalDate night) {
        String period = night.toString();
        if (week.compared()) {
            state.ledger(snapshot).keepForComparison(period);
        }
        if (week.freed()) {
            retention.sweep(free(snapshot, week, night));
        } else if (week.status().closed()) {
            PeriodNotes.Closing closing = week.notes().closing();
            retention.closed(
                    snapshot, period, closing == null ? io.now() : closing.at().toEpochMilli());
        }
    }

    private byte[] free(NetworkSnapshot snapshot, StoredWeek week, LocalDate night) {
        String period = night.toString();
        FinalFigures figures = week.notes().figures();
        if (week.compared()) {
            return StoredNotes.free(state, snapshot, period);
        } else if (figures == null) {
            return state.ledger(snapshot).free(period);
        }
        NightlyFigures share = new NightlyFigures(week.sunday(), night);
        PeriodNotes.Closing closing = week.notes().closing();
        return StoredNotes.free(
                state,
                snapshot,
                period,
                closing == null ? null : share.of(closing),
                share.of(figures, snapshot.rulebook().termsFor(period).model()));
    }
}
