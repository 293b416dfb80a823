package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reconstructs the request from a published decision, so that the decision can be entered in the ledger like a new one.
 */
final class Restoration {
    private Restoration() {}

    /** The request as far as its decision tells; null if the decision changed nothing. */
    static @Nullable Request request(Decision decision) {
        if (Decisions.changesNothing(decision) || decision.type().equals("past")) {
            return null;
        }
        String network = decision.network();
        String period = decision.period();
        if (decision.outcome() == Outcome.CLOSED) {
            return Request.Close.of(network, period);
        }
        String id = requireNonNull(decision.id());
        List<Part> parts = decision.plainParts();
        return switch (decision.type()) {
            case "book" -> new Request.Book(network, period, id, parts, false, Stamp.NONE);
            case "hold" ->
                new HoldRequest.Hold(
                        new Request.Book(network, period, id, parts, false, Stamp.NONE), HoldRequest.Hold.USUAL);
            case "confirm" ->
                decision.reason() == null || decision.reason() == Reason.OVERRIDE
                        ? new HoldRequest.Confirm(network, period, id, false, Stamp.NONE)
                        : null;
            case "release", "expire" ->
                new HoldRequest.Release(network, period, id, decision.type().equals("expire"), Stamp.NONE);
            case "cancel" -> new Request.Cancel(network, period, id, Stamp.NONE);
            case "amend" ->
                new Request.Amend(
                        network,
                        period,
                        id,
                        requireNonNull(decision.changeId()),
                        parts.isEmpty() ? Amendment.LOST : Request.Change.to(parts, false),
                        Stamp.NONE);
            case "offer" ->
                decision.reason() != null
                        ? null
                        : parts.isEmpty()
                                ? Request.Offer.none(network, period, id)
                                : Request.Offer.of(
                                        network, period, id, parts.get(0).classId());
            case "no-show" -> decision.reason() == null ? new Request.NoShow(network, period, id, Stamp.NONE) : null;
            default -> throw new IllegalArgumentException("A decision of the type " + decision.type() + " is unknown.");
        };
    }

    /**
     * The submission with which to restore a decision. The request and the decision must use the ledger's spellings.
     */
    static Submission submission(Rulebook rules, Ledger ledger, Request request, Decision decision, Instant decidedAt) {
        Stamp stamp = time(rules, ledger, request, decidedAt).withCorrelationId(decision.correlationId());
        if (request instanceof Request.Amend amend) {
            return Submission.of(
                    new Request.Amend(
                            amend.network(), amend.period(), amend.id(), amend.changeId(), Amendment.LOST, stamp),
                    decidedAt);
        }
        if (!rules.model().products().any() || decision.parts().isEmpty()) {
            return Submission.of(request.withStamp(stamp), decidedAt);
        }
        return new Submission(request.withStamp(stamp), decidedAt, frees(rules, ledger, request, decision, decidedAt));
    }

    /**
     * Which periods a restored cancellation or no-show frees, since a stay may be cut short. A cancellation lists the
     * parts that it frees, and a no-show lists those that it keeps. On shadow mode's second ledger the stay may have
     * other periods, which the decision does not mention, so those are judged by the time.
     */
    private static Predicate<String> frees(
            Rulebook rules, Ledger ledger, Request request, Decision decision, Instant decidedAt) {
        List<String> listed = decision.plainParts().stream().map(Part::period).toList();
        Booking known =
                requireNonNullElse(ledger.booking(request.period(), requireNonNull(request.id())), Booking.UNSEEN);
        Set<String> held = known.parts().stream().map(Part::period).collect(Collectors.toSet());
        boolean noShow = request instanceof Request.NoShow;
        return period -> held.contains(period)
                ? listed.contains(period) != noShow
                : !ledger.status(period).closed()
                        && !rules.model().timetable().isOverdue(period, decidedAt)
                        && !(noShow && rules.daysApart(listed.get(0), period, decidedAt) < 0);
    }

    /**
     * Guesses the time of a restored request. It is normally the time of the decision. If the requests for the period's
     * ladders state their own times, it is the last time that they stated.
     */
    private static Stamp time(Rulebook rules, Ledger ledger, Request request, Instant decidedAt) {
        TimeLeft last = LadderOffers.present(rules, ledger, request.period(), decidedAt);
        return last.stated() && !last.byClock() && !(request instanceof Request.Close)
                ? Stamp.ofDaysBefore(last.wholeDays() ? Math.floor(last.days()) : last.days())
                : Stamp.NONE;
    }
}
