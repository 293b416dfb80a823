package io.bookgate.history.bookings;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A stable sort of row numbers that boxes nothing. */
final class Ordering {
    private Ordering() {}

    /** The items by rising key; those with equal keys stay in order. */
    static int[] by(int[] items, IntToDoubleFunction key) {
        double[] keys = new double[items.length];
        Arrays.setAll(keys, i -> key.applyAsDouble(items[i]));
        Arrays.sort(keys);
        int distinct = 0;
        int[] next = new int[items.length];
        for (int i = 0; i < keys.length; i++) {
            if (distinct == 0 || Double.compare(keys[i], keys[distinct - 1]) != 0) {
                keys[distinct] = keys[i];
                next[distinct++] = i;
            }
        }
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[next[Arrays.binarySearch(keys, 0, distinct, key.applyAsDouble(item))]++] = item;
        }
        return sorted;
    }
}
