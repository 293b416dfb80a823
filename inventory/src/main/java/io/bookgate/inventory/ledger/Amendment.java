package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import java.util.List;
import java.util.Map;

/** An amendment's content, and the answer that is stored for its retries. */
public record Amendment(Request.Change change, Answer answer) {
    /**
     * A placeholder for the content of an amendment that was restored from its decision, which gives only the result.
     */
    public static final Request.Change LOST = new Request.Change("\0", null, 0.0, 0.0, 0.0, List.of(), false);

    /** Whether a change that comes with the same changeId is a retry of this amendment. */
    public boolean isRepeatedBy(Request.Change other) {
        if (!change.equals(LOST)) {
            return change.equals(other);
        }
        List<Part> results = answer.plainParts();
        return other.parts().isEmpty()
                ? results.stream().allMatch(result -> result.with(other).equals(result))
                : results.isEmpty() || places(results).equals(places(other.parts()));
    }

    private static List<Map.Entry<String, Integer>> places(List<Part> parts) {
        return parts.stream()
                .map(part -> Map.entry(part.period(), part.quantity()))
                .toList();
    }
}
