package io.bookgate.controller.gate;

import io.bookgate.optimizer.rule.Rulebook;
import io.bookgate.schemas.Network;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Finds the open periods whose {@code closeAfter} has passed, by the wall clock. */
final class ClosingClock {
    private static final int STEP = 10;
    /** Longer than any pause between the requests of one backlog or load. */
    private static final long LONGEST_PAUSE = Duration.ofSeconds(5).toMillis();

    private final Shard shard;
    /** When each network that closes by the clock needs looking at next. */
    private final Map<String, Long> due = new LinkedHashMap<>();

    private final Map<String, Long> notBefore = new HashMap<>();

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
            due.put(network, notBefore.getOrDefault(network, 0L));
        }
    }

    /** An overdue period has taken a booking of a backlog or a load, and a close now would refuse the rest of them. */
    void postpone(String network, long now) {
        notBefore.put(network, now + LONGEST_PAUSE);
        due.put(network, now + LONGEST_PAUSE);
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
            notBefore.remove(network);
            Shelf shelf = shard.shelves().get(network);
            if (shelf != null) {
                closeDue(shelf, now, close);
            }
        }
        return !networks.isEmpty();
    }

    private void closeDue(Shelf shelf, long now, BiConsumer<String, String> close) {
        Network network = shelf.network();
        int closed = 0;
        for (String period : StoredLedger.listOpen(shard.store().entries(), shelf.ledger())) {
            Instant closesAt = Rulebook.closingTime(network, period);
            long at = closesAt == null ? Long.MAX_VALUE : closesAt.toEpochMilli();
            if (at <= now && closed++ < STEP) {
                close.accept(network.id(), period);
            } else {
                due.merge(network.id(), at, Math::min);
            }
        }
    }
}
