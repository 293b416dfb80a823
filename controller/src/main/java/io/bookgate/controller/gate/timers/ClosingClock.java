package io.bookgate.controller.gate.timers;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.gate.state.LedgerEntries;
import io.bookgate.controller.gate.state.NetworkHeader;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.schemas.Network;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the open and the scheduled periods whose {@code closeAfter} has passed, by the wall clock. */
public final class ClosingClock {
    private static final int STEP = 10;
    /** Longer than any pause between the requests of one backlog or load. */
    private static final long LONGEST_PAUSE = Duration.ofSeconds(5).toMillis();

    private final PartitionState state;
    private final UnbookedPeriods unbooked;
    private final int mostOpen;

    /** The networks whose backlog of requests has had time to arrive since this partition started. */
    private final Set<String> caughtUp = new HashSet<>();
    /** When each network that closes by the clock needs looking at next. */
    private final Map<String, Long> due = new LinkedHashMap<>();

    private final Map<String, Long> notBefore = new HashMap<>();

    public ClosingClock(PartitionState state, int mostOpen, long now) {
        this.state = state;
        this.mostOpen = mostOpen;
        unbooked = new UnbookedPeriods(state);
        NetworkHeader.readAll(state.store().entries()).forEach((network, header) -> {
            if (header.closesByClock()) {
                due.put(network, 0L);
            } else {
                // The header may be out of date (see FormerDefaults). So check the network itself, after a pause in
                // which any network file given at this start can be read.
                postpone(network, now);
            }
        });
    }

    /** Call this when a network is new or has changed. Returns whether that has opened any periods. */
    public boolean changed(@Nullable NetworkSnapshot before, NetworkSnapshot after, long writtenAt) {
        if (before == null) {
            caughtUp.add(after.network().id());
        }
        review(after.network().id());
        return unbooked.changed(before, after, Instant.ofEpochMilli(writtenAt), mostOpen);
    }

    /** Schedules a check for periods that are due. Call it when a period of the network has opened. */
    public void review(String network) {
        NetworkSnapshot snapshot = state.networkCache().get(network);
        if (snapshot != null && snapshot.network().closeAfter() != null) {
            due.put(network, notBefore.getOrDefault(network, 0L));
        }
    }

    /**
     * Delays closing in a network for a few seconds. When an overdue period takes a booking from a backlog or a load,
     * more may follow, and closing now would refuse them.
     */
    public void postpone(String network, long now) {
        notBefore.put(network, now + LONGEST_PAUSE);
        due.put(network, now + LONGEST_PAUSE);
    }

    /** Closes a few periods that are due, and returns whether there may be more. */
    public boolean step(long now, BiConsumer<String, String> close) {
        List<String> networks = due.entrySet().stream()
                .filter(entry -> entry.getValue() <= now)
                .limit(STEP)
                .map(Map.Entry::getKey)
                .toList();
        for (String network : networks) {
            due.remove(network);
            notBefore.remove(network);
            NetworkSnapshot snapshot = state.networkCache().get(network);
            if (snapshot != null) {
                closeDue(snapshot, now, close);
            }
        }
        return !networks.isEmpty();
    }

    private void closeDue(NetworkSnapshot snapshot, long now, BiConsumer<String, String> close) {
        Network network = snapshot.network();
        Instant moment = Instant.ofEpochMilli(now);
        Instant next = unbooked.next(snapshot, moment);
        // After a stop, a backlog may hold the first bookings of periods that have ended meanwhile.
        if (next != null && caughtUp.add(network.id()) && next.toEpochMilli() < now - LONGEST_PAUSE) {
            postpone(network.id(), now);
            return;
        }
        int closed = 0;
        for (String period : LedgerEntries.listOpen(state.store().entries(), snapshot.ledger())) {
            Instant closesAt = snapshot.model().timetable().of(period).closesAt();
            long at = closesAt == null ? Long.MAX_VALUE : closesAt.toEpochMilli();
            if (at <= now && closed++ < STEP) {
                close.accept(network.id(), period);
            } else {
                due.merge(network.id(), at, Math::min);
            }
        }
        if (next != null) {
            unbooked.close(snapshot, moment, STEP, period -> close.accept(network.id(), period));
            due.merge(
                    network.id(),
                    requireNonNull(unbooked.next(snapshot, moment)).toEpochMilli(),
                    Math::min);
        }
    }
}
