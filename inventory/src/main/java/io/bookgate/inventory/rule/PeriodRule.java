package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;

/**
 * Decides a request that names its periods and classes. It rewrites the periods' ids as the ledger spells them, and
 * then has the request judged and entered. In shadow mode it does that on two ledgers.
 */
public final class PeriodRule {
    private PeriodRule() {}

    @SuppressWarnings("ReferenceEquality") // A request that needs no respelling is the very same object.
    public static Ruling decide(Rulebook rules, Ledger ledger, Submission sent) {
        Request request =
                Respelling.asStored(sent.request(), ledger, rules.network().timeZone());
        Ruling ruling = asStored(rules, ledger, sent.with(request));
        return request == sent.request() ? ruling : ruling.shownAs(Respelling.like(sent.request(), ruling.decision()));
    }

    private static Ruling asStored(Rulebook rules, Ledger ledger, Submission submission) {
        if (isShadow(rules)) {
            return new Shadow(rules, ledger, submission).decide();
        }
        Lookup lookup = new Lookup(rules, ledger, submission);
        Decision decision = submission.request().stamp().actual() == null
                ? Judge.decide(lookup)
                : lookup.refuse(
                        Reason.INVALID,
                        "actual is given, but the network is live and Bookgate decides. Leave it out, or set mode: shadow.");
        return new Ruling(decision, Bookkeeper.enter(lookup, decision));
    }

    /** Enters a decision that has been published, without judging it. */
    public static Ruling restore(Rulebook rules, Ledger ledger, Decision decision, Instant decidedAt) {
        Request sent = Restoration.request(decision);
        if (sent == null) {
            return Ruling.of(decision, ledger);
        }
        Request request = Respelling.asStored(sent, ledger, rules.network().timeZone());
        Decision stored = Respelling.like(request, decision);
        Submission submission = Restoration.submission(rules, ledger, request, stored, decidedAt);
        LedgerDraft entries = isShadow(rules)
                ? new Shadow(rules, ledger, submission).enter(stored)
                : Bookkeeper.enter(new Lookup(rules, ledger, submission), stored);
        return new Ruling(stored, entries).shownAs(decision);
    }

    private static boolean isShadow(Rulebook rules) {
        return rules.network().mode() == Network.Mode.SHADOW;
    }
}
