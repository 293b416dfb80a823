package io.bookgate.history.bookings;

import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules.UndatedCancellations;
import java.util.List;

/** Gives a time to the cancellations that have none. */
final class GuessedCancellations {
    private static final double DAY = 86_400;
    /** The fractional parts of its multiples cover 0 to 1 evenly, however few are taken. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private GuessedCancellations() {}

    static void enter(Columns columns, TimeAxis axis, UndatedCancellations asked, List<String> notes) {
        UndatedCancellations treatment = axis.clocked() ? asked : UndatedCancellations.END;
        RowCount count = new RowCount();
        int guessed = 0;
        for (int row = columns.undated.nextSetBit(0); row >= 0; row = columns.undated.nextSetBit(row + 1)) {
            count.add(columns.place(row));
            // What is known to be cancelled cannot hold space in a period that is still on sale.
            boolean onSale = axis.clocked() && axis.endsAfter(columns.period.get(row), columns.knownUntil);
            if ((treatment != UndatedCancellations.END || onSale) && columns.lead.get(row) < 0) {
                double share = treatment == UndatedCancellations.AT_ONCE ? 0 : (++guessed * GOLDEN_RATIO) % 1;
                double latest = Math.min(start(columns, axis, row), columns.knownUntil);
                double at = axis.bookingOf(row) + share * Math.max(0, latest - axis.bookingOf(row));
                for (int part = row; part >= 0; part = columns.nextPart.get(part)) {
                    columns.cancelledAt.set(part, at);
                }
            }
        }
        count.note(
                notes,
                "Cancelled at an unknown time, so "
                        + switch (treatment) {
                            case END -> "holding space until the period's end";
                            case SPREAD -> "spread evenly from the booking to the day of service";
                            case AT_ONCE -> "taken as cancelled at once";
                        });
    }

    /** The start of the day of service: the last day of a row's period. */
    private static double start(Columns columns, TimeAxis axis, int row) {
        return axis.endOf(columns.period.get(row)) - DAY;
    }
}
