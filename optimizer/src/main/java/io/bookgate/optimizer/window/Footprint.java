package io.bookgate.optimizer.window;

/**
 * The cells that some runs take within a window: one resource, from one of its periods to another.
 *
 * @param first counted from 0, like {@code last}
 */
record Footprint(int resource, int first, int last) {
    int length() {
        return last - first + 1;
    }
}
