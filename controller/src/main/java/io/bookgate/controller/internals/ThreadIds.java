package io.bookgate.controller.internals;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The transactional ids of stream threads. Streams makes one from the application, the process and the thread's number,
 * and the thread's id in the consumer group from the instance and that number. It documents neither, and nothing public
 * says which member of a group a transaction belongs to. So the member's id is appended to the transactional id.
 */
public final class ThreadIds {
    private static final String AFTER_APPLICATION = "-[0-9a-f-]{36}-\\d+(?:@(.+))?";

    private ThreadIds() {}

    /** The id that Streams made for a thread of an instance, followed by that thread's {@code group.instance.id}. */
    static String withMember(String transactionalId, String instanceId) {
        return transactionalId + "@" + instanceId + transactionalId.substring(transactionalId.lastIndexOf('-'));
    }

    /** Whether a transactional id is that of one of the application's stream threads. */
    public static boolean isOf(String applicationId, String transactionalId) {
        return read(applicationId, transactionalId).matches();
    }

    /**
     * The {@code group.instance.id} of the thread with this transactional id; null if the id names no thread of the
     * application.
     */
    public static @Nullable String member(String applicationId, String transactionalId) {
        Matcher id = read(applicationId, transactionalId);
        return id.matches() ? id.group(1) : null;
    }

    private static Matcher read(String applicationId, String transactionalId) {
        return Pattern.compile(Pattern.quote(applicationId) + AFTER_APPLICATION).matcher(transactionalId);
    }
}
