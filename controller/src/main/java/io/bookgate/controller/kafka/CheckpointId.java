package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header that ties a record to the {@link Checkpoint} of its transaction, such as {@code 5f0c2e9a41d7:88}. It
 * includes the run, because a task that takes over after an abort reuses the same counts and checkpoint numbers.
 */
public record CheckpointId(long run, long number) {
    private static final String HEADER = "bookgate.checkpoint";
    private static final Pattern FORM = Pattern.compile("([0-9a-f]{1,15}):(\\d{1,18})");

    /** Reads the header. Returns null if there is none, as on a record from another program or from a repair. */
    public static @Nullable CheckpointId of(Headers headers) {
        Matcher parts = FORM.matcher(Inbound.header(headers, HEADER));
        return parts.matches()
                ? new CheckpointId(Long.parseLong(parts.group(1), 16), Long.parseLong(parts.group(2)))
                : null;
    }

    /**
     * Whether the other checkpoint must have been committed if this one was. An abort ends a run, so only the last
     * transaction of a run can have failed.
     */
    public boolean vouchesFor(CheckpointId other) {
        return run != Checkpoint.NO_RUN && run == other.run && number >= other.number;
    }

    /** Adds the header, replacing any of the same name that a sender gave. */
    Headers addTo(Headers headers) {
        return headers.remove(HEADER).add(HEADER, (Long.toHexString(run) + ":" + number).getBytes(UTF_8));
    }
}
