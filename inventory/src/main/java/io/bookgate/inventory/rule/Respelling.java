package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Request;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Converts period ids between a request's spelling and the ledger's. A ledger stores each period under the first
 * spelling that it saw.
 */
final class Respelling {
    private Respelling() {}

    /**
     * The request with the ledger's spellings. If it already uses them, the same object is returned at no extra cost.
     */
    static Request asStored(Request sent, Ledger ledger, ZoneId zone) {
        if (isAsStored(sent, ledger)) {
            return sent;
        }
        Map<String, String> opening = new HashMap<>();
        return sent.withPeriods(id -> {
            String stored = ledger.status(id) == PeriodStatus.UNOPENED ? ledger.spelling(id, zone) : id;
            return stored != null
                    ? stored
                    : opening.computeIfAbsent(PeriodIds.identity(id, zone), identity -> PeriodIds.asKey(id));
        });
    }

    private static boolean isAsStored(Request sent, Ledger ledger) {
        for (Part part : sent.parts()) {
            if (!part.period().equals(sent.period()) && ledger.status(part.period()) == PeriodStatus.UNOPENED) {
                return false;
            }
        }
        return ledger.status(sent.period()) != PeriodStatus.UNOPENED;
    }

    /** The decision in the spellings of a request that it answers. */
    static Decision like(Request request, Decision decision) {
        List<Decision.Routed> parts = new ArrayList<>(decision.parts().size());
        for (Decision.Routed routed : decision.parts()) {
            if (request.parts().size() == decision.parts().size()) {
                parts.add(routed.withPeriod(request.parts().get(parts.size()).period()));
            } else {
                parts.add(
                        routed.part().period().equals(decision.period())
                                ? routed.withPeriod(request.period())
                                : routed);
            }
        }
        return decision.withPeriods(request.period(), parts);
    }
}
