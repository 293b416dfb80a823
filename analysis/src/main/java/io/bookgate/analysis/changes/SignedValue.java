package io.bookgate.analysis.changes;

import io.bookgate.schemas.Overrides;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The value of one setting, as {@link Overrides#settings} has it, and who set it. */
public record SignedValue(Object value, Overrides.Signature signature) {
    static @Nullable Object valueOf(@Nullable SignedValue signed) {
        return signed == null ? null : signed.value;
    }

    /** Whether both are absent, or are the same value from the same change. */
    static boolean same(@Nullable SignedValue one, @Nullable SignedValue other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.value.equals(other.value) && Objects.equals(one.signature.change(), other.signature.change());
    }

    SignedValue signed(@Nullable String by, @Nullable Instant at, String change) {
        return new SignedValue(value, new Overrides.Signature(by, at, change, signature.steps()));
    }
}
