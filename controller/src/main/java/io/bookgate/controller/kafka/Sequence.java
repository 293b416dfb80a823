package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header on every record that a task writes, such as {@code gate-3:1042}.
 *
 * @param partition the partition of the task that wrote the record
 * @param count numbers the task's records from 1, separately for each partition that it writes to
 */
public record Sequence(Application application, int partition, long count) {
    private static final String HEADER = "bookgate.sequence";
    private static final Pattern FORM = Pattern.compile("(gate|updater)-(\\d{1,9}):(\\d{1,18})");

    /** Reads the header. Returns null if there is none, as on a record from another program. */
    public static @Nullable Sequence of(Headers headers) {
        Matcher parts = FORM.matcher(Inbound.header(headers, HEADER));
        return parts.matches()
                ? new Sequence(
                        parts.group(1).equals("gate") ? Application.GATE : Application.UPDATER,
                        Integer.parseInt(parts.group(2)),
                        Long.parseLong(parts.group(3)))
                : null;
    }

    /** Adds the header, replacing any of the same name that a sender gave. */
    Headers addTo(Headers headers) {
        String writer = application == Application.GATE ? "gate-" : "updater-";
        return headers.remove(HEADER).add(HEADER, (writer + partition + ":" + count).getBytes(UTF_8));
    }
}
