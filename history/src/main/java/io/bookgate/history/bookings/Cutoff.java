package io.bookgate.history.bookings;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Copies a history as an export that was taken at an earlier moment would have had it. */
final class Cutoff {
    private final History history;
    private final Columns from;
    private final TimeAxis axis;
    private final double moment;
    private final boolean trustsGuesses;

    /**
     * With {@code trustsGuesses}, an undated cancellation happened at its guessed time. Otherwise it is taken to have
     * happened before the moment.
     */
    Cutoff(History history, Columns from, TimeAxis axis, double moment, boolean trustsGuesses) {
        this.history = history;
        this.from = from;
        this.axis = axis;
        this.moment = moment;
        this.trustsGuesses = trustsGuesses;
    }

    Columns columns() {
        int[] kept = IntStream.range(0, from.rows).filter(this::wasEntered).toArray();
        Columns to = from.copy(this::wasEntered, from.id::get, false);
        to.knownUntil = moment;
        BitSet spelled = new BitSet();
        for (int row = 0; row < kept.length; row++) {
            if (!spelled.get(to.period.get(row))) {
                spelled.set(to.period.get(row));
                to.periodIds.set(to.period.get(row), history.spelling(kept[row]));
            }
            if (stillStood(kept[row])) {
                to.status.set(row, Status.BOOKED.code());
                to.cancelledAt.set(row, Double.NaN);
                // Only a cancelled or no-show row gets a made-up price, so keeping it would reveal the outcome.
                to.fare.set(row, to.unpriced.get(row) ? 0 : to.fare.get(row));
                to.unpriced.clear(row);
            } else if (trustsGuesses) {
                to.cancelledAt.set(row, from.cancelledAt.get(kept[row]));
            }
        }
        return to;
    }

    private boolean wasEntered(int row) {
        return !(from.entered(row) >= moment);
    }

    /**
     * Whether a row was still booked at the moment, and became a cancellation or a no-show only later. A cancellation
     * that came too late counts as a no-show, and keeps its date.
     */
    private boolean stillStood(int row) {
        Status status = history.status(row);
        if (status == Status.BOOKED || status == Status.REJECTED) {
            return false;
        }
        double cancelled = from.undated.get(row) && !trustsGuesses ? Double.NaN : from.cancelledAt.get(row);
        return Double.isNaN(cancelled)
                ? (status == Status.NO_SHOW || trustsGuesses)
                        && axis.endsAfter(history.period(history.lead(row)), moment)
                : cancelled >= moment;
    }
}
