package io.bookgate.analysis.changes;

import io.bookgate.schemas.ChangeNote;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One change with all its edits.
 *
 * @param firstRow its place in the journal; -1 if it is not there
 * @param edits for each setting, from what the change found to what it left
 */
record RecordedChange(ChangeNote note, Source source, long firstRow, Map<Slot, SettingEdit> edits) {
    enum Source {
        HTTP,
        KAFKA,
        /** An entry of the network file's nights. */
        FILE,
        /** Older than the journal, and known only from the signatures of its settings. */
        EARLIER
    }

    /** Makes a change that has no edits yet. */
    static RecordedChange of(ChangeNote note, Source source, long firstRow) {
        return new RecordedChange(note, source, firstRow, new LinkedHashMap<>());
    }

    String id() {
        return note.id();
    }

    void add(Slot slot, SettingEdit edit) {
        edits.merge(slot, edit, (first, last) -> last.between(first.before(), last.after()));
    }

    /** False while some of its records have not reached the gate. */
    boolean isWhole() {
        return edits.size() >= note.values();
    }

    boolean knowsWhatItReplaced() {
        return source == Source.HTTP || source == Source.KAFKA;
    }

    boolean isRemoval() {
        return note.undoes() == null && edits.values().stream().allMatch(edit -> edit.after() == null);
    }
}
