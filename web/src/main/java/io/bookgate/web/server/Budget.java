package io.bookgate.web.server;

import io.bookgate.schemas.Bounds;
import java.time.Duration;

/**
 * The server's resources that one kind of call may hold. Selling has one budget, and all other calls share another.
 *
 * @param admission limits the calls that have arrived in full, until their answer is known
 * @param bodies limits the bytes of the bodies that are still arriving
 * @param replies limits the bytes of the answers that clients are still reading
 */
public record Budget(Admission admission, SlowTransfers bodies, SlowTransfers replies) {
    public static final int THREADS = 256;

    private static final int REQUESTS = 4_096;
    private static final int BYTES = 8 * Bounds.DOCUMENT_BYTES;

    /** The least that a slow transfer is charged, for its connection. This limits a backlog to 1,024 transfers. */
    private static final int CONNECTION_BYTES = BYTES / 1_024;

    /** {@code patience} is the time that a client has to send its body, and again to read its answer. */
    public static Budget of(Duration patience) {
        return of(new Admission(THREADS, REQUESTS, BYTES), patience);
    }

    public static Budget of(Admission admission, Duration patience) {
        return new Budget(admission, new SlowTransfers(patience, BYTES), new SlowTransfers(patience, BYTES));
    }

    public static int cost(int bytes) {
        return Math.max(CONNECTION_BYTES, bytes);
    }

    void dropLate() {
        bodies.dropLate();
        replies.dropLate();
    }
}
