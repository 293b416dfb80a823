package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When a request was made, what became of it elsewhere, and the tag that its decision echoes. None of it is part of the request's content.
 *
 * @param at null for the timestamp of the Kafka record
 * @param daysBefore the time left until the period ends; it wins over {@code at}
 * @param actual in shadow mode, how the old system answered; null for accepted
 */
@JsonPropertyOrder("actual")
public record Stamp(
        @Nullable Instant at,
        @Nullable Double daysBefore,
        @Nullable String correlationId,
        @Nullable Outcome actual) {
    public static final Stamp NONE = new Stamp(null, null, null, null);

    /** The prefix of the correlation id of every request that a load of an export sends. */
    public static final String LOAD = "bookgate-load-";

    public Stamp {
        if (daysBefore != null) {
            Require.between("daysBefore", daysBefore, -1e6, 1e6);
        }
        if (at != null && Math.abs(at.getEpochSecond()) > 1e12) {
            throw new InputException("at is " + at + ". Use a time with a four-digit year.");
        }
        Require.text("correlationId", correlationId);
        if (actual != null && actual != Outcome.ACCEPTED && actual != Outcome.REJECTED) {
            throw new InputException("actual is " + Names.quote(actual.word()) + ". Use \"accepted\" or \"rejected\".");
        }
    }

    public boolean isOfLoad() {
        return correlationId != null && correlationId.startsWith(LOAD);
    }

    public Stamp withActual(@Nullable Outcome outcome) {
        return new Stamp(at, daysBefore, correlationId, outcome);
    }

    /** A stamp that gives only the time. It is empty if the time is null. */
    public static Stamp ofTime(@Nullable Instant at) {
        return new Stamp(at, null, null, null);
    }

    /** A stamp that gives only the time left. */
    public static Stamp ofDaysBefore(double days) {
        return new Stamp(null, days, null, null);
    }

    public Stamp withCorrelationId(@Nullable String tag) {
        return new Stamp(at, daysBefore, tag, actual);
    }
}
