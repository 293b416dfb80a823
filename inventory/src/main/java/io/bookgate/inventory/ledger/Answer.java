package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored answer to a request, which a retry gets again.
 *
 * @param parts as the decision reports them
 * @param reason null unless the request was rejected
 */
public record Answer(List<Decision.Routed> parts, @Nullable Reason reason, long limitsVersion) {
    public static Answer of(Decision decision) {
        return new Answer(decision.parts(), decision.reason(), decision.limitsVersion());
    }

    /** The parts without their routes. */
    public List<Part> plainParts() {
        Part[] plain = new Part[parts.size()];
        for (int i = 0; i < plain.length; i++) {
            plain[i] = parts.get(i).part();
        }
        return List.of(plain);
    }
}
