package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;

/**
 * What a booking asks of one class in one period. Most bookings have one part. {@code fare}, {@code weight} and {@code
 * volume} are per unit, and default to the class's.
 *
 * @param choice null if the request names the class. Otherwise the gate fills in {@code classId} and {@code fare}; until
 *     it has, {@code classId} is the ladder's id
 */
@JsonPropertyOrder("choice")
public record Part(
        String period,
        @JsonProperty("class") String classId,
        @JsonProperty(defaultValue = "1") int quantity,
        @Nullable Double fare,
        @Nullable Double weight,
        @Nullable Double volume,
        @JsonUnwrapped @Nullable Choice choice) {

    /** Asks for the cheapest open fare of a ladder, up to {@code maxFare} for a unit. */
    public record Choice(String ladder, double maxFare) {
        public Choice {
            Require.text("ladder", ladder);
            Require.amount("maxFare", maxFare);
        }
    }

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
        return new Part(period, classId, quantity, null, null, null, null);
    }

    /** Units at the cheapest open fare of a ladder, if that is at most {@code maxFare}. */
    public static Part ofLadder(String period, String ladder, double maxFare, int quantity) {
        return new Part(period, ladder, quantity, null, null, null, new Choice(ladder, maxFare));
    }

    /** False while it names a ladder and no class has been chosen for it. */
    public boolean hasClass() {
        return choice == null || fare != null;
    }

    /** A part that names a ladder, with the class that was chosen for it. */
    public Part chosen(BookingClass sold) {
        return new Part(period, sold.id(), quantity, sold.fare(), null, null, choice);
    }

    /** The part as its request had it, before any class was chosen. */
    public Part asAsked() {
        return choice == null ? this : ofLadder(period, choice.ladder(), choice.maxFare(), quantity);
    }

    /** This part at a stated fare, or at its class's fare if that is null. The result names no ladder. */
    public Part at(@Nullable Double otherFare) {
        return new Part(period, classId, quantity, otherFare, weight, volume, null);
    }

    /** This part in another period, or under another spelling of the same period. */
    public Part withPeriod(String other) {
        return other.equals(period) ? this : new Part(other, classId, quantity, fare, weight, volume, choice);
    }

    /** The part as amended. A stated fare is dropped if the class changes, since it was stated for the old class. */
    public Part with(Request.Change change) {
        String newClass = change.classId() == null ? classId : change.classId();
        Double oldFare = newClass.equals(classId) ? fare : null;
        return new Part(
                period,
                newClass,
                change.quantity() == null ? quantity : change.quantity(),
                change.fare() == null ? oldFare : change.fare(),
                change.weight() == null ? weight : change.weight(),
                change.volume() == null ? volume : change.volume(),
                null);
    }
}
