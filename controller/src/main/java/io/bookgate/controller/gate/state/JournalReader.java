package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.changes.ChangeJournal;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Scope;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed journals of one partition's networks, from any thread. A commit has to wait for a read, so rows
 * are fetched a few at a time and unpacked between reads. Rows never change, so they are cached while there is room on
 * the heap.
 */
public final class JournalReader {
    private static final int ROWS_PER_READ = 250;

    private final CommittedState state;
    private final Map<String, SoftReference<Known>> remembered = new ConcurrentHashMap<>();

    private record Known(long ledger, long next, List<ChangeJournal.Row> rows) {}

    private record Slice(NetworkSnapshot snapshot, JournalHead head, long from, List<Unpacker> rows) {}

    public JournalReader(CommittedState state) {
        this.state = state;
    }

    /** Empty if there is no such network. */
    public Optional<ChangeJournal> read(String network) {
        SoftReference<Known> reference = remembered.get(network);
        Known known = reference == null ? null : reference.get();
        long ledger = known == null ? -1 : known.ledger();
        long next = known == null ? 0 : known.next();
        List<ChangeJournal.Row> rows = new ArrayList<>(known == null ? List.of() : known.rows());
        JournalFormat format = new JournalFormat();
        while (true) {
            Slice slice = slice(network, ledger, next);
            if (slice == null) {
                remembered.remove(network);
                return Optional.empty();
            }
            if (slice.snapshot().ledger() != ledger || slice.from() != next) {
                rows.clear();
            }
            slice.rows().forEach(row -> rows.add(format.unpack(row)));
            ledger = slice.snapshot().ledger();
            next = slice.from() + slice.rows().size();
            if (next == slice.head().next()) {
                int dropped = (int) (rows.size() - (next - slice.head().first()));
                List<ChangeJournal.Row> kept = List.copyOf(rows.subList(dropped, rows.size()));
                remembered.put(network, new SoftReference<>(new Known(ledger, next, kept)));
                return Optional.of(new ChangeJournal(slice.snapshot(), kept, next, writtenAt(network)));
            }
        }
    }

    private @Nullable Slice slice(String network, long ledger, long next) {
        return state.ask(network, snapshot -> {
                    JournalHead head = JournalHead.read(state.entries(), snapshot.ledger());
                    long from = snapshot.ledger() == ledger ? Math.max(next, head.first()) : head.first();
                    List<Unpacker> rows = LongStream.range(from, Math.min(head.next(), from + ROWS_PER_READ))
                            .mapToObj(number -> JournalHead.rowKey(snapshot.ledger(), number))
                            .map(key -> requireNonNull(state.entries().get(key, ValueFormat.CHANGES)))
                            .toList();
                    return Optional.of(new Slice(snapshot, head, from, rows));
                })
                .orElse(null);
    }

    private Function<Scope, @Nullable Instant> writtenAt(String network) {
        return scope -> state.ask(network, snapshot -> Documents.overriddenAt(state.entries(), network, scope))
                .orElse(null);
    }
}
