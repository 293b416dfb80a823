package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows that together have too little room for their bookings. It is a single row or, with upgrades, all the rows that
 * could serve those bookings.
 */
record Shortage(NetworkModel model, BitSet rows, double excess) {
    private static final Comparator<Shortage> WORST_FIRST = Comparator.comparingDouble((Shortage each) -> -each.excess)
            .thenComparingInt(each -> each.rows.cardinality());

    /** Finds all shortages, the worst first. With upgrades, they may have rows in common. */
    static List<Shortage> all(NetworkModel model, IntToDoubleFunction booked, IntToDoubleFunction room) {
        IntToDoubleFunction excess = row -> booked.applyAsDouble(row) - room.applyAsDouble(row);
        Stream<BitSet> sets = model.upgrades().apply()
                ? model.upgrades().overfull(booked, room).stream()
                : IntStream.range(0, model.rows())
                        .filter(row -> excess.applyAsDouble(row) > 0)
                        .mapToObj(Shortage::only);
        return sets.map(rows -> new Shortage(
                        model, rows, rows.stream().mapToDouble(excess).sum()))
                .sorted(WORST_FIRST)
                .toList();
    }

    /** Finds where a period's bookings exceed its capacities. No booking is counted in two shortages. */
    static List<Shortage> oversold(PeriodOutlook outlook) {
        List<Shortage> apart = new ArrayList<>();
        BitSet counted = new BitSet();
        for (Shortage each : all(outlook.model(), outlook::load, outlook.model()::capacity)) {
            if (!each.rows.intersects(counted)) {
                apart.add(each);
                counted.or(each.rows);
            }
        }
        return apart;
    }

    private static BitSet only(int row) {
        BitSet rows = new BitSet();
        rows.set(row);
        return rows;
    }

    double sum(IntToDoubleFunction ofRow) {
        return rows.stream().mapToDouble(ofRow).sum();
    }

    /** The start of a sentence: its rows, and a verb in the form that they need. */
    String subject(String singular, String plural) {
        List<String> names =
                rows.stream().mapToObj(row -> Wording.row(model, row)).toList();
        return Wording.listed(names, "and") + " " + (names.size() == 1 ? singular : plural);
    }
}
