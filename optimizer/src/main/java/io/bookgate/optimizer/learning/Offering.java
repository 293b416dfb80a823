package io.bookgate.optimizer.learning;

/** A fare on offer in some span, and what was on offer beside it. */
final class Offering {
    /** In {@link #beside}, an alternative that had nothing on offer, and one whose offer is not known. */
    static final int CLOSED = -1;

    static final int UNKNOWN = -2;

    /** The offering's cell in the {@link MarketCurve}. */
    final int cell;

    /**
     * By moment and alternative of the day, the point that was on offer, including this offer itself. It is filled only
     * on days with a few alternatives.
     */
    final int[][] beside;

    /**
     * By stretch of time and point, the share of the day's appeal that was on offer there. Empty where nobody moves.
     */
    double[][] mixes = {};

    Offering(int cell, int[][] beside) {
        this.cell = cell;
        this.beside = beside;
    }
}
