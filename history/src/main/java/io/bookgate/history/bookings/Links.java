package io.bookgate.history.bookings;

import io.bookgate.history.sheet.RowCount;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the rows that belong together: the parts of a group, and requests that share an id. */
final class Links {
    private Links() {}

    /** Chains each group's rows, led by the one whose period ends first. */
    static void joinGroups(Columns columns, TimeAxis axis) {
        if (!columns.group.any()) {
            return;
        }
        int[] byHash = Ordering.by(
                IntStream.range(0, columns.rows)
                        .filter(row -> !columns.group.get(row).isEmpty())
                        .toArray(),
                row -> columns.group.get(row).hashCode());
        Map<String, List<Integer>> groups = new HashMap<>();
        for (int i = 0; i < byHash.length; i++) {
            String group = columns.group.get(byHash[i]);
            groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(byHash[i]);
            if (i + 1 == byHash.length || columns.group.get(byHash[i + 1]).hashCode() != group.hashCode()) {
                groups.forEach((name, rows) -> join(columns, axis, name, rows));
                groups.clear();
            }
        }
    }

    private static void join(Columns columns, TimeAxis axis, String group, List<Integer> rows) {
        if (rows.size() > Bounds.PARTS) {
            throw new InputException("row " + columns.place(rows.get(0)) + ": group " + Names.quote(group) + " has "
                    + rows.size() + " rows, and one booking may have " + Bounds.PARTS + " parts. If the column"
                    + " means something else, leave it out with --column group=");
        }
        rows.sort(Comparator.comparingInt(row -> axis.rank(columns.period.get(row))));
        int lead = rows.get(0);
        for (int i = 1; i < rows.size(); i++) {
            int row = rows.get(i);
            if (columns.status.get(row) != columns.status.get(lead)
                    || Double.compare(columns.cancelledAt.get(row), columns.cancelledAt.get(lead)) != 0
                    || Math.abs(columns.bookedAt.get(row) - columns.bookedAt.get(lead)) > 86_400) {
                throw new InputException("rows " + columns.place(lead) + " and " + columns.place(row) + " are both in"
                        + " group " + Names.quote(group) + ", but differ in status or in dates. A group is booked"
                        + " and cancelled whole: give them separate groups.");
            }
            columns.lead.set(row, lead);
            columns.nextPart.set(rows.get(i - 1), row);
        }
    }

    /** Marks each request that the gate would take for one it has seen. {@code requests} are by period, then time. */
    static void markRepeats(Columns columns, int[] requests, List<String> notes) {
        RowCount repeats = new RowCount();
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < requests.length && columns.id.any(); i++) {
            int row = requests[i];
            if (i > 0 && columns.period.get(row) != columns.period.get(requests[i - 1])) {
                seen = new HashMap<>();
            }
            Integer first = seen.putIfAbsent(History.id(columns, row), row);
            if (first == null) {
                continue;
            }
            if (columns.status.get(row) != columns.status.get(first)) {
                throw new InputException("rows " + columns.place(first) + " and " + columns.place(row)
                        + " have the same period and the id " + Names.quote(columns.id.get(row))
                        + ", but differ in status. Keep one row for each request, with its last status.");
            }
            columns.repeats.set(row);
            repeats.add(columns.place(row));
        }
        repeats.note(
                notes,
                "Not counted, since an earlier request has the same period and id (--column id= counts every row)");
    }
}
