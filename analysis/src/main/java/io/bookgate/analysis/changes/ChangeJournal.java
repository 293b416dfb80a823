package io.bookgate.analysis.changes;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A network's overrides at one moment, and the edits that led to them, as far back as they are kept.
 *
 * @param rows oldest first
 * @param next the number that the next row will have
 * @param writtenAt when a scope's overrides were stored. It is used only for settings with no time in their signature
 */
public record ChangeJournal(
        NetworkView snapshot, List<Row> rows, long next, Function<Scope, @Nullable Instant> writtenAt) {
    /** The most changes that are kept for a network. */
    public static final int MOST_CHANGES = 10_000;

    /** The most edits that are kept for a network, and so the most that one change may have. */
    public static final int MOST_EDITS = 200_000;

    /**
     * Edits that one record of overrides made.
     *
     * @param opens whether it starts a change, which means that the row before belongs to another
     */
    public record Row(ChangeNote note, boolean opens, List<SettingEdit> edits) {}

    /** The number of the oldest row. */
    long first() {
        return next - rows.size();
    }
}
