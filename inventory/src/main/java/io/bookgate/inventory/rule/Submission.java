package io.bookgate.inventory.rule;

import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.function.Predicate;

/**
 * A request as it reaches the rule.
 *
 * @param frees the periods in which a cancellation or a no-show gives its booking's cells back
 */
public record Submission(Request request, Instant received, Predicate<String> frees) {
    /** A submission in which a cancellation frees all of the booking's cells, and a no-show frees none. */
    public static Submission of(Request request, Instant received) {
        return new Submission(request, received, request instanceof Request.NoShow ? period -> false : period -> true);
    }

    Submission with(Request other) {
        return new Submission(other, received, frees);
    }
}
