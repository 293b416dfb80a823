package io.bookgate.history.bookings;

import static io.bookgate.history.bookings.Ints.PAGE;
import static io.bookgate.history.bookings.Ints.PAGE_BITS;

import java.util.Arrays;

/** A column of doubles in pages, like {@link Ints}. What is absent is NaN. */
final class Doubles {
    private double[][] pages = new double[0][];

    double get(int row) {
        double[] page = row >> PAGE_BITS < pages.length ? pages[row >> PAGE_BITS] : null;
        return page == null ? Double.NaN : page[row & (PAGE - 1)];
    }

    void set(int row, double value) {
        if (Double.isNaN(value) && Double.isNaN(get(row))) {
            return;
        }
        int index = row >> PAGE_BITS;
        if (index >= pages.length) {
            pages = Arrays.copyOf(pages, 2 * index + 1);
        }
        if (pages[index] == null) {
            pages[index] = new double[PAGE];
            Arrays.fill(pages[index], Double.NaN);
        }
        pages[index][row & (PAGE - 1)] = value;
    }

    /** Whether any row has been given a value. */
    boolean any() {
        return pages.length > 0;
    }
}
