package io.bookgate.analysis.books;

import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Neighbours;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Caches a result that was computed for a period. The result is valid while the period's terms and counters are the
 * same objects, and the same neighbours are unavailable. The gate hands out the same objects until a commit changes
 * them. The cache does not keep terms or counters from being garbage collected.
 */
public final class PeriodMemo<T> {
    private static final int MOST_BYTES = 8 << 20;
    private static final int ENTRY_BYTES = 500;

    private final Map<String, Entry<T>> entries = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final ToIntFunction<T> size;

    private record Entry<T>(
            WeakReference<Object> terms,
            WeakReference<Object> counters,
            List<Neighbours.Neighbour> gone,
            long moment,
            T answer) {}

    /** Takes a function that gives the size of a cached result in bytes. */
    public PeriodMemo(ToIntFunction<T> size) {
        this.size = size;
    }

    /** An answer is computed again if the sale or the moment differs from the last under its key. */
    public T get(String key, Sale sale, long moment, Supplier<T> compute) {
        Object terms = sale.snapshot();
        PeriodView books = sale.period();
        Object counters = books.tallies();
        List<Neighbours.Neighbour> gone = new LedgerBooks(sale.snapshot().rulebook(), books, books.period()).gone();
        Entry<T> known = entries.get(key);
        if (known != null
                && known.terms.refersTo(terms)
                && known.counters.refersTo(counters)
                && known.gone.equals(gone)
                && known.moment == moment) {
            return known.answer;
        }
        T answer = compute.get();
        Entry<T> old = entries.put(
                key, new Entry<>(new WeakReference<>(terms), new WeakReference<>(counters), gone, moment, answer));
        if (bytes.addAndGet(size.applyAsInt(answer) + (old == null ? ENTRY_BYTES : -size.applyAsInt(old.answer)))
                > MOST_BYTES) {
            bytes.set(0);
            entries.clear();
        }
        return answer;
    }
}
