package io.bookgate.audit;

import com.carrotsearch.hppc.LongHashSet;

/** Which of one network's earlier decisions the audit has not seen. Bookings are named by the fingerprint of their id. */
final class Missing {
    private final boolean fromStart;
    private final LongHashSet concerned = new LongHashSet();
    private final LongHashSet changed = new LongHashSet();
    private long truncations;
    private boolean untraced;

    Missing(boolean fromStart) {
        this.fromStart = fromStart;
    }

    /** Notes a request whose decision was lost in one of the truncations. */
    void decisionOn(Subject request) {
        long id = Fingerprint.of(request.id());
        concerned.add(id);
        if (HoldCheck.family(request.type()).equals("cancel")
                || request.type().equals("amend")
                || request.type().startsWith("stay-")) {
            changed.add(id);
        }
    }

    /** Notes a hold that was live at a truncation. An expiry has no request, so the loss of one cannot be traced. */
    void mayHaveExpired(long id) {
        concerned.add(id);
        changed.add(id);
    }

    /** Notes that {@code count} truncations lie before the next decision, and returns whether any of them is new. */
    boolean pass(long count, boolean traced) {
        if (count <= truncations) {
            return false;
        }
        truncations = count;
        untraced |= !traced;
        return true;
    }

    boolean fromStart() {
        return fromStart;
    }

    boolean afterLoss() {
        return truncations > 0;
    }

    /** Whether every decision so far was seen, so that the books are exact and not only lower bounds. */
    boolean none() {
        return fromStart && !afterLoss();
    }

    /** Whether an answer to this id may be missing. */
    boolean mayConcern(long id) {
        return !fromStart || (afterLoss() && (untraced || concerned.contains(id)));
    }

    /** Whether a lost decision may have cancelled or amended this booking. */
    boolean mayHaveChanged(long id) {
        return afterLoss() && (untraced || changed.contains(id));
    }
}
