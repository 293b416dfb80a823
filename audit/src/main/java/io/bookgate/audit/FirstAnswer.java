package io.bookgate.audit;

import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a decision that later answers to the same id are compared with. It packs into one number.
 *
 * @param stored whether the gate keeps it for retries
 * @param asked some bits of the fingerprint of its parts
 * @param given some bits of the fingerprint of their classes and routes, and of the version of the controls
 */
@SuppressWarnings("EnumOrdinal") // The number never leaves this process.
record FirstAnswer(Outcome outcome, @Nullable Reason reason, boolean stored, long asked, long given) {
    private static final int WORD_BITS = 5;
    private static final int PRINT_BITS = (Long.SIZE - 2 * WORD_BITS - 1) / 2;

    FirstAnswer {
        asked = low(asked, PRINT_BITS);
        given = low(given, PRINT_BITS);
    }

    static FirstAnswer unpack(long packed) {
        int reason = (int) low(packed >>> (2 * PRINT_BITS), WORD_BITS);
        return new FirstAnswer(
                Outcome.values()[(int) low(packed >>> (2 * PRINT_BITS + WORD_BITS), WORD_BITS)],
                reason == 0 ? null : Reason.values()[reason - 1],
                packed < 0,
                packed >>> PRINT_BITS,
                packed);
    }

    long pack() {
        long words = ((long) outcome.ordinal() << WORD_BITS) | (reason == null ? 0 : reason.ordinal() + 1);
        return (stored ? Long.MIN_VALUE : 0) | (words << (2 * PRINT_BITS)) | (asked << PRINT_BITS) | given;
    }

    private static long low(long value, int bits) {
        return value & ((1L << bits) - 1);
    }

    boolean saysTheSameAs(FirstAnswer other) {
        return outcome == other.outcome && reason == other.reason && asked == other.asked && given == other.given;
    }

    String said() {
        return said(outcome, reason);
    }

    static String said(Outcome outcome, @Nullable Reason reason) {
        return outcome.word() + (reason == null ? "" : " (" + reason.word() + ")");
    }
}
