package io.bookgate.history.draft;

import io.bookgate.history.bookings.Reconciliation;
import io.bookgate.history.bookings.Reconciliation.Line;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.RowRules.RepeatedIds;
import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out whether a hotel's rows with one id are several rooms or the payments of one, and asks if nothing shows it. */
final class RepeatedStays {
    /** Each row of a group is compared with this many after it. */
    private static final int COMPARED = 500;

    private final List<StayRow> stated;
    private final RowTypes types;
    private final boolean ofTotals;
    private final Questions questions;
    private final Reconciliation reconciliation = new Reconciliation();

    /** A line's index is its place in {@code stated}. {@code ofTotals} says whether prices are those of whole rows. */
    RepeatedStays(List<StayRow> stated, RowTypes types, boolean ofTotals, Questions questions) {
        this.stated = stated;
        this.types = types;
        this.ofTotals = ofTotals;
        this.questions = questions;
    }

    /** The lines that count, in file order. {@code said} is what the user says that rows with one id are. */
    List<Line> reconcile(Collection<List<Line>> byId, @Nullable RepeatedIds said, List<String> notes) {
        List<Line> kept = new ArrayList<>();
        for (List<Line> same : byId) {
            List<Line> lines =
                    reconciliation.net(same, said == null ? showsPayments(same) : said == RepeatedIds.PAYMENTS);
            if (said == null) {
                askUnlessSeparate(lines);
            }
            boolean one = lines.size() > 1 && (said == RepeatedIds.VERSIONS || said == RepeatedIds.RETRIES);
            kept.addAll(one && said != null ? List.of(reconciliation.only(lines, said)) : lines);
        }
        reconciliation.note(notes);
        kept.sort(Comparator.comparingInt(Line::index));
        return kept;
    }

    /**
     * Whether the rows are payments for one stay. Transactions for one named room are. So are transactions of unequal
     * amounts, if the file also lists payouts.
     */
    private boolean showsPayments(List<Line> lines) {
        if (lines.size() < 2 || !ofTotals || !types.areTransactions()) {
            return false;
        }
        StayRow first = stay(lines.get(0));
        boolean unequal = lines.stream().mapToDouble(Line::price).distinct().count() == lines.size();
        return lines.stream().noneMatch(line -> inOtherRooms(first, stay(line)))
                && (!first.room().isEmpty() || (types.anyLeftOut() && unequal));
    }

    private void askUnlessSeparate(List<Line> lines) {
        for (int i = 0; i < lines.size(); i++) {
            Line earlier = lines.get(i);
            for (Line later : lines.subList(i + 1, Math.min(lines.size(), i + COMPARED))) {
                if (mayBeOne(earlier, later, lines)) {
                    questions.askOnce(
                            "ids",
                            () -> "rows " + earlier.row() + " and " + later.row() + " have the same id "
                                    + Names.quote(stay(earlier).id()) + ". " + Reconciliation.SAY_WHAT_REPEATS_ARE);
                    return;
                }
            }
        }
    }

    /** Whether two rows could be the same stay, so that counting both would overstate the rooms that were held. */
    private boolean mayBeOne(Line earlier, Line later, List<Line> all) {
        boolean together = Double.compare(earlier.bookedAt(), later.bookedAt()) == 0;
        if (!heldARoom(earlier) && (!heldARoom(later) || !together)) {
            return false;
        }
        StayRow one = stay(earlier);
        StayRow other = stay(later);
        return !(together && inOtherRooms(one, other)) && !leadsTo(one, other, all) && !leadsTo(other, one, all);
    }

    private static boolean heldARoom(Line line) {
        return line.status() == Status.BOOKED || line.status() == Status.NO_SHOW;
    }

    /**
     * Whether {@code one} ends by the arrival of {@code other}, and some row begins on its day of departure. That is so
     * when a stay has a row for each night.
     */
    private boolean leadsTo(StayRow one, StayRow other, List<Line> all) {
        return !one.departure().isAfter(other.arrival())
                && all.stream().anyMatch(line -> stay(line).arrival().equals(one.departure()));
    }

    private static boolean inOtherRooms(StayRow one, StayRow other) {
        return differ(one.room(), other.room()) || differ(one.roomType(), other.roomType());
    }

    private static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !one.equalsIgnoreCase(other);
    }

    private StayRow stay(Line line) {
        return stated.get(line.index());
    }
}
