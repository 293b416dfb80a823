package io.bookgate.analysis.changes;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.SettingPaths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change that has been checked for conflicts, and is ready to be published.
 *
 * @param edits the edits that are still to be made; empty if there is nothing left to do
 * @param overrides the overrides that the edited periods will have. One with no setting is to be removed
 */
public record ChangePlan(ChangeNote note, List<SettingEdit> edits, List<Overrides> overrides, List<String> skipped) {

    /**
     * Whether a change has been made already, in full. It is refused if its id was used for something else.
     */
    public static boolean isMade(ChangeHistory history, ChangeNote asked) {
        RecordedChange known = history.find(asked.id());
        if (known == null || !known.knowsWhatItReplaced()) {
            return known != null;
        }
        if (!Objects.equals(known.note().request(), asked.request())) {
            throw new ChangeRefused("The id " + Names.quote(asked.id())
                    + " was used for another change. Nothing was done. Use a new id.");
        }
        return known.isWhole();
    }

    /**
     * Plans a new change, or the rest of one that was interrupted. It is refused if it would replace a value that
     * someone has set since the moment {@code seen}. An interrupted change must also not replace what was set since its
     * first part. An undo must not replace what was set since the change that it undoes.
     */
    public static ChangePlan of(ChangeHistory history, ChangeNote asked, ChangeDraft draft, @Nullable String seen) {
        RecordedChange begun = history.find(asked.id());
        List<SettingEdit> left = draft.edits().stream()
                .filter(edit -> begun == null || !begun.edits().containsKey(history.slot(edit)))
                .toList();
        long since = history.rowOf(seen == null ? history.seen() : seen);
        refuseConflicts(
                history, asked, left, history.editedSince(begun == null ? since : Math.min(since, begun.firstRow())));

        ChangeNote note = begun != null
                ? begun.note()
                : new ChangeNote(
                        asked.id(),
                        asked.by(),
                        asked.at(),
                        draft.range(),
                        asked.undoes(),
                        asked.removes(),
                        left.size(),
                        asked.request());
        List<SettingEdit> edits = left.stream()
                .map(edit -> edit.between(history.inForce(history.slot(edit)), edit.after())
                        .madeBy(note))
                .toList();
        Map<Optional<String>, List<SettingEdit>> byPeriod = edits.stream()
                .collect(Collectors.groupingBy(
                        edit -> Optional.ofNullable(edit.period()), LinkedHashMap::new, Collectors.toList()));
        List<Overrides> overrides = byPeriod.entrySet().stream()
                .map(each -> edited(history, note, each.getKey().orElse(null), each.getValue()))
                .toList();
        return new ChangePlan(note, edits, overrides, draft.skipped());
    }

    private static Overrides edited(
            ChangeHistory history, ChangeNote note, @Nullable String period, List<SettingEdit> edits) {
        NetworkView snapshot = history.snapshot();
        Overrides none = Overrides.none(snapshot.network().id(), period);
        Overrides standing = requireNonNullElse(snapshot.overridesOf(period), none);
        Map<String, SignedValue> values = SettingEdit.values(standing);
        values.replaceAll((path, stored) ->
                requireNonNullElse(history.inForce(Slot.of(snapshot.model().timetable(), period, path)), stored));
        edits.forEach(edit -> values.compute(edit.setting(), (path, old) -> edit.after()));
        if (values.isEmpty()) {
            return none.withPeriod(standing.period());
        }
        Map<String, Object> settings = new LinkedHashMap<>();
        Map<String, Overrides.Signature> setBy = new LinkedHashMap<>();
        values.forEach((path, each) -> {
            settings.put(path, each.value());
            setBy.put(path, each.signature());
        });
        return SettingPaths.overrides(
                none.network(), standing.period(), settings, setBy, Overrides.Signature.of(note.by(), note.at()));
    }

    private static void refuseConflicts(
            ChangeHistory history, ChangeNote asked, List<SettingEdit> edits, Map<Slot, SettingEdit> editedSince) {
        Set<Slot> own = edits.stream().map(history::slot).collect(Collectors.toSet());
        // In each of these, "before" is the value that the caller expected and "after" is the current value.
        List<SettingEdit> differences = new ArrayList<>();
        for (SettingEdit edit : edits) {
            SignedValue now = history.inForce(history.slot(edit));
            SettingEdit other = editedSince.get(history.slot(edit));
            if (asked.undoes() != null && !SignedValue.same(edit.before(), now)) {
                differences.add(edit.between(edit.before(), now));
            } else if (asked.undoes() != null) {
                rivalOf(history, edit, own).ifPresent(differences::add);
            } else if (other != null && edit.between(other.before(), now).changesValue()) {
                differences.add(edit.between(other.before(), now));
            }
        }
        if (!differences.isEmpty()) {
            throw new ChangeRefused(conflicts(history, differences));
        }
    }

    /**
     * Finds a later setting that conflicts with an undo. A class's limit cannot be restored once someone has opened the
     * class, and its opening cannot be restored once someone has limited it.
     */
    private static Optional<SettingEdit> rivalOf(ChangeHistory history, SettingEdit edit, Set<Slot> own) {
        String path = SettingPaths.rival(edit.setting());
        if (path == null || edit.after() == null) {
            return Optional.empty();
        }
        Slot slot = new Slot(history.slot(edit).period(), path);
        SignedValue rival = history.inForce(slot);
        RecordedChange mine = history.lastToEdit(history.slot(edit));
        RecordedChange theirs = history.lastToEdit(slot);
        boolean later = mine != null && theirs != null && theirs.firstRow() > mine.firstRow();
        return rival != null && later && !own.contains(slot)
                ? Optional.of(new SettingEdit(edit.period(), path, null, rival))
                : Optional.empty();
    }

    private static List<ChangeRefused.Conflict> conflicts(ChangeHistory history, List<SettingEdit> differences) {
        Function<SettingEdit, ChangeRefused.Conflict> difference = edit -> {
            RecordedChange last = history.lastToEdit(history.slot(edit));
            return new ChangeRefused.Conflict(
                    "",
                    List.of(),
                    List.of(),
                    SettingGroup.plain(edit.before()),
                    SettingGroup.plain(edit.after()),
                    last == null ? null : last.note().by(),
                    last == null ? null : SettingGroup.text(last.note().at()),
                    last == null ? null : last.id());
        };
        return SettingGroup.of(history.snapshot().network(), differences, difference::apply, edit -> true).stream()
                .map(group -> {
                    ChangeRefused.Conflict shared =
                            difference.apply(group.edits().get(0));
                    return new ChangeRefused.Conflict(
                            group.setting(),
                            group.roomTypes(),
                            group.edits().stream()
                                    .flatMap(edit -> Stream.ofNullable(edit.period()))
                                    .distinct()
                                    .toList(),
                            shared.expected(),
                            shared.value(),
                            shared.by(),
                            shared.at(),
                            shared.change());
                })
                .toList();
    }
}
