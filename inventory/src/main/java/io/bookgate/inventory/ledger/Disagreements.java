package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The requests on which Bookgate's advice differed from the old system's answer.
 *
 * @param wouldReject those that the old system accepted
 * @param wouldAccept those that it rejected
 */
public record Disagreements(long wouldReject, long wouldAccept) {
    public static final Disagreements NONE = new Disagreements(0, 0);

    /**
     * Whether two answers disagree, given their reasons (null for accepted). A change to a booking that one side does
     * not have is not a disagreement.
     */
    public static boolean differ(@Nullable Reason actual, @Nullable Reason advice) {
        return (actual == null) != (advice == null)
                && actual != Reason.UNKNOWN_BOOKING
                && advice != Reason.UNKNOWN_BOOKING;
    }

    public long total() {
        return wouldReject + wouldAccept;
    }

    public Disagreements plus(Disagreements more) {
        return new Disagreements(wouldReject + more.wouldReject, wouldAccept + more.wouldAccept);
    }
}
