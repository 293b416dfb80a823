package io.bookgate.inventory.rule;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import org.jspecify.annotations.Nullable;

/** The limit and the price that one request ran into, so that its refusal can name the one that decided it. */
final class RefusalFigures {
    private double limit = Double.NaN;
    private double price = Double.NaN;

    /** Notes why one part was refused. */
    void refused(Reason reason, Terms terms, Claim claim) {
        if (reason == Reason.LIMIT) {
            limit = terms.limit(claim.classNumber);
        } else if (reason == Reason.BID_PRICE && !Terms.covers(claim.value, claim.price)) {
            price = claim.price;
        }
    }

    /** Null if fares pay a price, and otherwise the reason. */
    @Nullable
    Reason pays(double value, double asked) {
        price = asked;
        return Terms.covers(value, asked) ? null : Reason.BID_PRICE;
    }

    /** Past a virtual capacity no price would do, and none is given. */
    Decision addTo(Decision decision) {
        if (decision.reason() == Reason.LIMIT && Double.isFinite(limit)) {
            return decision.withFigures(limit, null);
        }
        return decision.reason() == Reason.BID_PRICE && Double.isFinite(price)
                ? decision.withFigures(null, price < 1e9 ? Math.rint(price * 1e6) / 1e6 : price)
                : decision;
    }
}
