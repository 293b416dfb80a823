package io.bookgate.history.sheet;

import io.bookgate.schemas.Word;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file's rows.
 *
 * @param statuses by word of the file, the status that it stands for, or {@code skip}
 * @param where by heading, the values of the rows to keep
 * @param badRows where to write the rows that cannot be read; null if one of them stops the reading
 * @param asOf rows dated at or after this moment do not change earlier rows with the same id; null for no cutoff
 */
public record RowRules(
        Map<String, String> statuses,
        Map<String, List<String>> where,
        @Nullable Path badRows,
        @Nullable RepeatedIds repeatedIds,
        @Nullable UndatedCancellations undatedCancellations,
        @Nullable Instant asOf) {
    public static final RowRules NONE = new RowRules(Map.of(), Map.of(), null, null, null);

    public RowRules(
            Map<String, String> statuses,
            Map<String, List<String>> where,
            @Nullable Path badRows,
            @Nullable RepeatedIds repeatedIds,
            @Nullable UndatedCancellations undatedCancellations) {
        this(statuses, where, badRows, repeatedIds, undatedCancellations, null);
    }

    /** What rows with the same id are. */
    public enum RepeatedIds implements Word {
        /** Tickets or rooms of one order. Each counts. */
        ITEMS,
        /** One booking as it changed. The latest counts. */
        VERSIONS,
        /** One request that was sent again. The first counts. */
        RETRIES,
        /** Instalments of one booking. Their amounts are added up. */
        PAYMENTS
    }

    /** When a booking that was cancelled at an unknown time gives its space back. */
    public enum UndatedCancellations implements Word {
        END,
        /** Evenly between the booking and the departure or arrival. */
        SPREAD,
        AT_ONCE
    }
}
