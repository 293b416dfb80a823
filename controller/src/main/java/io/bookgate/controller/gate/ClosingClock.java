package io.bookgate.controller.gate;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Finds the open periods whose {@code closeAfter} has passed, by the wall clock. */
final class ClosingClock {
    private static final int STEP = 10;

    private final Shard shard;
    /** When each network that closes by the clock needs looking at next. */
    private final Map<String, Long> due = new LinkedHashMap<>();

    ClosingClock(Shard shard) {
        this.shard = shard;
        Head.readAll(shard.store().entries()).forEach((network, head) -> {
            if (head.closesByClock()) {
                due.put(network, 0L);
            }
        });
    }

    /** A period of the network has opened, or the network has changed. */
    void review(String network) {
        Shelf shelf = shard.shelves().get(network);
        if (shelf != null && shelf.network().closeAfter() != null) {
            due.put(network, 0L);
        }
    }

    /** Closes a few periods that are due, and returns whether there may be more. */
    boolean step(long now, BiConsumer<String, String> close) {
        List<String> networks = due.entrySet().stream()
                .filter(entry -> entry.getValue() <= now)
                .limit(STEP)
                .map(Map.Entry::getKey)
                .toList();
        for (String network : networks) {
            due.remove(network);
            Shelf shelf = shard.shelves().get(network);
            if (shelf != null) {
                closeDue(shelf, now, close);
            }
        }
        return !networks.isEmpty();
    }

    private void closeDue(Shelf shelf, long now, BiConsumer<String, String> close) {
        Network network = shelf.network();
        Duration closeAfter = network.closeAfter();
        if (closeAfter == null) {
            return;
        }
        int closed = 0;
        for (String period : StoredLedger.listOpen(shard.store().entries(), shelf.ledger())) {
            PeriodDate date = PeriodDate.of(period, network.timeZone());
            long at = date == null
                    ? Long.MAX_VALUE
                    : date.end().toInstant().plus(closeAfter).toEpochMilli();
            if (at <= now && closed++ < STEP) {
                close.accept(network.id(), period);
            } else {
                due.merge(network.id(), at, Math::min);
            }
        }
    }
}
