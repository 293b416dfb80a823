package io.bookgate.schemas;

import org.jspecify.annotations.Nullable;

/**
 * What a booking asks of one class in one period. Most bookings have one part. {@code fare}, {@code weight} and {@code
 * volume} are per unit, and default to the class's.
 */
public record Part(
        String period,
        String classId,
        int quantity,
        @Nullable Double fare,
        @Nullable Double weight,
        @Nullable Double volume) {
    public Part {
        Require.key("period", period);
        Require.text("class", classId);
        Require.between("quantity", quantity, 1, Bounds.QUANTITY);
        Require.amount("fare", fare);
        Require.amount("weight", weight);
        Require.amount("volume", volume);
    }

    /** Units at the class's own fare and size. */
    public static Part of(String period, String classId, int quantity) {
        return new Part(period, classId, quantity, null, null, null);
    }
}
