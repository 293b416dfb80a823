package io.bookgate.audit;

/** The least and the most that a limit or a ceiling may have been when a request was decided. */
record PossibleRange(double least, double most) {
    /** The empty range, which has no candidate yet. */
    static final PossibleRange EMPTY = new PossibleRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    static final PossibleRange UNKNOWN = new PossibleRange(0, Double.POSITIVE_INFINITY);

    /** Cargo sizes are summed in another order here than in the gate. */
    private static final double ROUNDING = 1e-9;

    PossibleRange or(double candidate) {
        return new PossibleRange(Math.min(least, candidate), Math.max(most, candidate));
    }

    PossibleRange or(PossibleRange other) {
        return new PossibleRange(Math.min(least, other.least), Math.max(most, other.most));
    }

    boolean surelyExceededBy(double amount) {
        return amount > most * (1 + ROUNDING) + ROUNDING;
    }

    /** Whether an amount fits for certain. Whole numbers have no rounding error, so they need no margin. */
    boolean surelyHolds(double amount) {
        return amount <= least * (amount == Math.rint(amount) ? 1 : 1 - ROUNDING);
    }
}
