package io.bookgate.analysis.changes;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.ChangeRange;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One change as people read it, with how much of it is in force.
 *
 * @param periods how many periods it changed. The whole network counts as one
 * @param of the change that this one undoes or removes
 * @param endedBy the change that undid or removed this one
 */
public record ChangeEntry(
        String id,
        String kind,
        String source,
        @Nullable String by,
        @Nullable String at,
        Extent range,
        int periods,
        List<Line> settings,
        String state,
        @Nullable String of,
        @Nullable Ending endedBy,
        boolean undoable) {
    private static final String IN_FORCE = "in-force";

    public record Extent(
            String scope,
            @Nullable String period,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            List<String> weekdays,
            @Nullable String time) {}

    /** One setting that was given one value in {@code periods} periods, of which {@code inForce} still have it. */
    public record Line(
            String setting,
            List<String> roomTypes,
            @Nullable Object value,
            int periods,
            int inForce,
            List<Replaced> replaced) {}

    public record Replaced(
            @Nullable Object value,
            @Nullable String by,
            @Nullable String at,
            int periods) {}

    public record Ending(
            String id, @Nullable String by, @Nullable String at) {}

    public static ChangeEntry of(ChangeHistory history, String id) {
        return of(history, history.get(id));
    }

    /** The entry that a change would have once it is made. */
    public static ChangeEntry of(ChangeHistory history, ChangePlan plan) {
        RecordedChange change = RecordedChange.of(plan.note(), RecordedChange.Source.HTTP, Long.MAX_VALUE);
        plan.edits().forEach(edit -> change.add(history.slot(edit), edit));
        return of(history, change, change.edits().values(), edit -> true, edit -> true);
    }

    static ChangeEntry of(ChangeHistory history, RecordedChange change) {
        return of(history, change, change.edits().values(), edit -> true);
    }

    /** Makes an entry from only the {@code shown} edits, and keeps only the lines that have a {@code wanted} edit. */
    static ChangeEntry of(
            ChangeHistory history,
            RecordedChange change,
            Collection<SettingEdit> shown,
            Predicate<SettingEdit> wanted) {
        return of(
                history,
                change,
                shown,
                wanted,
                change.source() == RecordedChange.Source.FILE ? edit -> true : history::stands);
    }

    private static ChangeEntry of(
            ChangeHistory history,
            RecordedChange change,
            Collection<SettingEdit> shown,
            Predicate<SettingEdit> wanted,
            Predicate<SettingEdit> stands) {
        ChangeNote note = change.note();
        List<Line> lines = SettingGroup.of(
                        history.snapshot().network(),
                        shown,
                        edit -> Optional.ofNullable(SignedValue.valueOf(edit.after())),
                        stands)
                .stream()
                .filter(group -> group.edits().stream().anyMatch(wanted))
                .map(group -> line(group, stands))
                .toList();
        // A closed period keeps its settings, so it does not tell whether a change is still in force.
        List<SettingEdit> live = change.edits().values().stream()
                .filter(edit -> edit.after() == null || history.matters(edit))
                .toList();
        long standing = live.stream().filter(stands).count();
        RecordedChange ender = ender(history, change, standing);
        String state = state(change, ender, live.size(), standing);
        return new ChangeEntry(
                note.id(),
                note.undoes() != null ? "undo" : change.isRemoval() && !shown.isEmpty() ? "remove" : "set",
                change.source().name().toLowerCase(Locale.ROOT),
                note.by(),
                SettingGroup.text(note.at()),
                extent(history.snapshot(), change),
                SettingGroup.countPeriods(shown.stream()),
                lines,
                state,
                note.undoes() != null ? note.undoes() : note.removes(),
                ender == null
                        ? null
                        : new Ending(
                                ender.id(),
                                ender.note().by(),
                                SettingGroup.text(ender.note().at())),
                change.knowsWhatItReplaced()
                        && ender == null
                        && standing == live.size()
                        && live.stream().anyMatch(history::matters));
    }

    private static @Nullable RecordedChange ender(ChangeHistory history, RecordedChange change, long standing) {
        RecordedChange undo = history.undoOf(change);
        if (undo != null && undo.isWhole()) {
            return undo;
        }
        RecordedChange last = history.lastToReplace(change);
        return standing == 0 && last != null && last.isRemoval() && history.undoOf(last) == null ? last : null;
    }

    private static String state(RecordedChange change, @Nullable RecordedChange ender, int live, long standing) {
        if (ender != null) {
            return ender.note().undoes() != null ? "undone" : "removed";
        } else if (live == 0 && !change.edits().isEmpty()) {
            return "ended";
        } else if (standing == 0) {
            return "replaced";
        }
        return standing == live && change.isWhole() ? IN_FORCE : "partly-replaced";
    }

    private static Line line(SettingGroup group, Predicate<SettingEdit> stands) {
        Map<Replaced, List<SettingEdit>> earlier = new LinkedHashMap<>();
        for (SettingEdit edit : group.edits()) {
            SignedValue before = edit.before();
            if (before != null) {
                Overrides.Signature signed = before.signature();
                earlier.computeIfAbsent(
                                new Replaced(
                                        SettingGroup.plain(before), signed.by(), SettingGroup.text(signed.at()), 0),
                                key -> new ArrayList<>())
                        .add(edit);
            }
        }
        List<Replaced> replaced = new ArrayList<>();
        earlier.forEach((old, edits) ->
                replaced.add(new Replaced(old.value(), old.by(), old.at(), SettingGroup.countPeriods(edits.stream()))));
        return new Line(
                group.setting(),
                group.roomTypes(),
                SettingGroup.plain(group.edits().get(0).after()),
                SettingGroup.countPeriods(group.edits().stream()),
                SettingGroup.countPeriods(group.edits().stream().filter(stands)),
                replaced);
    }

    /** The dates or periods that a change covers. If its note gives no range, they are taken from its edits. */
    private static Extent extent(NetworkView snapshot, RecordedChange change) {
        Timetable timetable = snapshot.model().timetable();
        boolean hotel = snapshot.network().stays() != null;
        List<String> periods = change.edits().values().stream()
                .flatMap(edit -> Stream.ofNullable(edit.period()))
                .distinct()
                .toList();
        ChangeRange range = change.note().range();
        if (range != null && range.from() != null) {
            return new Extent(
                    hotel ? "nights" : "dates", null, range.from(), range.to(), range.weekdays(), range.time());
        } else if (periods.isEmpty()) {
            return new Extent("network", null, null, null, List.of(), null);
        } else if (periods.size() == 1 && !hotel) {
            return new Extent("period", periods.get(0), null, null, List.of(), null);
        }
        List<LocalDate> dates = periods.stream()
                .flatMap(id -> Stream.ofNullable(timetable.of(id).date()))
                .map(PeriodDate::date)
                .sorted()
                .toList();
        return new Extent(
                hotel ? "nights" : "dates",
                periods.size() == 1 ? periods.get(0) : null,
                dates.isEmpty() ? null : dates.get(0),
                dates.isEmpty() ? null : dates.get(dates.size() - 1),
                List.of(),
                null);
    }
}
