package io.bookgate.analysis.changes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.inventory.network.Digest;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A network's changes, and the change that each setting in force belongs to. It is built by replaying the journal. */
public final class ChangeHistory {
    private final ChangeJournal journal;
    private final Timetable timetable;
    private final ClosedPeriods closed;
    private final Map<String, RecordedChange> changes = new HashMap<>();

    /** The value that the journal last saw each setting get. */
    private final Map<Slot, SignedValue> journalled = new HashMap<>();

    private final Map<Slot, SignedValue> inForce = new HashMap<>();
    private final Map<Slot, RecordedChange> lastToEdit = new HashMap<>();

    /**
     * Both maps are keyed by a change's id. They hold its undos, oldest first, and the last change that replaced or
     * removed one of its values.
     */
    private final Map<String, List<RecordedChange>> undos = new HashMap<>();

    private final Map<String, RecordedChange> lastToReplace = new HashMap<>();

    /** Thrown when the network has no change with the given id. */
    public static final class NoSuchChange extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NoSuchChange(String id) {
            super("There is no change " + Names.quote(id) + ". The network's list of changes has their ids.");
        }
    }

    public ChangeHistory(BooksReader books, ChangeJournal journal, Instant now) {
        this.journal = journal;
        timetable = snapshot().model().timetable();
        closed = new ClosedPeriods(books, timetable, now);
        long number = journal.first();
        for (ChangeJournal.Row row : journal.rows()) {
            // The oldest rows may be the rest of a change whose start is no longer kept.
            if (row.opens() || !changes.isEmpty()) {
                play(row, number);
            }
            number++;
        }
        for (Overrides each : snapshot().overrides().values()) {
            if (each.equals(snapshot().overridesOf(each.period()))) {
                noteInForce(each);
            }
        }
    }

    private void play(ChangeJournal.Row row, long number) {
        ChangeNote note = row.note();
        RecordedChange change = changes.get(note.id());
        if (change == null) {
            change = RecordedChange.of(
                    note, note.request() == null ? RecordedChange.Source.KAFKA : RecordedChange.Source.HTTP, number);
            changes.put(note.id(), change);
            if (note.undoes() != null) {
                undos.computeIfAbsent(note.undoes(), id -> new ArrayList<>()).add(change);
            }
        }
        for (SettingEdit stored : row.edits()) {
            Slot slot = slot(stored);
            SignedValue before = stored.before() == null ? null : trace(stored, stored.before(), () -> null);
            SignedValue after = stored.madeBy(note).after();
            change.add(slot, stored.between(before, after));
            lastToEdit.put(slot, change);
            journalled.compute(slot, (same, old) -> after);
            if (before != null) {
                lastToReplace.put(requireNonNull(before.signature().change()), change);
            }
        }
    }

    private void noteInForce(Overrides overrides) {
        for (SettingEdit given : SettingEdit.between(overrides.period(), null, overrides)) {
            inForce.put(
                    slot(given),
                    trace(
                            given,
                            requireNonNull(given.after()),
                            () -> journal.writtenAt().apply(overrides.scope())));
        }
    }

    /**
     * Returns a value with the signature of the change that it belongs to. The journal is trusted over the stored
     * signature, since a record that was written straight to Kafka may be signed in any way. Values older than the
     * journal count as one change if they have the same signature.
     */
    private SignedValue trace(SettingEdit edit, SignedValue stored, Supplier<@Nullable Instant> writtenAt) {
        Slot slot = slot(edit);
        SignedValue traced = journalled.get(slot);
        if (traced == null || !traced.value().equals(stored.value())) {
            Overrides.Signature signature = stored.signature();
            Instant at = signature.at() == null ? writtenAt.get() : signature.at();
            traced = stored.signed(signature.by(), at, earlierId(signature, slot));
        }
        Overrides.Signature signature = traced.signature();
        RecordedChange owner = changes.computeIfAbsent(
                requireNonNull(signature.change()),
                id -> RecordedChange.of(
                        ChangeNote.of(id, signature.by(), signature.at()), RecordedChange.Source.EARLIER, -1));
        owner.edits().putIfAbsent(slot, edit.between(null, traced));
        return traced;
    }

    private static String earlierId(Overrides.Signature signature, Slot slot) {
        String given = signature.change();
        if (given != null && Ids.isKey(given)) {
            return given;
        }
        Object scope = signature.at() == null ? String.valueOf(slot.period()) : slot.period() == null;
        return "earlier:" + Digest.of(List.of(Overrides.Signature.of(signature.by(), signature.at()), scope));
    }

    public NetworkView snapshot() {
        return journal.snapshot();
    }

    /** A marker for the current end of the journal. A client sends it back so that later changes can be detected. */
    public String seen() {
        return Long.toString(journal.next());
    }

    /** The journal row that a value of {@link #seen} refers to. */
    long rowOf(String seen) {
        if (!seen.matches("\\d{1,18}")) {
            throw new InputException(
                    "seen is " + Names.quote(seen) + ". Send it as a dry run or a list of changes gave it.");
        }
        long row = Long.parseLong(seen);
        if (row < journal.first() || row > journal.next()) {
            throw new ChangeRefused("The value of seen is " + (row < journal.first() ? "older" : "newer")
                    + " than the record of changes. Nothing was done. Look again, and send the new value.");
        }
        return row;
    }

    /** For each setting that has been edited at or after {@code row}, the first of those edits. */
    Map<Slot, SettingEdit> editedSince(long row) {
        Map<Slot, SettingEdit> first = new HashMap<>();
        journal.rows().stream()
                .skip(row - journal.first())
                .flatMap(each -> each.edits().stream())
                .forEach(edit -> first.putIfAbsent(slot(edit), edit));
        return first;
    }

    Slot slot(SettingEdit edit) {
        return Slot.of(timetable, edit.period(), edit.setting());
    }

    public boolean has(String id) {
        return changes.containsKey(id);
    }

    @Nullable
    RecordedChange find(String id) {
        return changes.get(id);
    }

    RecordedChange get(String id) {
        RecordedChange change = find(id);
        if (change == null && id.startsWith(FileSettings.ID)) {
            return FileSettings.of(snapshot()).stream()
                    .filter(entry -> entry.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new NoSuchChange(id));
        } else if (change == null) {
            throw new NoSuchChange(id);
        }
        return change;
    }

    List<RecordedChange> newestFirst() {
        return changes.values().stream()
                .sorted(Comparator.comparingLong(RecordedChange::firstRow)
                        .thenComparing(
                                change -> requireNonNullElse(change.note().at(), Instant.MIN))
                        .thenComparing(RecordedChange::id)
                        .reversed())
                .toList();
    }

    @Nullable
    SignedValue inForce(Slot slot) {
        return inForce.get(slot);
    }

    /** Whether a setting is as an edit left it. */
    boolean stands(SettingEdit edit) {
        return SignedValue.same(inForce.get(slot(edit)), edit.after());
    }

    /** Whether an edit still has any effect. Once its period has closed, only settings about learning do. */
    boolean matters(SettingEdit edit) {
        return closed.matters(edit);
    }

    @Nullable
    RecordedChange lastToEdit(Slot slot) {
        return lastToEdit.get(slot);
    }

    /** The undo of a change, unless that has been undone in its turn. */
    @Nullable
    RecordedChange undoOf(RecordedChange change) {
        RecordedChange first = latestUndo(change);
        boolean undone = false;
        for (RecordedChange undo = first; undo != null; undo = latestUndo(undo)) {
            undone = !undone;
        }
        return undone ? first : null;
    }

    private @Nullable RecordedChange latestUndo(RecordedChange change) {
        List<RecordedChange> all = undos.getOrDefault(change.id(), List.of());
        RecordedChange last = all.isEmpty() ? null : all.get(all.size() - 1);
        return last != null && last.firstRow() > change.firstRow() ? last : null;
    }

    @Nullable
    RecordedChange lastToReplace(RecordedChange change) {
        return lastToReplace.get(change.id());
    }
}
