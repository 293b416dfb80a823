package io.bookgate.history.bookings;

import io.bookgate.history.bookings.Reconciliation.Line;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.RowRules.RepeatedIds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reconciles the rows of a history that have the same id in one period. The rows of groups are left as they are. */
final class SameIds {
    private final Columns columns;
    private final boolean payments;
    private final @Nullable Instant asOf;
    private final Questions questions;
    private final Reconciliation reconciliation = new Reconciliation();
    private final BitSet dropped = new BitSet();
    private final Map<Integer, String> renamed = new HashMap<>();
    private final List<List<Line>> undecided = new ArrayList<>();

    private SameIds(Columns columns, RowRules rules, Questions questions) {
        payments = rules.repeatedIds() == RepeatedIds.PAYMENTS;
        asOf = rules.asOf();
        this.questions = questions;
        this.columns = columns;
    }

    /**
     * Returns the columns with repeated ids reconciled.
     *
     * @param ownHeading whether the ids' column is headed {@code id}. A repeat is then a retry, unless the file shows
     *     otherwise
     */
    static Columns reconcile(
            Columns columns, RowRules rules, boolean ownHeading, List<String> notes, Questions questions) {
        SameIds same = new SameIds(columns, rules, questions);
        columns.id.forEachRepeated(
                row -> columns.period.get(row), row -> columns.group.get(row).isEmpty(), same::net);
        columns.reversals.stream().filter(row -> !same.dropped.get(row)).forEach(row -> same.net(List.of(row)));
        same.decide(rules.repeatedIds(), ownHeading, notes);
        same.reconciliation.note(notes);
        if (same.dropped.isEmpty() && same.renamed.isEmpty()) {
            return columns;
        }
        return columns.copy(row -> !same.dropped.get(row), row -> same.renamed.getOrDefault(row, columns.id.get(row)));
    }

    private void net(List<Integer> rows) {
        rows.forEach(dropped::set);
        List<Line> kept = reconciliation.net(
                Reconciliation.writtenBefore(asOf, rows.stream().map(this::line).toList()), payments);
        if (kept.size() > 1) {
            undecided.add(kept);
        } else {
            kept.forEach(this::keep);
        }
    }

    private void decide(@Nullable RepeatedIds said, boolean ownHeading, List<String> notes) {
        RepeatedIds meaning =
                said == null && undecided.stream().anyMatch(SameIds::showsItems) ? RepeatedIds.ITEMS : said;
        RowCount items = new RowCount();
        undecided.sort(Comparator.comparingInt(lines -> lines.get(0).row()));
        for (List<Line> all : undecided) {
            List<Line> lines = said == null ? reconciliation.withoutReplaced(all) : all;
            if (lines.size() > 1 && meaning == null && !(ownHeading && mayBeRetries(lines))) {
                questions.askOnce(
                        "ids",
                        () -> "rows " + lines.get(0).row() + " and "
                                + lines.get(1).row() + " have the same period and the id "
                                + Names.quote(columns.id.get(lines.get(0).index())) + ". "
                                + Reconciliation.SAY_WHAT_REPEATS_ARE);
            }
            if (meaning != null && meaning != RepeatedIds.ITEMS && !payments) {
                keep(reconciliation.only(lines, meaning));
                continue;
            }
            lines.forEach(this::keep);
            for (int i = 1; meaning != null && i < lines.size(); i++) {
                int row = lines.get(i).index();
                renamed.put(row, item(row, i + 1));
                items.add(lines.get(i).row());
            }
        }
        items.note(
                notes, "Counted as further items of an order, with a suffix such as /2 (--repeated-ids changes that)");
    }

    private String item(int row, int number) {
        String id = columns.id.get(row) + "/" + number;
        if (!Ids.isText(id)) {
            throw new InputException("row " + columns.place(row) + ": the id " + Names.quote(id)
                    + " is too long with its suffix. Shorten it, or leave ids out with --column id=");
        }
        return id;
    }

    /** A request that is sent again is for as many units, at the same price. */
    private static boolean mayBeRetries(List<Line> lines) {
        Line first = lines.get(0);
        return lines.stream()
                .allMatch(line -> line.units() == first.units() && Double.compare(line.price(), first.price()) == 0);
    }

    /** Whether the rows must be items of one order, because they book different classes at the same moment. */
    private static boolean showsItems(List<Line> lines) {
        Line first = lines.get(0);
        return lines.stream()
                .anyMatch(line -> line.product() != first.product()
                        && line.status() == first.status()
                        && Double.compare(line.bookedAt(), first.bookedAt()) == 0);
    }

    private Line line(int row) {

        return new Line(
                row,
                columns.place(row),
                columns.page.get(row),
                columns.bookingClass.get(row),
                columns.quantity.get(row),
                columns.fare.get(row),
                columns.reversals.get(row),
                Status.of(columns.status.get(row)),
                columns.bookedAt.get(row),
                columns.cancelledAt.get(row));
    }

    private void keep(Line line) {
        int row = line.index();
        dropped.clear(row);
        columns.quantity.set(row, line.units());
        columns.fare.set(row, line.price());
        columns.status.set(row, line.status().code());
        columns.cancelledAt.set(row, line.cancelledAt());
    }
}
