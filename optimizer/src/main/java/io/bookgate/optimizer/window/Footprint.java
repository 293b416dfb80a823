package io.bookgate.optimizer.window;

/**
 * The cells that a run, which is a booking of consecutive periods, takes within a window: one resource, from a first
 * period to a last.
 *
 * @param first counted from 0, like {@code last}
 */
record Footprint(int resource, int first, int last) {
    int length() {
        return last - first + 1;
    }
}
