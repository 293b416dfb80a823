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

/** Finds the rows that belong together: the parts of a group, and requests that share an id. */
final class Links {
    private Links() {}

    /** Chains each group's rows, led by the one whose period ends first. */
    static void joinGroups(Columns columns, TimeAxis axis) {
        columns.group.forEachRepeated(
                row -> 0,
                row -> true,
                rows -> join(columns, axis, columns.group.get(rows.get(0)), new ArrayList<>(rows)));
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
                        + ", but differ in status. " + Reconciliation.SAY_WHAT_REPEATS_ARE);
            }
            columns.repeats.set(row);
            columns.sharedIds.set(first);
            columns.sharedIds.set(row);
            repeats.add(columns.place(row));
        }
        repeats.note(
                notes,
                "Not counted, since an earlier request has the same period and id (--repeated-ids items counts every row)");
    }
}
