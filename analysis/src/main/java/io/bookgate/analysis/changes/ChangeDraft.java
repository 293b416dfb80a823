package io.bookgate.analysis.changes;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.ChangeRange;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edits that a change would make, before it has an id or is checked for conflicts with other changes.
 *
 * @param skipped the periods that the change comes too late for
 */
public record ChangeDraft(
        List<SettingEdit> edits,
        List<String> skipped,
        @Nullable ChangeRange range) {

    /** Drafts the edits that replace some periods' overrides with the wanted ones. */
    public static ChangeDraft setting(
            NetworkView snapshot, ChangeRange range, List<Overrides> wanted, List<String> skipped) {
        List<SettingEdit> edits = new ArrayList<>();
        for (Overrides each : wanted) {
            edits.addAll(SettingEdit.between(each.period(), snapshot.overridesOf(each.period()), each));
            if (edits.size() > ChangeJournal.MOST_EDITS) {
                throw new InputException("This changes over " + ChangeJournal.MOST_EDITS
                        + " values, counting each setting in each period. Change a shorter range at a time.");
            }
        }
        return new ChangeDraft(edits, skipped, range);
    }

    /**
     * Drafts the undoing of a change. Each edit starts from the value that the change left, so {@link ChangePlan} can
     * tell whether someone has changed it since.
     */
    public static ChangeDraft undoing(ChangeHistory history, String id) {
        RecordedChange change = changeable(history, id);
        if (!change.knowsWhatItReplaced()) {
            throw new ChangeRefused("The change " + Names.quote(id)
                    + " is older than the record of changes, so what it replaced is not known. Remove it instead.");
        }
        List<SettingEdit> back = change.edits().values().stream()
                .filter(SettingEdit::changesValue)
                .map(edit -> edit.between(edit.after(), edit.before()))
                .toList();
        ChangeDraft draft = inTime(history, back, change.note().range());
        if (draft.edits.isEmpty() && !draft.skipped.isEmpty()) {
            throw new ChangeRefused("Sales have closed wherever the change " + Names.quote(id)
                    + " applied, so undoing it would change nothing.");
        }
        return draft;
    }

    /**
     * Drafts the removal of whatever is still in force of a change.
     *
     * @param period removes only from this period, even if it has closed; null for all periods that have not closed
     * @param roomType removes only from this room type; null for all
     * @param settings removes only these settings, named as in the change's entry; empty for all
     */
    public static ChangeDraft removing(
            ChangeHistory history,
            String id,
            @Nullable String period,
            @Nullable String roomType,
            List<String> settings) {
        RecordedChange change = changeable(history, id);
        Network network = history.snapshot().network();
        List<String> names = change.edits().values().stream()
                .map(edit -> SettingGroup.name(network, edit.setting()))
                .distinct()
                .toList();
        for (String name : settings) {
            if (!names.contains(name)) {
                throw new InputException("settings names " + Names.quote(name) + ", which the change does not have. "
                        + Names.suggest(name, names));
            }
        }
        Timetable timetable = history.snapshot().model().timetable();
        List<SettingEdit> away = change.edits().values().stream()
                .filter(edit -> edit.after() != null && history.stands(edit))
                .filter(edit -> period == null || history.slot(edit).equals(Slot.of(timetable, period, edit.setting())))
                .filter(edit -> roomType == null || roomType.equals(SettingGroup.roomType(network, edit.setting())))
                .filter(edit -> settings.isEmpty() || settings.contains(SettingGroup.name(network, edit.setting())))
                .map(edit -> edit.between(edit.after(), null))
                .toList();
        return period == null
                ? inTime(history, away, change.note().range())
                : new ChangeDraft(away, List.of(), ChangeRange.of(period));
    }

    private static RecordedChange changeable(ChangeHistory history, String id) {
        RecordedChange change = history.get(id);
        if (change.source() == RecordedChange.Source.FILE) {
            throw new ChangeRefused("These settings come from the network file, under nights."
                    + " Change them there, or override them for some nights.");
        }
        return change;
    }

    /** Leaves out the edits that come too late. A closed period keeps the settings that it was sold under. */
    private static ChangeDraft inTime(ChangeHistory history, List<SettingEdit> edits, @Nullable ChangeRange range) {
        List<String> skipped = edits.stream()
                .filter(edit -> !history.matters(edit))
                .map(edit -> requireNonNull(edit.period()))
                .distinct()
                .toList();
        return new ChangeDraft(edits.stream().filter(history::matters).toList(), skipped, range);
    }
}
