package io.bookgate.optimizer.window;

import io.bookgate.optimizer.forecast.Forecast;

/**
 * Maps the steps of a period's forecast onto those of a window that ends some days later. A piece is the overlap of one
 * step of each.
 */
final class Shift {
    private final int[] firstPieces;
    private final int[] ownSteps;
    private final double[] shares;

    /** Whatever comes before the window's first step counts in that step. */
    Shift(Forecast own, double[] edges, int days) {
        int steps = edges.length - 1;
        firstPieces = new int[steps + 1];
        ownSteps = new int[steps + own.steps()];
        shares = new double[ownSteps.length];
        int pieces = 0;
        int next = 0;
        for (int step = 0; step < steps; step++) {
            double from = step == 0 ? Double.POSITIVE_INFINITY : edges[step] - days;
            double until = edges[step + 1] - days;
            for (int each = next; each < own.steps() && own.daysBefore(each) > until; each++) {
                double share = own.shareOf(each, from, until);
                if (share > 0) {
                    ownSteps[pieces] = each;
                    shares[pieces++] = share;
                }
                next = each;
            }
            firstPieces[step + 1] = pieces;
        }
    }

    /** A step of the window has the pieces from its first up to the next step's. */
    int firstPiece(int step) {
        return firstPieces[step];
    }

    /** The step of the period's own forecast that a piece is cut from. */
    int ownStep(int piece) {
        return ownSteps[piece];
    }

    double share(int piece) {
        return shares[piece];
    }
}
