package io.bookgate.controller.gate.state;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** How many counters the partitions of one instance may keep on the heap between them. */
public final class CounterBudget {
    private static final int BYTES_PER_COUNTER = 600;

    private final long most;
    private final Map<Object, Integer> held = new ConcurrentHashMap<>();
    private final AtomicLong total = new AtomicLong();

    CounterBudget(long most) {
        this.most = most;
    }

    /** A fifth of the heap. */
    public static CounterBudget ofHeap() {
        return new CounterBudget(Runtime.getRuntime().maxMemory() / 5 / BYTES_PER_COUNTER);
    }

    /**
     * Records how many counters a partition holds, and returns whether it may keep them. It may if the total is within
     * the budget, or if it holds no more than an equal share.
     */
    boolean allows(Object partition, int counters) {
        long all = total.addAndGet(counters - Objects.requireNonNullElse(held.put(partition, counters), 0));
        return all <= most || counters <= most / held.size();
    }

    void release(Object partition) {
        total.addAndGet(-Objects.requireNonNullElse(held.remove(partition), 0));
    }
}
