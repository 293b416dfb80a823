package io.bookgate.inventory.stays;

import io.bookgate.inventory.rule.Starts;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.util.List;

/** Words the rule's decisions about nights as decisions about a stay. */
final class StayAnswers {
    private StayAnswers() {}

    /**
     * The answer to a request, given the rule's.
     *
     * @param held what the stay had before
     * @param shown the nights that the answer describes
     */
    static Decision of(Rulebook rules, Request request, Decision entry, List<Part> held, List<Part> shown) {
        boolean explains = entry.reason() == Reason.OVERRIDE && !entry.repeat();
        Double price = entry.bidPrice();
        return new Decision(
                request.type(),
                request.network(),
                StayRequest.PERIOD,
                request.id(),
                request.changeId(),
                List.of(),
                entry.outcome(),
                entry.reason(),
                entry.limitsVersion(),
                entry.repeat(),
                entry.cancelled(),
                request.stamp().correlationId(),
                explains
                        ? restriction(
                                rules,
                                request instanceof StayRequest.Amend ? held : List.of(),
                                shown,
                                !(request instanceof StayRequest.Confirm))
                        : entry.detail(),
                entry.expiresAt(),
                entry.advice(),
                entry.limit(),
                price == null ? null : inCents(price),
                shown.isEmpty() ? null : Stay.of(shown),
                List.of(entry));
    }

    /** In a sentence, the first restriction that a stay would break by holding other nights. */
    static String restriction(Rulebook rules, List<Part> held, List<Part> wanted, boolean arrivalCounts) {
        Starts.Breach breach = arrivalCounts ? Starts.breach(rules, held, wanted, false) : null;
        if (breach instanceof Starts.Breach.Barred barred) {
            return barred.period() + " is closed to arrivals.";
        } else if (breach instanceof Starts.Breach.TooShort tooShort) {
            return "A stay from " + tooShort.period() + " must have at least " + tooShort.shortest() + " nights.";
        }
        return Starts.added(held, wanted)
                .filter(night ->
                        rules.settingsFor(night.period(), night.classId()).stopsSales())
                .map(night -> "Sales are stopped for the night of " + night.period() + ".")
                .findFirst()
                .orElse("A manual limit of its room type has been reached.");
    }

    /** Rounded up. The allowance is well within that by which a price may fall short and still be a tie. */
    static double inCents(double price) {
        return Math.ceil(100 * price * (1 - 1e-13)) / 100;
    }
}
