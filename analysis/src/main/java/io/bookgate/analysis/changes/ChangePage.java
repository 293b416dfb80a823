package io.bookgate.analysis.changes;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A page of changes, newest first.
 *
 * @param total the entries on all pages
 * @param next the id of the last entry, if there are more
 * @param changes the entries' single edits, at most {@link #MOST_ROWS} of them; null in a list of the settings in force
 */
public record ChangePage(
        List<ChangeEntry> entries,
        int total,
        @Nullable String next,
        String seen,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Row> changes) {
    private static final int MOST_ROWS = 200;

    /** One setting of one period that was given, changed or removed. */
    public record Row(
            String at,
            @Nullable String by,
            @Nullable String period,
            String setting,
            @Nullable Object from,
            @Nullable Object to,
            String change) {}

    /** Lists all changes. Given a period, it lists those that touched that period or the whole network. */
    public static ChangePage history(
            ChangeHistory history, @Nullable String period, @Nullable String after, int limit) {
        Predicate<SettingEdit> wanted = bearingOn(history, period, DateRange.ALL);
        Cut cut = Cut.of(
                history.newestFirst(),
                change -> change.edits().values().stream().anyMatch(wanted),
                after,
                limit);
        List<Row> rows = cut.page().stream()
                .flatMap(change -> rows(change, wanted))
                .limit(MOST_ROWS)
                .toList();
        List<ChangeEntry> entries = cut.page().stream()
                .map(change -> ChangeEntry.of(history, change))
                .toList();
        return new ChangePage(entries, cut.total(), cut.next(), history.seen(), rows);
    }

    /**
     * Lists the settings in force, grouped by the change that made them. The settings of closed periods are left out,
     * unless a period or some dates are asked for.
     */
    public static ChangePage inForce(
            ChangeHistory history, @Nullable String period, DateRange dates, @Nullable String after, int limit) {
        Predicate<SettingEdit> wanted = bearingOn(history, period, dates);
        boolean named = period != null || !dates.equals(DateRange.ALL);
        Function<RecordedChange, Stream<SettingEdit>> shown = change -> change.edits().values().stream()
                .filter(edit -> isOwnAndStands(history, change, edit))
                .filter(edit -> (named && wanted.test(edit)) || history.matters(edit));
        List<RecordedChange> all = Stream.concat(
                        history.newestFirst().stream(), FileSettings.of(history.snapshot()).stream())
                .toList();
        Cut cut = Cut.of(all, change -> shown.apply(change).anyMatch(wanted), after, limit);
        List<ChangeEntry> entries = cut.page().stream()
                .map(change ->
                        ChangeEntry.of(history, change, shown.apply(change).toList(), wanted))
                .toList();
        return new ChangePage(entries, cut.total(), cut.next(), history.seen(), null);
    }

    /** What an undo has put back is listed under the change that first set it. */
    private static boolean isOwnAndStands(ChangeHistory history, RecordedChange change, SettingEdit edit) {
        SignedValue value = edit.after();
        return change.source() == RecordedChange.Source.FILE
                || (value != null && change.id().equals(value.signature().change()) && history.stands(edit));
    }

    private static Predicate<SettingEdit> bearingOn(ChangeHistory history, @Nullable String period, DateRange dates) {
        Timetable timetable = history.snapshot().model().timetable();
        return edit -> {
            String id = edit.period();
            return id == null
                    || (dates.holds(timetable.of(id).date())
                            && (period == null
                                    || history.slot(edit).equals(Slot.of(timetable, period, edit.setting()))));
        };
    }

    private static Stream<Row> rows(RecordedChange change, Predicate<SettingEdit> wanted) {
        Instant at = change.note().at();
        if (at == null) {
            return Stream.empty();
        }
        List<SettingEdit> lastFirst = new ArrayList<>(change.edits().values());
        Collections.reverse(lastFirst);
        return lastFirst.stream()
                .filter(wanted)
                .map(edit -> new Row(
                        at.toString(),
                        change.note().by(),
                        edit.period(),
                        edit.setting(),
                        SettingGroup.plain(edit.before()),
                        SettingGroup.plain(edit.after()),
                        change.id()));
    }

    private record Cut(
            List<RecordedChange> page, int total, @Nullable String next) {
        /** Cuts out one page. The change {@code after} need not match the filter any longer. */
        static Cut of(List<RecordedChange> all, Predicate<RecordedChange> wanted, @Nullable String after, int limit) {
            List<RecordedChange> rest = new ArrayList<>();
            int total = 0;
            boolean reached = after == null;
            for (RecordedChange change : all) {
                if (wanted.test(change)) {
                    total++;
                    if (reached) {
                        rest.add(change);
                    }
                }
                reached |= change.id().equals(after);
            }
            if (!reached && after != null) {
                throw new InputException("after is " + Names.quote(after)
                        + ", and there is no such change. Give the field next of the page before.");
            }
            return rest.size() > limit
                    ? new Cut(rest.subList(0, limit), total, rest.get(limit - 1).id())
                    : new Cut(rest, total, null);
        }
    }
}
