package io.bookgate.controller.gate.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.changes.ChangeJournal;
import io.bookgate.analysis.changes.SettingEdit;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.network.Digest;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes each change of overrides to its network's journal, in the transaction that puts the change in force. The
 * journal is stored with the ledger, so the two are restored, moved and deleted together, whatever happens to the
 * overrides topic.
 */
public final class JournalWriter {
    /**
     * A program that sets a range of periods writes its records in a burst. Records without a note are joined into one
     * change only if the pause between them is no longer than this.
     */
    private static final long BURST_MILLIS = 2_000;

    private final PartitionStore store;

    public JournalWriter(PartitionStore store) {
        this.store = store;
    }

    /** Adds an overrides record to the journal, given the network before and after the record was applied. */
    public void enter(NetworkSnapshot before, NetworkSnapshot after, Document document, Inbound record) {
        // Records that the gate writes itself, as when it frees a period, do not go into the journal.
        if (Sequence.of(record.headers()) != null) {
            return;
        }
        String period = document.scope().period();
        List<SettingEdit> edits = SettingEdit.between(period, before.overridesOf(period), after.overridesOf(period));
        JournalHead head = JournalHead.read(store.entries(), after.ledger());
        JournalHead.Latest last = head.latest();
        Origin origin = record.origin();
        if (edits.isEmpty() || (last != null && isReadAgain(origin, last.origin()))) {
            return;
        }
        String by = document.content() instanceof Overrides given ? given.by() : null;
        ChangeNote note = noteOn(record);
        String likeness = note != null || period == null
                ? ""
                : Digest.of(List.of(
                        String.valueOf(by),
                        edits.stream().map(SettingEdit::setting).toList()));
        if (note == null) {
            boolean goesOn = last != null
                    && !likeness.isEmpty()
                    && likeness.equals(last.likeness())
                    && !last.period().equals(period)
                    && origin.writtenAt() - last.origin().writtenAt() <= BURST_MILLIS;
            note = ChangeNote.of(goesOn ? requireNonNull(last).change() : "kafka:" + head.next(), null, null);
        }
        append(
                after.ledger(),
                head,
                note.orSigned(by, Instant.ofEpochMilli(origin.writtenAt())),
                edits,
                new JournalHead.Latest(note.id(), origin, requireNonNullElse(period, ""), likeness));
    }

    /** Whether the record has been seen before. Recovery can make the gate read the topic again from its start. */
    private static boolean isReadAgain(Origin record, Origin entered) {
        return record.partition() == entered.partition()
                && record.offset() <= entered.offset()
                && record.writtenAt() <= entered.writtenAt();
    }

    /**
     * The note in a record's header, or null. A bad header must not stop the overrides from applying, so a note is
     * ignored if it cannot be parsed, or could not be parsed again after being stored.
     */
    private static @Nullable ChangeNote noteOn(Inbound record) {
        String json = Inbound.header(record.headers(), ChangeNote.HEADER);
        try {
            return json.isEmpty()
                    ? null
                    : Records.readChangeNote(Records.write(Records.readChangeNote(json.getBytes(UTF_8))));
        } catch (InputException e) {
            return null;
        }
    }

    private void append(
            long ledger, JournalHead head, ChangeNote note, List<SettingEdit> edits, JournalHead.Latest latest) {
        boolean opens = head.latest() == null || !head.latest().change().equals(note.id());
        long next = head.next();
        for (int from = 0; from < edits.size(); from += JournalFormat.EDITS_PER_ROW) {
            List<SettingEdit> some = edits.subList(from, Math.min(edits.size(), from + JournalFormat.EDITS_PER_ROW));
            store.put(
                    JournalHead.rowKey(ledger, next++),
                    JournalFormat.pack(new ChangeJournal.Row(note, opens && from == 0, some)));
        }
        long first = head.first();
        int changes = head.changes() + (opens ? 1 : 0);
        int kept = head.edits() + edits.size();
        // A long change is dropped over several records, so that none of them holds up the decisions behind it.
        long stop = first + (next - head.next()) * JournalFormat.EDITS_PER_ROW;
        while (first < stop && (changes > ChangeJournal.MOST_CHANGES || kept > ChangeJournal.MOST_EDITS)) {
            byte[] key = JournalHead.rowKey(ledger, first++);
            Unpacker oldest = requireNonNull(store.entries().get(key, ValueFormat.CHANGES));
            changes -= oldest.flag() ? 1 : 0;
            kept -= oldest.smallCount();
            store.delete(key);
        }
        new JournalHead(first, next, changes, kept, latest).write(store, ledger);
    }
}
