package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Request;

/** An amendment's content, and its lasting answer. */
public record Amendment(Request.Change change, Answer answer) {
    /** Stands for the content of an amendment that was restored from its decision, which gives only the result. */
    public static final Request.Change LOST = new Request.Change("\0", null, 0.0, 0.0, 0.0);

    /** Whether a change that comes under this one's changeId is this one again. */
    public boolean isRepeatedBy(Request.Change other) {
        return change.equals(LOST)
                ? answer.parts().stream()
                        .allMatch(result -> result.part().with(other).equals(result.part()))
                : change.equals(other);
    }
}
