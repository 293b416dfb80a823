package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.ArrayList;
import java.util.List;

/**
 * Accepts or rejects an amendment as a whole. Space in closed periods stays as it is, giving space back is always
 * allowed, and added space is judged like a booking.
 */
final class AmendmentJudge {
    private final Lookup lookup;
    private final PeriodChecks checks;
    private final Request.Amend amend;
    private final Booking known;

    AmendmentJudge(Lookup lookup, PeriodChecks checks, Request.Amend amend) {
        this.lookup = lookup;
        this.checks = checks;
        this.amend = amend;
        known = lookup.booking();
    }

    Decision decide() {
        Amendment earlier = lookup.ledger().amendment(amend.period(), amend.id(), amend.changeId());
        if (earlier != null) {
            return earlier.isRepeatedBy(amend.change())
                    ? Decisions.repeat(amend, earlier.answer(), known.wasCancelled())
                    : lookup.refuse(Reason.ID_CONFLICT, Decisions.CHANGE_ID_TAKEN);
        }
        if (known.isHeld()) {
            return lookup.refuse(
                    Reason.INVALID, "This id is a hold. Confirm it first, or release it and ask for another.");
        }
        boolean givesParts = !amend.parts().isEmpty();
        if (!givesParts && known.allocations().size() > 1) {
            return lookup.refuse(Reason.INVALID, "This booking is in parts. Give all that it is to hold as parts.");
        }
        List<String> periods = lookup.periodsOf(known.allocations());
        if (!(givesParts && known.live()) && (checks.anyClosed(periods) || checks.anyOverdue(periods))) {
            return closed();
        }
        List<Part> wanted = wanted();
        Decision passing = checks.refuseTooMany(periods);
        passing = passing != null ? passing : checks.refuseUnknownClass(givesParts ? withoutHeld(wanted) : wanted);
        if (passing != null) {
            return passing;
        }
        return known.live()
                ? change(new AmendedParts(lookup, wanted))
                : lookup.answer(List.of(), Reason.UNKNOWN_BOOKING);
    }

    /** The wanted parts without those that the booking already has unchanged, whose class may no longer exist. */
    private List<Part> withoutHeld(List<Part> wanted) {
        List<Part> others = new ArrayList<>(wanted);
        known.parts().forEach(others::remove);
        return others;
    }

    private List<Part> wanted() {
        String classId = amend.change().classId();
        if (amend.parts().isEmpty() && known.live()) {
            return List.of(known.parts().get(0).with(amend.change()));
        }
        return classId == null ? amend.parts() : List.of(Part.of(amend.period(), classId, 1));
    }

    private Decision change(AmendedParts parts) {
        List<Part> growing = parts.growing();
        List<String> changed = parts.changedPeriods();
        Decision passing =
                checks.refuseUnknown(growing.stream().map(Part::period).toList());
        if (passing != null) {
            return passing;
        }
        if (checks.isTooLate(changed, growing)) {
            return closed();
        }
        passing = checks.refuseToOpen(changed, growing);
        if (passing != null) {
            return passing;
        }
        Quote quote = parts.judge();
        Reason reason = lookup.verdict(quote.refusal());
        return reason == null
                ? lookup.answer(lookup.routed(parts.held()), null)
                : quote.explain(lookup.answer(Decisions.unrouted(parts.parts()), reason));
    }

    private Decision closed() {
        // A stored amendment keeps no ladder in its answer.
        List<Part> named = amend.parts().stream()
                .map(part -> Part.of(part.period(), part.classId(), part.quantity()))
                .toList();
        return lookup.answer(Decisions.unrouted(named), Reason.PERIOD_CLOSED);
    }
}
