package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the decision on a request from its answer. */
public final class Decisions {
    public static final String ANSWERS_GONE =
            "The period has closed, and its answers are no longer kept. Nothing was changed."
                    + " If this is a retry, the first answer still applies, and may have been an acceptance.";

    public static final String CHANGE_ID_TAKEN = "This changeId was used for another change. Use a new one.";

    private static final Set<Reason> NOT_STORED = EnumSet.of(
            Reason.INVALID,
            Reason.UNKNOWN_NETWORK,
            Reason.ID_CONFLICT,
            Reason.TOO_MANY_PERIODS,
            Reason.UNKNOWN_CLASS,
            Reason.UNKNOWN_PERIOD,
            Reason.NOT_ON_SALE,
            Reason.ANSWER_EXPIRED,
            Reason.HOLD_EXPIRED,
            Reason.HOLD_CONFIRMED);

    private Decisions() {}

    /** Whether the decision is a repeat, or a refusal that is not stored. */
    static boolean changesNothing(Decision decision) {
        return decision.repeat() || NOT_STORED.contains(decision.reason());
    }

    static Decision first(Request request, Answer answer) {
        return decision(request, answer, false, false, null);
    }

    static Decision repeat(Request request, Answer answer, boolean cancelledSince) {
        return decision(request, answer, true, cancelledSince, null);
    }

    /** Answers a report of past sales, which is accepted for any period that has ended. It changes no books. */
    public static Decision onPast(Rulebook rules, Request.Past past, Instant received) {
        long version = rules.termsFor(past.period()).version();
        PeriodDate date = rules.model().timetable().of(past.period()).date();
        return date != null && date.end().toInstant().isAfter(received)
                ? refusal(past, Reason.INVALID, version, "The period has not ended. Send its bookings instead.")
                : first(past, new Answer(List.of(), null, version));
    }

    /** A rejection that is not stored. */
    public static Decision refusal(Request request, Reason reason, long version, @Nullable String detail) {
        return decision(request, new Answer(unrouted(request.parts()), reason, version), false, false, detail);
    }

    /** What a decision says of an allocation. */
    public static Decision.Routed routed(NetworkModel model, Allocation held) {
        Part part = held.part();
        int c = model.classNumber(part.classId());
        double usual = Revenue.ofPart(model, part, false).fares();
        boolean differs = part.fare() == null && Math.abs(held.fares() - usual) > 1e-9 * usual;
        return new Decision.Routed(
                part,
                c >= 0 && model.routes(c).length > 1 ? held.route() : null,
                differs ? held.fares() / part.quantity() : null);
    }

    static List<Decision.Routed> unrouted(List<Part> parts) {
        List<Decision.Routed> routed = new ArrayList<>(parts.size());
        parts.forEach(part -> routed.add(new Decision.Routed(part, null, null)));
        return routed;
    }

    private static Decision decision(
            Request request, Answer answer, boolean repeat, boolean cancelledSince, @Nullable String detail) {
        Outcome success = request instanceof Request.Cancel || request instanceof HoldRequest.Release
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
                detail,
                null,
                null,
                null,
                null,
                null,
                List.of());
    }
}
