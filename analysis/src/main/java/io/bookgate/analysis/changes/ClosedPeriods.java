package io.bookgate.analysis.changes;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.SettingPaths;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells which settings no longer matter because their periods have closed. It reads the lists of periods when it is
 * first asked, and reads no counters.
 */
final class ClosedPeriods {
    private final BooksReader books;
    private final Timetable timetable;
    private final Instant now;
    private @Nullable Map<String, Boolean> closed;

    ClosedPeriods(BooksReader books, Timetable timetable, Instant now) {
        this.books = books;
        this.timetable = timetable;
        this.now = now;
    }

    boolean matters(SettingEdit edit) {
        String period = edit.period();
        return period == null || SettingPaths.isAboutLearning(edit.setting()) || !isClosed(period);
    }

    private boolean isClosed(String period) {
        if (closed == null) {
            closed = read();
        }
        return closed.computeIfAbsent(timetable.of(period).identity(), unopened -> timetable.isOverdue(period, now));
    }

    /** Whether each period is closed, by its identity. One that opens between the two reads counts as open. */
    private Map<String, Boolean> read() {
        Map<String, Boolean> known = new HashMap<>();
        books.periodsStarting(List.of(""))
                .forEach(id -> known.put(timetable.of(id).identity(), true));
        books.openPeriods().forEach(id -> known.put(timetable.of(id).identity(), false));
        return known;
    }
}
