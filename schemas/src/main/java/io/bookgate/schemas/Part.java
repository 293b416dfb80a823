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
        Require.period(period);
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

    /** The same in another period, or under another spelling of its own. */
    public Part withPeriod(String other) {
        return other.equals(period) ? this : new Part(other, classId, quantity, fare, weight, volume);
    }

    /** The part as amended. A stated fare belongs to the class that it was stated for. */
    public Part with(Request.Change change) {
        String newClass = change.classId() == null ? classId : change.classId();
        Double oldFare = newClass.equals(classId) ? fare : null;
        return new Part(
                period,
                newClass,
                change.quantity() == null ? quantity : change.quantity(),
                change.fare() == null ? oldFare : change.fare(),
                change.weight() == null ? weight : change.weight(),
                change.volume() == null ? volume : change.volume());
    }
}
