package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.AdvisedBooks;
import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.inventory.watch.SaleWatch;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rules and the books say about one request. It changes nothing. */
final class Lookup {
    private final Rulebook rules;
    private final NetworkModel model;
    private final Ledger ledger;
    private final Submission submission;
    private final Request request;
    private @Nullable Booking known;

    /** The status and terms of the request's own period, cached because judging and entering both use them often. */
    private @Nullable PeriodStatus status;

    private @Nullable Terms terms;

    /** A cache of one entry: the period whose time left was last asked for, and that time. */
    private @Nullable String timed;

    private double timeLeft;

    Lookup(Rulebook rules, Ledger ledger, Submission submission) {
        this.rules = rules;
        this.ledger = ledger;
        this.submission = submission;
        model = rules.model();
        request = submission.request();
    }

    Rulebook rules() {
        return rules;
    }

    NetworkModel model() {
        return model;
    }

    Ledger ledger() {
        return ledger;
    }

    Request request() {
        return request;
    }

    Instant received() {
        return submission.received();
    }

    /** The status of the period that the request is filed under. */
    PeriodStatus status() {
        if (status == null) {
            status = ledger.status(request.period());
        }
        return status;
    }

    /** The key of the booking that the request is about. */
    Key.Entry key() {
        return new Key.Entry(request.period(), requireNonNull(request.id()));
    }

    /** The booking that the request is about. It is read only once. */
    Booking booking() {
        if (known == null) {
            known = requireNonNullElse(ledger.get(key()), Booking.UNSEEN);
        }
        return known;
    }

    /** The booking's allocations that the request frees or, if {@code freed} is false, those that it keeps. */
    List<Allocation> allocations(boolean freed) {
        List<Allocation> found = new ArrayList<>(booking().allocations());
        found.removeIf(held -> submission.frees().test(held.part().period()) != freed);
        return List.copyOf(found);
    }

    /** The request's own period, followed by the other periods of these parts. */
    List<String> periods(List<Part> parts) {
        if (parts.size() == 1 && parts.get(0).period().equals(request.period())) {
            return List.of(request.period());
        }
        List<String> periods = new ArrayList<>(1 + parts.size());
        periods.add(request.period());
        for (Part part : parts) {
            if (!periods.contains(part.period())) {
                periods.add(part.period());
            }
        }
        return periods;
    }

    /**
     * The periods of these allocations, which need not include the request's own period. If there are no allocations,
     * it is the request's own period alone.
     */
    List<String> periodsOf(List<Allocation> allocations) {
        List<String> periods = new ArrayList<>(allocations.size());
        allocations.forEach(held -> periods.add(held.part().period()));
        return periods.isEmpty() ? List.of(request.period()) : periods;
    }

    /** Whether the request is taken whatever the controls say, or has been decided elsewhere. */
    boolean isSettled() {
        return request.force() || request.stamp().actual() != null;
    }

    /**
     * The final reason for refusal, or null to accept. Force, or the old system's answer in shadow mode, takes
     * precedence over the refusal that the controls and ceilings gave.
     */
    @Nullable
    Reason verdict(@Nullable Reason refusal) {
        return request.stamp().actual() == Outcome.REJECTED ? Reason.ELSEWHERE : isSettled() ? null : refusal;
    }

    boolean sells(String classId) {
        return model.classNumber(classId) >= 0;
    }

    Terms terms(Part part) {
        return part.period().equals(request.period()) ? ownTerms() : rules.termsFor(part.period());
    }

    private Terms ownTerms() {
        if (terms == null) {
            terms = rules.termsFor(request.period());
        }
        return terms;
    }

    double daysBefore(String period) {
        if (!period.equals(timed)) {
            timeLeft = rules.daysBefore(period, request.period(), request.stamp(), received());
            timed = period;
        }
        return timeLeft;
    }

    Claim claim(Part part) {
        return Claim.of(terms(part).model(), part, daysBefore(part.period()));
    }

    /** What a claim holds on its chosen route. */
    Allocation allocation(Part part, Claim claim) {
        List<String> route = model.bookingClass(claim.classNumber()).routes().get(claim.route());
        return new Allocation(part, route, claim.units(), claim.use(0), claim.use(1), claim.value());
    }

    /** Notes what is on sale, in a draft of these books. */
    SaleWatch watch(LedgerDraft draft) {
        return new SaleWatch(rules, draft, request, received(), ledger instanceof AdvisedBooks);
    }

    List<Decision.Routed> routed(List<Allocation> allocations) {
        List<Decision.Routed> parts = new ArrayList<>(allocations.size());
        for (Allocation allocation : allocations) {
            parts.add(Decisions.routed(model, allocation));
        }
        return parts;
    }

    long version() {
        return ownTerms().version();
    }

    /** The request's first answer. */
    Decision answer(List<Decision.Routed> parts, @Nullable Reason reason) {
        return Decisions.first(request, new Answer(parts, reason, version()));
    }

    /** A refusal that is not stored, so a retry is judged again. */
    Decision refuse(Reason reason, @Nullable String detail) {
        return Decisions.refusal(request, reason, version(), detail);
    }
}
