package io.bookgate.audit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The successive values of one key on a compacted topic. A decision does not say which of them it was made under, so it
 * is checked against all that were in force at about its time.
 */
final class KeyHistory<T> {
    /** Allows for clocks that differ, and for the time that a change takes to reach the gate. */
    static final long SLACK_MILLIS = Duration.ofMinutes(1).toMillis();

    private final List<Long> since = new ArrayList<>();
    private final List<T> values = new ArrayList<>();

    /** Values come out of order from several partitions, and when one is published again after a loss. */
    void add(long time, T value) {
        int place = values.size();
        while (place > 0 && since.get(place - 1) > time) {
            place--;
        }
        if (place == 0 || !values.get(place - 1).equals(value)) {
            since.add(place, time);
            values.add(place, value);
        }
    }

    /**
     * Whether the first known value was published by this time. If not, an earlier one may have been compacted away.
     */
    boolean covers(long time) {
        return !since.isEmpty() && time >= since.get(0);
    }

    /** The latest value by then, or else the first. */
    @Nullable
    T at(long time) {
        int place = values.size() - 1;
        while (place > 0 && since.get(place) > time) {
            place--;
        }
        return place < 0 ? null : values.get(place);
    }

    List<T> all() {
        return values;
    }

    /** The values that may have applied to a decision made at this time. */
    List<T> possibleAt(long time) {
        int first = 0;
        while (first + 1 < values.size() && since.get(first + 1) + SLACK_MILLIS < time) {
            first++;
        }
        int end = first + 1;
        while (end < values.size() && since.get(end) - SLACK_MILLIS <= time) {
            end++;
        }
        return values.subList(first, Math.min(end, values.size()));
    }
}
