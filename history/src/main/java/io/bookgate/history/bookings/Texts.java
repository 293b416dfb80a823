package io.bookgate.history.bookings;

import static io.bookgate.history.bookings.Ints.PAGE;
import static io.bookgate.history.bookings.Ints.PAGE_BITS;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A column of text, filled in row order and held as UTF-8: a fifth of the room that strings would take. */
final class Texts {
    private final List<byte[]> pages = new ArrayList<>();
    private final Ints ends = new Ints(0);
    private int rows;
    private boolean any;

    void add(String text) {
        if (rows >> PAGE_BITS == pages.size()) {
            pages.add(new byte[0]);
        }
        byte[] bytes = text.getBytes(UTF_8);
        int start = start(rows);
        int end = start + bytes.length;
        byte[] page = pages.get(rows >> PAGE_BITS);
        boolean lastOfPage = (rows + 1) % PAGE == 0;
        if (end > page.length || lastOfPage) {
            page = Arrays.copyOf(page, lastOfPage ? end : 2 * end);
            pages.set(rows >> PAGE_BITS, page);
        }
        System.arraycopy(bytes, 0, page, start, bytes.length);
        ends.set(rows++, end);
        any |= bytes.length > 0;
    }

    String get(int row) {
        int start = start(row);
        return new String(pages.get(row >> PAGE_BITS), start, ends.get(row) - start, UTF_8);
    }

    /** Whether any row has text. */
    boolean any() {
        return any;
    }

    private int start(int row) {
        return row % PAGE == 0 ? 0 : ends.get(row - 1);
    }
}
