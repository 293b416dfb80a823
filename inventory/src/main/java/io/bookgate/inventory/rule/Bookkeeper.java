package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.Counted;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Enters a decision in the ledger, without judging it. New decisions and those that are being restored go through the
 * same code. Anything that the ledger already has is left as it is.
 */
final class Bookkeeper {
    private final Lookup lookup;
    private final Request request;
    private final Decision decision;
    private final Answer answer;
    private final LedgerDraft draft;
    private final Posting posting;

    private Bookkeeper(Lookup lookup, Decision decision) {
        this.lookup = lookup;
        this.decision = decision;
        request = lookup.request();
        answer = Answer.of(decision);
        draft = new LedgerDraft(lookup.ledger());
        posting = new Posting(lookup, draft);
    }

    /** Enters a decision, and returns a draft with the entries that change. */
    static LedgerDraft enter(Lookup lookup, Decision decision) {
        Bookkeeper keeper = new Bookkeeper(lookup, decision);
        keeper.enter();
        return keeper.draft;
    }

    private void enter() {
        if (request instanceof Request.Close close && isAccepted()) {
            close(close);
        } else if (request instanceof Request.Offer offer && isAccepted()) {
            report(offer);
        } else if (Decisions.changesNothing(decision)) {
            return;
        } else if (request instanceof Request.Book || request instanceof HoldRequest.Hold) {
            book();
        } else if (request instanceof HoldRequest.Confirm) {
            confirm();
        } else if (request instanceof Request.Cancel || request instanceof HoldRequest.Release) {
            cancel();
        } else if (request instanceof Request.Amend amend) {
            amend(amend);
        } else if (request instanceof Request.NoShow) {
            noShow();
        }
    }

    private boolean isAccepted() {
        return answer.reason() == null;
    }

    /** A close that comes again may still say that the show-ups are known. */
    private void close(Request.Close close) {
        PeriodStatus before = lookup.status();
        if (!before.closed()) {
            posting.watch().closing();
        }
        if (!before.closed() || (before == PeriodStatus.CLOSED && close.showUpsKnown())) {
            draft.put(close.period(), close.showUpsKnown() ? PeriodStatus.SETTLED : PeriodStatus.CLOSED);
            draft.aggregateIsDue(close.period());
        }
    }

    /** Enters a reported offer. Even a report of an unchanged offer shows how long that offer has been open. */
    private void report(Request.Offer offer) {
        if (!lookup.status().closed()) {
            posting.open(List.of());
            posting.watch()
                    .reported(
                            offer.ladder(),
                            offer.closed() ? null : answer.parts().get(0).part());
        }
    }

    private void book() {
        Booking known = lookup.booking();
        if (known.booked() != null) {
            return;
        }
        Booking asked = known;
        if (answer.reason() != Reason.PERIOD_CLOSED) {
            posting.open(request.parts());
            asked = known.holding(allocations(), Stretch.of(lookup.model(), answer.plainParts()));
        }
        posting.watch().answered(asked.allocations(), answer.reason());
        CheckoutHold hold = request instanceof HoldRequest.Hold ? hold(asked) : null;
        for (Counted each : hold == null ? asked.counted() : List.<Counted>of()) {
            if (isAccepted()) {
                posting.exchange(null, each);
            }
            posting.countDemand(each, each.part().quantity(), isAccepted());
        }
        file((isAccepted() ? asked : known).booked(answer, hold));
    }

    private CheckoutHold hold(Booking asked) {
        asked.counted().forEach(isAccepted() ? posting::hold : posting::refuseHold);
        Instant expiresAt = requireNonNullElse(decision.expiresAt(), lookup.received());
        return isAccepted()
                ? new CheckoutHold(
                        CheckoutHold.State.HELD,
                        expiresAt,
                        asked.allocations().stream().map(posting::span).toList())
                : new CheckoutHold(CheckoutHold.State.REJECTED, expiresAt, List.of());
    }

    /**
     * The allocations of the decision's parts. If a part's class no longer exists, only the decision's own figures are
     * used.
     */
    private List<Allocation> allocations() {
        List<Allocation> allocations = new ArrayList<>(answer.parts().size());
        for (Decision.Routed routed : answer.parts()) {
            Part part = routed.part();
            Allocation usual = lookup.sells(part.classId())
                    ? lookup.allocation(part, lookup.claim(part))
                    : new Allocation(part, List.of(), part.quantity(), part.quantity(), 0, 0);
            List<String> route = routed.route();
            allocations.add((route == null ? usual : usual.on(route))
                    .soldFor(Revenue.ofPart(lookup.model(), routed, false).fares()));
        }
        return allocations;
    }

    /** A confirmation that is refused because sales have been stopped frees its hold, as a release would. */
    private void confirm() {
        Booking known = lookup.booking();
        if (known.isHeld() && isAccepted()) {
            List<Integer> spans = requireNonNull(known.hold()).spans();
            List<Counted> held = known.counted();
            // A run comes last, and was asked for when its first part was.
            for (int i = 0; i < held.size(); i++) {
                posting.confirm(held.get(i), spans.get(i < spans.size() ? i : 0));
            }
            file(known.with(CheckoutHold.State.CONFIRMED));
        } else if (known.isHeld() && answer.reason() == Reason.OVERRIDE) {
            lapse(new Answer(answer.parts(), null, answer.limitsVersion()), CheckoutHold.State.STOPPED);
        }
    }

    private void lapse(Answer freed, CheckoutHold.State state) {
        Booking known = lookup.booking();
        posting.open(known.parts());
        known.counted().forEach(posting::lapse);
        file(known.emptied().cancelled(freed).with(state));
    }

    private void cancel() {
        Booking known = lookup.booking();
        if (known.cancelled() != null) {
            return;
        }
        if (answer.reason() == Reason.PERIOD_CLOSED) {
            file(known.cancelled(answer));
        } else if (known.isHeld()) {
            boolean expired = request instanceof HoldRequest.Release release && release.expired();
            lapse(answer, expired ? CheckoutHold.State.EXPIRED : CheckoutHold.State.RELEASED);
        } else {
            // A stay that is cut short does not count as a cancelled run, since the guest did arrive.
            List<Allocation> kept = lookup.allocations(false);
            giveBack(kept.isEmpty() ? known : known.holding(lookup.allocations(true), null));
            file((kept.isEmpty() ? known.emptied() : known.holding(kept, known.run())).cancelled(answer));
        }
    }

    private void giveBack(Booking freed) {
        posting.open(freed.parts());
        for (Counted each : freed.counted()) {
            posting.cancel(each);
            if (freed.noShow()) {
                posting.countNoShow(each, -1);
            }
        }
    }

    private void noShow() {
        Booking known = lookup.booking();
        if (!isAccepted() || !known.live() || known.isHeld() || known.noShow()) {
            return;
        }
        List<Allocation> freed = lookup.allocations(true);
        if (!freed.isEmpty()) {
            giveBack(known.holding(freed, null));
        }
        Booking missed = known.holding(lookup.allocations(false), known.run());
        missed.counted().forEach(each -> posting.countNoShow(each, 1));
        file(missed.withNoShow(true));
    }

    private void amend(Request.Amend amend) {
        Key.Change key = new Key.Change(amend.period(), amend.id(), amend.changeId());
        if (draft.get(key) != null) {
            return;
        }
        if (answer.reason() != Reason.PERIOD_CLOSED) {
            posting.open(List.of());
            if (lookup.booking().live() && !answer.parts().isEmpty()) {
                AmendmentEntries entries = new AmendmentEntries(lookup, posting, allocations());
                if (isAccepted()) {
                    file(entries.accept());
                } else {
                    entries.refuse();
                }
            }
        }
        if (isKept()) {
            draft.put(key, new Amendment(amend.change(), answer));
        }
    }

    private void file(Booking booking) {
        if (isKept()) {
            draft.put(lookup.key(), booking);
        }
    }

    /**
     * Whether to store the request's answer. In a period that keeps no entries the answer is "period-closed", which a
     * retry gets again without anything being stored.
     */
    private boolean isKept() {
        return draft.status(request.period()).kept() || !lookup.booking().equals(Booking.UNSEEN);
    }
}
