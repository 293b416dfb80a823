package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Answer;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words an answer as the decision on a request. */
final class Decisions {
    private Decisions() {}

    static Decision first(Request request, Answer answer) {
        return decision(request, answer, false, false, null);
    }

    static Decision repeat(Request request, Answer answer, boolean cancelledSince) {
        return decision(request, answer, true, cancelledSince, null);
    }

    /** A rejection that is not stored. */
    static Decision refusal(Request request, Reason reason, long version, @Nullable String detail) {

        return decision(request, new Answer(unrouted(request.parts()), reason, version), false, false, detail);
    }

    static List<Decision.Routed> unrouted(List<Part> parts) {
        List<Decision.Routed> routed = new ArrayList<>(parts.size());
        parts.forEach(part -> routed.add(new Decision.Routed(part, null)));
        return routed;
    }

    private static Decision decision(
            Request request, Answer answer, boolean repeat, boolean cancelledSince, @Nullable String detail) {
        Outcome success = request instanceof Request.Cancel
                ? Outcome.CANCELLED
                : request instanceof Request.Close ? Outcome.CLOSED : Outcome.ACCEPTED;
        return new Decision(
                request.type(),
                request.network(),
                request.period(),
                request.id(),
                request.changeId(),
                answer.parts(),
                answer.reason() == null ? success : Outcome.REJECTED,
                answer.reason(),
                answer.limitsVersion(),
                repeat,
                cancelledSince,
                request.stamp().correlationId(),
                detail);
    }
}
