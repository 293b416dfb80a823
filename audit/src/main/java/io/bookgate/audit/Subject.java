package io.bookgate.audit;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request and its decision have in common. Only a booking that was not refused as invalid has parts here. */
record Subject(
        String network,
        String period,
        String type,
        @Nullable String id,
        @Nullable String changeId,
        @Nullable String correlationId,
        List<Part> parts) {
    static Subject of(Decision decision) {
        boolean statesContent = HoldCheck.family(decision.type()).equals("book") && decision.reason() != Reason.INVALID;
        return new Subject(
                decision.network(),
                decision.period(),
                decision.type(),
                decision.id(),
                decision.changeId(),
                decision.correlationId(),
                statesContent
                        ? decision.parts().stream().map(Decision.Routed::part).toList()
                        : List.of());
    }

    static Subject of(Request request) {
        return new Subject(
                request.network(),
                request.period(),
                request.type(),
                request.id(),
                request.changeId(),
                request.stamp().correlationId(),
                request instanceof Request.Amend ? List.of() : request.parts());
    }

    /**
     * This subject as a decision gives it if the gate finds the request invalid. The gate may do so even when the
     * record can be read.
     */
    Subject asInvalid() {
        return new Subject(network, period, type, id, changeId, correlationId, List.of());
    }

    long fingerprint() {
        Fingerprint fingerprint = new Fingerprint()
                .add(network)
                .add(period)
                .add(type)
                .add(id)
                .add(changeId)
                .add(correlationId);
        parts.forEach(part -> fingerprint.add(part.period()).add(part));
        return fingerprint.value();
    }

    Fault fault(Fault.Kind kind, String detail) {
        return new Fault(kind, network, period, id, type + ": " + detail);
    }
}
