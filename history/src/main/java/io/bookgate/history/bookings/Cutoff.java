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

    /** With {@code trustsGuesses}, an undated cancellation happened when it was guessed to, and otherwise in time. */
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
                // Only a row that fell through is given a price that the file lacks, so that price would tell its fate.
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

    /** Whether a row fell through only later. A cancellation that came too late counts as a no-show, and keeps its date. */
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
