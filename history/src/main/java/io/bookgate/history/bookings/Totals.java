package io.bookgate.history.bookings;

import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What a history adds up to, as the file states it. For stays, a row is a stay, a unit a room-night, a period a night
 * and a class a room type.
 *
 * @param fares quantity times fare, over the rows that give a fare
 */
public record Totals(
        int rows,
        long units,
        double fares,
        int periods,
        String firstPeriod,
        String lastPeriod,
        int classes,
        List<ByStatus> statuses) {

    /** The share of one status in the totals. */
    public record ByStatus(String status, int rows, long units, double fares) {}

    static Totals of(Columns columns, TimeAxis axis) {
        int kinds = Status.values().length;
        int[] rows = new int[kinds];
        long[] units = new long[kinds];
        double[] fares = new double[kinds];
        BitSet classes = new BitSet();
        for (int row = 0; row < columns.rows; row++) {
            int status = columns.status.get(row);
            double fare = columns.fare.get(row);
            long own = (long) columns.quantity.get(row) * columns.nights.get(row);
            rows[status]++;
            units[status] += own;
            fares[status] += Double.isNaN(fare) || columns.unpriced.get(row) ? 0 : fare * own;
            classes.set(columns.bookingClass.get(row));
        }
        List<ByStatus> statuses = new ArrayList<>();
        for (int i = 0; i < kinds; i++) {
            statuses.add(new ByStatus(Status.of(i).word(), rows[i], units[i], rounded(fares[i])));
        }

        int[] order = axis.order();
        return new Totals(
                columns.rows,
                statuses.stream().mapToLong(ByStatus::units).sum(),
                rounded(statuses.stream().mapToDouble(ByStatus::fares).sum()),
                order.length,
                order.length == 0 ? "" : columns.periodIds.get(order[0]),
                order.length == 0 ? "" : columns.periodIds.get(order[order.length - 1]),
                classes.cardinality(),
                List.copyOf(statuses));
    }

    private static double rounded(double sum) {
        return Math.rint(sum * 1e4) / 1e4;
    }

    /** The totals in a sentence. */
    public String sentence() {
        return sentence("row", "unit", "class", "classes", "period");
    }

    String sentence(String row, String unit, String sold, String severalSold, String period) {
        String split = statuses.stream()
                .filter(status -> status.rows() > 0)
                .map(status -> String.format(Locale.ROOT, "%,d %s", status.rows(), status.status()))
                .collect(Collectors.joining(", "));
        return Names.count(rows, row) + " (" + split + "), " + Names.count(units, unit)
                + (fares > 0 ? String.format(Locale.ROOT, ", fares of %,.2f", fares) : "") + ", "
                + Names.count(classes, sold, severalSold) + ", " + Names.count(periods, period) + " from "
                + firstPeriod + " to " + lastPeriod + ".";
    }
}
