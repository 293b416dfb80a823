package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * Decides the answer to a request from the rulebook and the ledger, and changes nothing. It tests the reasons for a
 * rejection in their order of precedence.
 */
final class Judge {
    private Judge() {}

    static Decision decide(Lookup lookup) {
        Request request = lookup.request();
        PeriodChecks checks = new PeriodChecks(lookup);
        // An open period that the schedule no longer has takes no new bookings, but its bookings can still be cancelled
        // and it can be closed.
        Decision unknown =
                lookup.status() == PeriodStatus.UNOPENED ? checks.refuseUnknown(List.of(request.period())) : null;
        if (unknown != null) {
            return unknown;
        } else if (request instanceof Request.Offer offer) {
            return OfferJudge.report(lookup, checks, offer);
        } else if (request instanceof Request.Close) {
            Answer done = new Answer(List.of(), null, lookup.version());
            return lookup.status().closed() ? Decisions.repeat(request, done, false) : Decisions.first(request, done);
        } else if (lookup.status() == PeriodStatus.FREED && lookup.booking().equals(Booking.UNSEEN)) {
            // Once a period is freed, a new id cannot be distinguished from one that was accepted.
            return lookup.refuse(Reason.ANSWER_EXPIRED, Decisions.ANSWERS_GONE);
        } else if (request instanceof Request.Amend amend) {
            return new AmendmentJudge(lookup, checks, amend).decide();
        }
        BookingJudge judge = new BookingJudge(lookup, checks);
        if (request instanceof Request.Book) {
            return judge.book(null);
        } else if (request instanceof HoldRequest.Hold hold) {
            return judge.book(lookup.received().plus(hold.expiresIn()).truncatedTo(ChronoUnit.MILLIS));
        } else if (request instanceof HoldRequest.Confirm) {
            return judge.confirm();
        } else if (request instanceof HoldRequest.Release) {
            return judge.release();
        } else if (request instanceof Request.Cancel) {
            return judge.cancel();
        } else if (request instanceof Request.NoShow) {
            return judge.noShow();
        }
        throw new IllegalArgumentException("No rule decides a request of the type " + request.type() + ".");
    }
}
