package io.bookgate.web.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Transfers that are waiting for a client. Each has a deadline, and together they have a budget. When that is spent the
 * oldest is dropped, never the newest, so no number of slow clients can keep a prompt one out. Jetty's
 * idle time-out and minimum data rates bound neither a transfer's whole time nor the memory of all together.
 */
public final class SlowTransfers {
    /** Why a transfer was given up. */
    enum Cause {
        LATE,
        CROWDED_OUT
    }

    /** A transfer that can be dropped. It is a key in a map, so it must stay equal to itself while it waits. */
    interface Transfer {
        void drop(Cause cause);
    }

    private record Wait(long since, long cost) {}

    private final Duration patience;
    private final long budget;
    private final Map<Transfer, Wait> oldestFirst = new LinkedHashMap<>();
    private long spent;

    public SlowTransfers(Duration patience, long budget) {
        this.patience = patience;
        this.budget = budget;
    }

    Duration patience() {
        return patience;
    }

    /** Starts a transfer's wait, or changes its cost. */
    void hold(Transfer transfer, long cost) {
        List<Transfer> dropped;
        synchronized (this) {
            Wait before = oldestFirst.get(transfer);
            oldestFirst.put(transfer, new Wait(before == null ? System.nanoTime() : before.since, cost));
            spent += cost - (before == null ? 0 : before.cost);
            dropped = removeWhile(wait -> spent > budget && oldestFirst.size() > 1);
        }
        dropped.forEach(each -> each.drop(Cause.CROWDED_OUT));
    }

    synchronized void release(Transfer transfer) {
        Wait wait = oldestFirst.remove(transfer);
        if (wait != null) {
            spent -= wait.cost;
        }
    }

    void dropLate() {
        long now = System.nanoTime();
        removeWhile(wait -> now - wait.since > patience.toNanos()).forEach(each -> each.drop(Cause.LATE));
    }

    private synchronized List<Transfer> removeWhile(Predicate<Wait> due) {
        List<Transfer> removed = new ArrayList<>();
        while (!oldestFirst.isEmpty()) {
            Map.Entry<Transfer, Wait> oldest = oldestFirst.entrySet().iterator().next();
            if (!due.test(oldest.getValue())) {
                break;
            }
            removed.add(oldest.getKey());
            release(oldest.getKey());
        }
        return removed;
    }
}
