package io.bookgate.controller.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which partitions have work that is not committed yet. It is kept outside the tasks, so it survives their restarts.
 */
public final class Commits {
    private final Map<Integer, Long> waitingSince = new ConcurrentHashMap<>();
    private final Set<Integer> restoring = ConcurrentHashMap.newKeySet();

    void begun(int partition) {
        waitingSince.putIfAbsent(partition, System.nanoTime());
    }

    void ended(int partition) {
        waitingSince.remove(partition);
    }

    void restoring(int partition, boolean now) {
        if (now) {
            restoring.add(partition);
        } else {
            restoring.remove(partition);
        }
    }

    /** Forgets the partitions that have gone to other instances, which will finish their work. */
    public void keepOnly(Set<Integer> partitions) {
        waitingSince.keySet().retainAll(partitions);
        restoring.retainAll(partitions);
    }

    /** For how long the partition has had work that it could not commit. */
    public Duration waiting(int partition) {
        Long since = waitingSince.get(partition);
        return since == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
    }

    /** Whether some partition has yet to enter decisions that its state had lost. */
    public boolean isRestoring() {
        return !restoring.isEmpty();
    }
}
