package io.bookgate.inventory.gate;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.rule.Decisions;
import io.bookgate.inventory.rule.PeriodRule;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.rule.Submission;
import io.bookgate.inventory.stays.StayRule;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;

/** The whole of the selling logic, as a pure function. The ledger is only read: apply the ruling to change it. */
public final class DecisionRule {
    private DecisionRule() {}

    public static Ruling decide(Rulebook rules, Ledger ledger, Request request, Instant received) {
        if (request instanceof Request.Invalid) {
            return Ruling.of(withoutNetwork(request), ledger);
        } else if (request instanceof Request.Past past) {
            return Ruling.of(Decisions.onPast(rules, past, received), ledger);
        }
        return StayRule.concerns(rules, request)
                ? StayRule.decide(rules, ledger, request, received)
                : PeriodRule.decide(rules, ledger, Submission.of(request, received));
    }

    /**
     * Enters a published decision in a ledger that has lost it, without judging it again. Decisions must be restored in
     * their original order.
     *
     * <p>A decision that the ledger already has, a repeat, and a refusal that is not stored all change nothing. The
     * exception is a no-show whose stay has been reinstated since: it has no id by which it could be recognized, so it
     * is applied again.
     *
     * <p>A decision does not give its request's stamp or {@code showUpsKnown}. So the request's time is guessed, and a
     * close is restored as a plain close.
     */
    public static Ruling restore(Rulebook rules, Ledger ledger, Decision decision, Instant decidedAt) {
        return StayRule.concerns(decision)
                ? StayRule.restore(rules, ledger, decision, decidedAt)
                : PeriodRule.restore(rules, ledger, decision, decidedAt);
    }

    /** The decision on a request that is invalid, or is for a network that does not exist. */
    public static Decision withoutNetwork(Request request) {
        return request instanceof Request.Invalid invalid
                ? Decisions.refusal(request, Reason.INVALID, 0, invalid.detail())
                : Decisions.refusal(request, Reason.UNKNOWN_NETWORK, 0, null);
    }
}
