package io.bookgate.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Part;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/**
 * The first 64 bits of the SHA-256 of some fields. The audit keeps these in place of ids, so that its memory does not
 * depend on their length. Among a million, two are the same by chance about once in 37 million audits.
 */
final class Fingerprint {
    private static final int ABSENT = -1;

    private final MessageDigest digest;
    private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);

    Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }

    static long of(@Nullable String text) {
        return new Fingerprint().add(text).value();
    }

    Fingerprint add(long value) {
        digest.update(number.putLong(0, value).array());
        return this;
    }

    Fingerprint add(@Nullable String text) {
        if (text == null) {
            return add(ABSENT);
        }
        byte[] bytes = text.getBytes(UTF_8);
        add(bytes.length);
        digest.update(bytes);
        return this;
    }

    /** Adds what a part asks for, but not its period, which has many spellings, nor a class that the gate chose. */
    Fingerprint add(Part part) {
        Part.Choice choice = part.choice();
        if (choice != null) {
            return add((String) null).add(choice.ladder()).add(part.quantity()).amount(choice.maxFare());
        }
        return add(part.classId())
                .add(part.quantity())
                .amount(part.fare())
                .amount(part.weight())
                .amount(part.volume());
    }

    private Fingerprint amount(@Nullable Double amount) {
        return add(amount == null ? ABSENT : Double.doubleToLongBits(amount));
    }

    long value() {
        return ByteBuffer.wrap(digest.digest()).getLong();
    }
}
