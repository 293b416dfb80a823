package io.bookgate.inventory.stays;

import io.bookgate.inventory.rule.Starts;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates the rule's decisions about nights into decisions about a stay. */
final class StayAnswers {
    private StayAnswers() {}

    /**
     * The answer to a request, given the rule's.
     * @param shown the nights that the answer describes
     */
    static Decision of(Request request, Decision entry, List<Part> shown, @Nullable String detail) {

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
                detail,
                entry.expiresAt(),
                entry.advice(),
                entry.limit(),
                entry.bidPrice(),
                shown.isEmpty() ? null : Stay.of(shown),
                List.of(entry));
    }

    /** In a sentence, the first restriction that a stay would break by holding other nights. */
    static String restriction(Rulebook rules, List<Part> held, List<Part> wanted, boolean begun) {
        Starts.Breach breach = Starts.breach(rules, held, wanted, begun);
        if (breach instanceof Starts.Breach.Barred barred) {
            return barred.period() + " is closed to arrivals.";
        } else if (breach instanceof Starts.Breach.TooShort tooShort) {
            return "A stay from " + tooShort.period() + " must have at least " + tooShort.shortest() + " nights.";
        }
        return stop(rules, held, wanted);
    }

    /** In a sentence, the stop sell or manual limit that refused one of the added nights. */
    static String stop(Rulebook rules, List<Part> held, List<Part> wanted) {
        return Starts.added(held, wanted)
                .filter(night ->
                        rules.settingsFor(night.period(), night.classId()).stopsSales())
                .map(night -> "Sales are stopped for the night of " + night.period() + ".")
                .findFirst()
                .orElse("A manual limit of its room type has been reached.");
    }
}
