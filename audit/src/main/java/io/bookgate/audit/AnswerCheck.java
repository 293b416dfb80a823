package io.bookgate.audit;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;

/** Checks that every later answer to an id agrees with the first one. */
final class AnswerCheck {
    private final Periods periods;
    private final Missing missing;
    private final Findings findings;

    AnswerCheck(Periods periods, Missing missing, Findings findings) {
        this.periods = periods;
        this.missing = missing;
        this.findings = findings;
    }

    /** Stores the decision and returns true if it is a first answer. Otherwise checks it against the first answer. */
    boolean isFirst(PeriodBooks home, Decision decision) {
        FirstAnswer first = home.firstAnswer(decision.type(), decision);
        FirstAnswer answer = of(decision, home);
        boolean conflict = decision.reason() == Reason.ID_CONFLICT;
        // A period that has not opened stores no answer, so its id is free after a refusal as closed.
        boolean free = first == null || !first.stored();
        if (free && !conflict && !decision.repeat()) {
            home.file(decision.type(), decision, answer);
            return true;
        }
        if (first == null) {
            if (!missing.mayConcern(Fingerprint.of(decision.id()))) {
                findings.fault(Fault.Kind.TWO_ANSWERS, decision, "it refers to a first answer that was never given");
            }
        } else if (conflict) {
            if (HoldCheck.family(decision.type()).equals("book") && first.asked() == answer.asked()) {
                findings.fault(Fault.Kind.TWO_ANSWERS, decision, "a retry with the same content was called a conflict");
            }
        } else if (decision.repeat()) {
            checkRepeat(home, first, answer, decision);
        } else if (decision.reason() != Reason.PERIOD_CLOSED
                || !(home.closed || missing.afterLoss() || first.reason() == decision.reason())) {
            findings.fault(
                    Fault.Kind.TWO_ANSWERS, decision, "decided again: " + first.said() + ", then " + answer.said());
        } else if (first.reason() != Reason.PERIOD_CLOSED) {
            findings.unchecked(FormerRules.EXPIRED_AS_CLOSED);
        }
        return false;
    }

    FirstAnswer of(Decision decision, PeriodBooks home) {
        Fingerprint given = new Fingerprint().add(decision.limitsVersion());
        decision.parts().forEach(routed -> given.add(routed.part().classId()).add(String.valueOf(routed.route())));
        return new FirstAnswer(
                decision.outcome(),
                decision.reason(),
                home.openedAs != PeriodBooks.UNOPENED,
                decision.type().equals("hold") ? ~fingerprintOfParts(decision) : fingerprintOfParts(decision),
                given.value());
    }

    /** The answer that a release would have got, in place of a decision that freed a hold. */
    FirstAnswer asRelease(Decision decision, PeriodBooks home) {
        FirstAnswer given = of(decision, home);
        return new FirstAnswer(Outcome.CANCELLED, null, true, given.asked(), given.given());
    }

    long fingerprintOfParts(Decision decision) {
        Fingerprint fingerprint = new Fingerprint();
        for (Decision.Routed routed : decision.parts()) {
            fingerprint.add(periods.get(routed.part().period()).number).add(routed.part());
        }
        return fingerprint.value();
    }

    private void checkRepeat(PeriodBooks home, FirstAnswer first, FirstAnswer again, Decision repeat) {
        if (!first.saysTheSameAs(again)) {
            findings.fault(
                    Fault.Kind.TWO_ANSWERS, repeat, "its repeat differs: " + first.said() + ", then " + again.said());
        }
        boolean cancelled = first.outcome() == Outcome.ACCEPTED && home.booking(repeat) == null;
        if (HoldCheck.family(repeat.type()).equals("book")
                && repeat.cancelled() != cancelled
                && !missing.mayHaveChanged(Fingerprint.of(repeat.id()))) {
            findings.fault(Fault.Kind.TWO_ANSWERS, repeat, "its repeat is wrong about whether it was cancelled");
        }
    }
}
