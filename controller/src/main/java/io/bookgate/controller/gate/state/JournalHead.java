package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a network's journal of changes has, and what they hold.
 *
 * @param first the number of the oldest row
 * @param next the number that the next row will have
 * @param latest null until there is a row
 */
record JournalHead(
        long first,
        long next,
        int changes,
        int edits,
        @Nullable Latest latest) {
    private static final JournalHead EMPTY = new JournalHead(0, 0, 0, 0, null);

    /**
     * The record that made the newest row.
     *
     * @param likeness a hash of the author and the names of the edited settings. Records without a note can be joined
     *     into one change if it is equal. It is empty if no record can be joined to this one
     */
    record Latest(String change, Origin origin, String period, String likeness) {}

    static JournalHead read(Entries entries, long ledger) {
        Unpacker in = entries.get(key(ledger), ValueFormat.CHANGES_HEAD);
        return in == null
                ? EMPTY
                : new JournalHead(
                        in.count(),
                        in.count(),
                        in.smallCount(),
                        in.smallCount(),
                        new Latest(
                                in.text(), new Origin(in.smallCount(), in.count(), in.count()), in.text(), in.text()));
    }

    void write(PartitionStore store, long ledger) {
        Latest last = requireNonNull(latest);
        Packer out = Packer.value(ValueFormat.CHANGES_HEAD)
                .count(first)
                .count(next)
                .count(changes)
                .count(edits)
                .text(last.change())
                .count(last.origin().partition())
                .count(last.origin().offset())
                .count(last.origin().writtenAt())
                .text(last.period())
                .text(last.likeness());
        store.put(key(ledger), out);
    }

    private static byte[] key(long ledger) {
        return LedgerKeys.changes(ledger).tag('h').bytes();
    }

    static byte[] rowKey(long ledger, long number) {
        return LedgerKeys.changes(ledger).tag('r').sortable(number).bytes();
    }
}
