package io.bookgate.history.bookings;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Puts bookings and period ends on one axis. Where the file tells when each booking was made, the axis is the clock, in
 * seconds. Otherwise it counts periods: a period's events all happen at its rank, and the period ends at the next rank.
 */
final class TimeAxis {
    private static final double DAY = 86_400;

    private final Columns columns;
    private final ZoneId zone;
    private final boolean clocked;
    private final double[] ends;
    private final int[] order;
    private final int[] ranks;

    TimeAxis(Columns columns, ZoneId zone) {
        this.columns = columns;
        this.zone = zone;
        boolean dated = !columns.periodDates.contains(null);
        clocked = columns.bookedAt.any() || (dated && columns.daysBefore.any());
        for (int row = 0; row < columns.rows && (clocked || columns.daysBefore.any()); row++) {
            requireTime(row);
        }
        ends = new double[columns.periodIds.size()];
        Arrays.setAll(ends, period -> clocked || dated ? end(period) : period);
        if (clocked && !dated) {
            endUndatedPeriodsWithTheirLastEvent();
        }
        order = Ordering.by(IntStream.range(0, ends.length).toArray(), period -> ends[period]);
        ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
    }

    private void requireTime(int row) {
        if (!Double.isNaN(columns.bookedAt.get(row))) {
            return;
        }
        double days = columns.daysBefore.get(row);
        PeriodDate date = columns.periodDates.get(columns.period.get(row));
        if (Double.isNaN(days) || (clocked && date == null)) {
            String column = columns.bookedAt.any() ? "booked_at" : "days_before";
            throw new InputException("row " + columns.place(row) + ", column \"" + column + "\" is empty, and other"
                    + " rows have it. Fill it in, or leave the column out with --column " + column + "=");
        }
        if (clocked && date != null) {
            double whole = Math.ceil(days);
            double day = (double)
                    date.date().minusDays((long) whole).atStartOfDay(zone).toEpochSecond();
            double end = (double) date.end().toEpochSecond();
            columns.bookedAt.set(row, date.time() == null ? day + (whole - days) * DAY : end - days * DAY);
        }
    }

    /** The first second that is too late for the period. */
    private double end(int period) {
        PeriodDate date = columns.periodDates.get(period);
        if (date == null) {
            return Double.NEGATIVE_INFINITY;
        }
        return (double) date.end().toEpochSecond() + (date.time() == null ? 0 : 1);
    }

    private void endUndatedPeriodsWithTheirLastEvent() {
        for (int row = 0; row < columns.rows; row++) {
            int period = columns.period.get(row);
            if (columns.periodDates.get(period) == null) {
                double days = columns.daysBefore.get(row);
                double last = columns.bookedAt.get(row) + (Double.isNaN(days) ? 0 : days * DAY);
                last = columns.cancelledAt.get(row) > last ? columns.cancelledAt.get(row) : last;
                if (last >= ends[period]) {
                    LocalDate day = LocalDate.ofInstant(Instant.ofEpochSecond((long) last), zone);
                    ends[period] = (double) day.plusDays(1).atStartOfDay(zone).toEpochSecond();
                }
            }
        }
    }

    boolean clocked() {
        return clocked;
    }

    /** The periods in the order in which they end. */
    int[] order() {
        return order;
    }

    int rank(int period) {
        return ranks[period];
    }

    double endOf(int period) {
        return clocked ? ends[period] : ranks[period] + 1;
    }

    /** Whether a period has not ended by some time on the clock. */
    boolean endsAfter(int period, double time) {
        return (clocked ? ends[period] : end(period)) > time;
    }

    double bookingOf(int row) {
        return clocked ? columns.bookedAt.get(row) : ranks[columns.period.get(row)];
    }

    /** NaN where the cancellation cannot be placed among the bookings. */
    double cancellationOf(int row) {
        return clocked ? columns.cancelledAt.get(row) : Double.NaN;
    }
}
