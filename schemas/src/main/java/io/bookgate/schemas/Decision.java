package io.bookgate.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one request. A single part in the request's own period is written as the fields {@code class}, {@code
 * quantity}, {@code fare}, {@code weight}, {@code volume} and {@code route}; anything else as {@code parts}.
 *
 * @param parts what was asked for; for a cancellation or a no-show, what was held; empty when that is unknown
 * @param limitsVersion the version of the controls that decided, or 0 before any arrived
 * @param repeat this is the first answer again
 * @param cancelled on a repeated booking: it has been cancelled since
 * @param detail what to correct, on a rejection that the sender can mend
 */
public record Decision(
        String type,
        String network,
        String period,
        @Nullable String id,
        @Nullable String changeId,
        List<Routed> parts,
        Outcome outcome,
        @Nullable Reason reason,
        long limitsVersion,
        boolean repeat,
        boolean cancelled,
        @Nullable String correlationId,
        @Nullable String detail) {
    public Decision {
        parts = List.copyOf(parts);
    }

    /** The same answer with its periods spelled otherwise. */
    public Decision withPeriods(String own, List<Routed> respelled) {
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
                detail);
    }

    /**
     * A part and, if it was accepted and its class has a choice of routes, the resources that hold it.
     *
     * @param unitFare what a unit was sold for, where the part states no fare and that is not the one in its class
     */
    public record Routed(
            Part part,
            @Nullable List<String> route,
            @Nullable Double unitFare) {
        public Routed {
            if (unitFare != null) {
                Require.between("unitFare", unitFare, 0, Double.MAX_VALUE);
            }
        }

        public Routed(Part part, @Nullable List<String> route) {
            this(part, route, null);
        }

        public Routed withPeriod(String other) {
            return new Routed(part.withPeriod(other), route, unitFare);
        }
    }
}
