package io.bookgate.analysis.changes;

import io.bookgate.schemas.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thrown when a change conflicts with the current settings or with another change. Nothing was done. */
public final class ChangeRefused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Conflict> conflicts;

    /**
     * A setting that someone else has changed, in the same way in each of some periods.
     *
     * @param periods empty for the whole network
     * @param expected the value that the caller expected the setting to have
     */
    public record Conflict(
            String setting,
            List<String> roomTypes,
            List<String> periods,
            @Nullable Object expected,
            @Nullable Object value,
            @Nullable String by,
            @Nullable String at,
            @Nullable String change) {}

    ChangeRefused(String message) {
        super(message);
        conflicts = List.of();
    }

    ChangeRefused(List<Conflict> conflicts) {
        super(describe(conflicts));
        this.conflicts = conflicts;
    }

    private static String describe(List<Conflict> conflicts) {
        Conflict first = conflicts.get(0);
        List<String> periods = first.periods();
        return (first.by() == null ? "Someone" : Names.quote(first.by()))
                + (first.value() == null ? " has removed " : " has set ")
                + first.setting()
                + (first.value() == null ? "" : " to " + first.value())
                + (periods.isEmpty() ? "" : " for " + periods.get(0))
                + (periods.size() > 1 ? " and " + (periods.size() - 1) + " more" : "")
                + " in the meantime"
                + (conflicts.size() > 1 ? ", and other settings have changed too" : "")
                + ". Nothing was done. Look at the current settings, and make a new change if you still want it.";
    }

    public List<Conflict> conflicts() {
        return conflicts;
    }
}
