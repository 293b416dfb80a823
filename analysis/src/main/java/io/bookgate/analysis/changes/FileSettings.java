package io.bookgate.analysis.changes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.ChangeRange;
import io.bookgate.schemas.NightRange;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The entries of a network file's {@code nights}, as changes. Each has only those of its settings that are in force. */
final class FileSettings {
    /** The prefix of an entry's id. It is followed by the entry's position in the file, counted from 1. */
    static final String ID = "file:";

    private FileSettings() {}

    /** The last entry comes first, since it beats the others. */
    static List<RecordedChange> of(NetworkView snapshot) {
        Stays stays = snapshot.network().stays();
        List<RecordedChange> entries = new ArrayList<>();
        Map<String, Map<String, Object>> untaken = new HashMap<>();
        for (int i = stays == null ? 0 : stays.nights().size(); stays != null && i > 0; i--) {
            NightRange given = stays.nights().get(i - 1);
            ChangeRange range = ChangeRange.of(
                    given.from(), requireNonNullElse(given.to(), given.from()), given.weekdays(), List.of());
            ChangeNote note = new ChangeNote(ID + i, null, null, range, null, null, 0, null);
            RecordedChange entry = RecordedChange.of(note, RecordedChange.Source.FILE, -1);
            stays.presets(snapshot.network().id(), given).forEach(preset -> {
                String night = requireNonNull(preset.period());
                Map<String, Object> left = untaken.computeIfAbsent(night, unused -> fromTheFile(snapshot, night));
                for (SettingEdit edit : SettingEdit.between(night, null, preset)) {
                    if (left.remove(edit.setting()) != null) {
                        entry.add(Slot.of(snapshot.model().timetable(), night, edit.setting()), edit);
                    }
                }
            });
            entries.add(entry);
        }
        return entries;
    }

    /** The settings that a night gets from the file, which are those that no override replaces. */
    private static Map<String, Object> fromTheFile(NetworkView snapshot, String night) {
        Map<String, Object> settings = new HashMap<>(
                requireNonNull(snapshot.rulebook().settingsFor(night)).settings());
        Overrides own = snapshot.overridesOf(night);
        if (own != null) {
            settings.keySet().removeAll(own.settings().keySet());
        }
        return settings;
    }
}
