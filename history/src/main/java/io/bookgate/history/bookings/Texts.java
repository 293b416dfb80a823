package io.bookgate.history.bookings;

import static io.bookgate.history.bookings.Ints.PAGE;
import static io.bookgate.history.bookings.Ints.PAGE_BITS;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

    /** Calls {@code action} with each set of two or more wanted rows that share a scope and a non-empty text. */
    void forEachRepeated(IntUnaryOperator scope, IntPredicate wanted, Consumer<List<Integer>> action) {
        // Packing a hash above the row's number sorts possible matches together, without an object for each row.
        long[] hashed = IntStream.range(0, any ? rows : 0)
                .filter(row -> ends.get(row) > start(row) && wanted.test(row))
                .mapToLong(
                        row -> (long) (get(row).hashCode() + 0x9E3779B1 * scope.applyAsInt(row)) << Integer.SIZE | row)
                .toArray();
        Arrays.sort(hashed);
        for (int from = 0, to = 0; from < hashed.length; from = to) {
            while (to < hashed.length && hashed[to] >> Integer.SIZE == hashed[from] >> Integer.SIZE) {
                to++;
            }
            if (to - from > 1) {
                Arrays.stream(hashed, from, to)
                        .mapToObj(each -> (int) each)
                        .collect(Collectors.groupingBy(row -> scope.applyAsInt(row) + " " + get(row)))
                        .values()
                        .stream()
                        .filter(same -> same.size() > 1)
                        .forEach(action);
            }
        }
    }

    private int start(int row) {
        return row % PAGE == 0 ? 0 : ends.get(row - 1);
    }
}
