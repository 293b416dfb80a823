package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers a booking or a hold, and the later requests to cancel, confirm or release it or to report a no-show. */
final class BookingJudge {
    private final Lookup lookup;
    private final PeriodChecks checks;
    private final Request request;
    private final Booking known;

    BookingJudge(Lookup lookup, PeriodChecks checks) {
        this.lookup = lookup;
        this.checks = checks;
        request = lookup.request();
        known = lookup.booking();
    }

    /** Answers a booking or, if {@code expiresAt} is given, a hold. */
    Decision book(@Nullable Instant expiresAt) {
        Answer earlier = known.booked();
        if (earlier != null) {
            return again(earlier, expiresAt != null);
        }
        List<Part> parts = request.parts();
        List<String> periods = lookup.periods(parts);
        Decision passing = checks.refuseUnknown(periods);
        if (passing != null) {
            return passing;
        }
        // A cancellation that arrived before its booking may be stored under a period that has closed since. Only the
        // periods of the booking's parts count then.
        if (checks.isTooLate(
                known.cancelled() == null
                        ? periods
                        : parts.stream().map(Part::period).toList(),
                parts)) {
            return lookup.answer(Decisions.unrouted(parts), Reason.PERIOD_CLOSED);
        }
        passing = checks.refuseToOpen(periods, parts);
        passing = passing != null ? passing : checks.refuseUnknownClass(parts);
        if (passing != null) {
            return passing;
        }
        Quote quote = Quote.of(lookup, parts);
        Reason reason = known.cancelled() != null ? Reason.CANCELLED_FIRST : lookup.verdict(quote.refusal());
        if (reason != null) {
            return quote.explain(lookup.answer(Decisions.unrouted(Allocation.parts(quote.allocations())), reason));
        }
        Decision accepted = lookup.answer(lookup.routed(quote.allocations()), null);
        return expiresAt == null ? accepted : accepted.withExpiry(expiresAt);
    }

    private Decision again(Answer earlier, boolean asHold) {
        boolean same = (known.hold() != null) == asHold
                && earlier.plainParts().stream().map(Part::asAsked).toList().equals(request.parts());
        return same
                ? about(Decisions.repeat(request, earlier, known.wasCancelled()))
                : lookup.refuse(Reason.ID_CONFLICT, "This id was used for another booking or hold. Use a new id.");
    }

    /** Answers a cancellation. The decision lists the parts that are given back. */
    Decision cancel() {
        if (known.cancelled() != null) {
            Decision again = Decisions.repeat(request, known.cancelled(), false);
            return state() == CheckoutHold.State.CONFIRMED ? again : about(again);
        }
        List<Allocation> freed = lookup.allocations(true);
        List<String> periods = lookup.periodsOf(freed);
        if ((!known.isHeld() && checks.anyClosed(periods))
                || (lookup.status() == PeriodStatus.UNOPENED && checks.anyOverdue(periods))) {
            return lookup.answer(lookup.routed(freed), Reason.PERIOD_CLOSED);
        }
        Decision tooMany = checks.refuseTooMany(periods);
        if (tooMany != null) {
            return tooMany;
        }
        Decision answer = lookup.answer(lookup.routed(freed), known.live() ? null : Reason.UNKNOWN_BOOKING);
        return known.isHeld() ? about(answer) : answer;
    }

    /** Answers a no-show. The decision lists the parts that stay on the books. */
    Decision noShow() {
        if (!known.live() || known.isHeld() || known.wasCancelled()) {
            return lookup.refuse(Reason.UNKNOWN_BOOKING, null);
        }
        return known.noShow()
                ? Decisions.repeat(
                        request, new Answer(lookup.routed(known.allocations()), null, lookup.version()), false)
                : lookup.answer(lookup.routed(lookup.allocations(false)), null);
    }

    Decision confirm() {
        CheckoutHold hold = known.hold();
        if (hold == null || hold.state() == CheckoutHold.State.REJECTED) {
            return lookup.refuse(Reason.UNKNOWN_BOOKING, "No hold has been granted under this id. Ask for one first.");
        } else if (hold.state() == CheckoutHold.State.CONFIRMED) {
            return about(Decisions.repeat(request, requireNonNull(known.booked()), known.wasCancelled()));
        } else if (hold.state() == CheckoutHold.State.STOPPED) {
            Answer freed = requireNonNull(known.cancelled());
            return about(Decisions.repeat(
                    request, new Answer(freed.parts(), Reason.OVERRIDE, freed.limitsVersion()), false));
        } else if (!known.isHeld()
                || !lookup.received().isBefore(hold.expiresAt())
                || checks.anyClosed(lookup.periodsOf(known.allocations()))) {
            String became = hold.state() == CheckoutHold.State.RELEASED ? "was released" : "has expired";
            return about(lookup.refuse(Reason.HOLD_EXPIRED, "The hold " + became + ". Ask again, under a new id."));
        }
        // In shadow mode the old system has made the sale.
        boolean settled = request.force() || lookup.rules().network().mode() == Network.Mode.SHADOW;
        return about(
                !settled && known.parts().stream().anyMatch(this::isStopped)
                        ? lookup.answer(lookup.routed(known.allocations()), Reason.OVERRIDE)
                        : Decisions.first(request, requireNonNull(known.booked())));
    }

    private boolean isStopped(Part part) {
        return lookup.rules().settingsFor(part.period(), part.classId()).stopsSales();
    }

    /**
     * Answers a release. If the hold is unknown or was refused, the release is treated as a cancellation, so it works
     * even when it arrives before the hold.
     */
    Decision release() {
        boolean sold = state() == null ? known.live() || known.wasCancelled() : state() == CheckoutHold.State.CONFIRMED;
        return sold
                ? lookup.refuse(Reason.HOLD_CONFIRMED, "This id is a booking. To give its space back, cancel it.")
                : cancel();
    }

    private CheckoutHold.@Nullable State state() {
        CheckoutHold hold = known.hold();
        return hold == null ? null : hold.state();
    }

    /** A decision with the expiry of the hold that it is about, if one was granted. */
    private Decision about(Decision decision) {
        CheckoutHold hold = known.hold();
        return hold == null || hold.state() == CheckoutHold.State.REJECTED
                ? decision
                : decision.withExpiry(hold.expiresAt());
    }
}
