package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one request. A single part in the request's own period is written as the fields {@code class}, {@code
 * quantity}, {@code fare}, {@code weight}, {@code volume} and {@code route}; anything else as {@code parts}.
 *
 * @param parts what was asked for; for a cancellation or a no-show, what was held; empty when that is unknown
 * @param limitsVersion the version of the controls that decided, or 0 before any arrived
 * @param repeat true if the request was answered before, and this repeats that answer
 * @param cancelled on a repeated booking: it has been cancelled since
 * @param detail what to correct, on a rejection that the sender can fix
 * @param expiresAt when the hold that this decision grants, confirms or releases expires
 * @param advice in shadow mode, what Bookgate would have answered
 * @param limit on a first refusal for {@code limit}, the limit that was met
 * @param bidPrice on a first refusal for {@code bid-price}, the price of all that was asked for, which its fares did not reach
 * @param stay on a decision about a stay: what was asked for or, after a cancellation or a no-show, what was held
 * @param entries on a decision about a stay, the same decision expressed in parts, under the period in which the stay
 *     is stored. Recovery and the audit read it
 */
@JsonPropertyOrder({"type", "network", "period", "id", "changeId", "parts", "stay"})
public record Decision(
        @JsonProperty(defaultValue = "book") String type,
        String network,
        String period,
        @Nullable String id,
        @Nullable String changeId,
        List<Routed> parts,
        Outcome outcome,
        @JsonInclude @Nullable Reason reason,
        @JsonProperty(defaultValue = "0") long limitsVersion,
        @JsonInclude boolean repeat,
        boolean cancelled,
        @Nullable String correlationId,
        @Nullable String detail,
        @Nullable Instant expiresAt,
        @Nullable Advice advice,
        @Nullable Double limit,
        @Nullable Double bidPrice,
        @JsonUnwrapped @Nullable Stay stay,
        List<Decision> entries) {
    /** Bookgate's own answer to a request that another system decided. */
    public record Advice(
            Outcome outcome, @JsonInclude @Nullable Reason reason) {
        /** Advice to reject for the given reason, or to accept if the reason is null. */
        public static Advice of(@Nullable Reason reason) {
            return new Advice(reason == null ? Outcome.ACCEPTED : Outcome.REJECTED, reason);
        }
    }

    public Decision {
        parts = List.copyOf(parts);
        entries = List.copyOf(entries);
    }

    public Decision withExpiry(Instant time) {
        return with(period, parts, time, advice);
    }

    public Decision withAdvice(Advice given) {
        return with(period, parts, expiresAt, given);
    }

    /** The parts without their routes. */
    public List<Part> plainParts() {
        return parts.stream().map(Routed::part).toList();
    }

    /** The same decision with other spellings of its period ids. */
    public Decision withPeriods(String own, List<Routed> respelled) {
        return with(own, respelled, expiresAt, advice);
    }

    private Decision with(String own, List<Routed> respelled, @Nullable Instant expiresAt, @Nullable Advice advice) {
        return new Decision(
                type,
                network,
                own,
                id,
                changeId,
                respelled,
                outcome,
                reason,
                limitsVersion,
                repeat,
                cancelled,
                correlationId,
                detail,
                expiresAt,
                advice,
                limit,
                bidPrice,
                stay,
                entries);
    }

    /** The same refusal with the figure that decided it. */
    public Decision withFigures(@Nullable Double limitMet, @Nullable Double price) {
        return new Decision(
                type,
                network,
                period,
                id,
                changeId,
                parts,
                outcome,
                reason,
                limitsVersion,
                repeat,
                cancelled,
                correlationId,
                detail,
                expiresAt,
                advice,
                limitMet,
                price,
                stay,
                entries);
    }

    /**
     * A part and, if it was accepted and its class has a choice of routes, the resources that hold it.
     *
     * @param unitFare what a unit was sold for. It is given only if the part states no fare and the unit was not sold
     *     at its class's fare
     */
    @JsonPropertyOrder({"part", "unitFare"})
    public record Routed(
            @JsonUnwrapped Part part,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<String> route,

            @Nullable Double unitFare) {
        public Routed {
            if (unitFare != null) {
                Require.between("unitFare", unitFare, 0, Double.MAX_VALUE);
            }
        }

        public Routed withPeriod(String other) {
            return new Routed(part.withPeriod(other), route, unitFare);
        }
    }
}
