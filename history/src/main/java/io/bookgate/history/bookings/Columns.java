package io.bookgate.history.bookings;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a history. Rows count from 0 in file order, and times are seconds since 1970. */
final class Columns {
    /** Empty nights count as nights without demand. A gap of more nights than this is taken for a mistyped year. */
    private static final int LONGEST_GAP = 366;

    final List<String> periodIds = new ArrayList<>();
    final List<@Nullable PeriodDate> periodDates = new ArrayList<>();
    /** Ids that name a period of {@link #periodIds} in another spelling. */
    final List<String> spellings = new ArrayList<>();

    final List<String> classIds = new ArrayList<>();

    /** A row's number in the file less its index here. It stays the same over long stretches of rows. */
    final Ints rowsAbove = new Ints(2);

    /** How often the headings were repeated above the row. */
    final Ints page = new Ints(0);

    final Texts id = new Texts();
    final Texts group = new Texts();
    final Ints period = new Ints(0);
    /** The row's place in {@link #spellings}, if it has one. */
    final Ints spelling = new Ints(-1);

    final Ints bookingClass = new Ints(0);
    final Ints quantity = new Ints(1);
    /** A stay's length. A stay's period is its first night, and its fare is for one night. */
    final Ints nights = new Ints(1);

    final Ints status = new Ints(Status.BOOKED.code());
    final Doubles bookedAt = new Doubles();

    /** When a stay was really entered, if that was after it began and {@link #bookedAt} has been moved back. */
    final Doubles enteredAt = new Doubles();

    final Doubles daysBefore = new Doubles();
    final Doubles cancelledAt = new Doubles();
    final Doubles fare = new Doubles();
    final Doubles weight = new Doubles();
    final Doubles volume = new Doubles();

    /** For a later part of a group, the row that represents the whole booking. */
    final Ints lead = new Ints(-1);
    /** The next part of the same group. */
    final Ints nextPart = new Ints(-1);
    /** Requests whose period and id an earlier request has. */
    final BitSet repeats = new BitSet();

    /** The {@link #repeats}, and the earlier requests that they repeat. */
    final BitSet sharedIds = new BitSet();

    /** Rows whose quantity or price was negative. None is left once ids have been reconciled. */
    final BitSet reversals = new BitSet();
    /** Cancelled rows whose date the file does not give. */
    final BitSet undated = new BitSet();

    /** Rows that had no price in the file. They are given one only so that they can be replayed. */
    final BitSet unpriced = new BitSet();

    int rows;
    boolean hasStatuses;

    /** Whether the rows are stays. The periods are then all nights, including those with no arrival. */
    boolean ofStays;

    /** Everything in the rows happened before this time. */
    double knownUntil = Double.POSITIVE_INFINITY;

    /** When a row first appeared in the system that it came from; NaN if the file does not say. */
    double entered(int row) {
        return Double.isNaN(enteredAt.get(row)) ? bookedAt.get(row) : enteredAt.get(row);
    }

    /** The number that a spreadsheet shows beside the row. */
    int place(int row) {
        return row + rowsAbove.get(row);
    }

    /** Adds the nights on which no stay arrives, from the first arrival to the last departure. */
    void addNights(ZoneId zone) {
        int[] longest = new int[periodIds.size()];
        for (int row = 0; row < rows; row++) {
            longest[period.get(row)] = Math.max(longest[period.get(row)], nights.get(row));
        }
        SortedMap<LocalDate, Integer> arrivals = new TreeMap<>();
        for (int night = 0; night < longest.length; night++) {
            arrivals.put(requireNonNull(periodDates.get(night)).date(), longest[night]);
        }
        LocalDate next = LocalDate.MIN;
        for (Map.Entry<LocalDate, Integer> stays : arrivals.entrySet()) {
            next = next.plusDays(LONGEST_GAP).isBefore(stays.getKey()) ? stays.getKey() : next;
            for (; next.isBefore(stays.getKey().plusDays(stays.getValue())); next = next.plusDays(1)) {
                if (!arrivals.containsKey(next)) {
                    periodIds.add(next.toString());
                    periodDates.add(PeriodDate.of(next.toString(), zone));
                }
            }
        }
    }

    /**
     * Copies the wanted rows with the given ids, but not the links between rows. Periods that are left empty are
     * dropped, unless they are nights.
     */
    Columns copy(IntPredicate wanted, IntFunction<String> ids) {
        return copy(wanted, ids, ofStays);
    }

    Columns copy(IntPredicate wanted, IntFunction<String> ids, boolean allPeriods) {
        Columns to = new Columns();
        to.knownUntil = knownUntil;
        to.spellings.addAll(spellings);
        to.classIds.addAll(classIds);
        to.hasStatuses = hasStatuses;
        to.ofStays = ofStays;
        Map<Integer, Integer> periods = new HashMap<>();
        IntUnaryOperator kept = each -> periods.computeIfAbsent(each, old -> {
            to.periodIds.add(periodIds.get(old));
            to.periodDates.add(periodDates.get(old));
            return to.periodIds.size() - 1;
        });
        for (int night = 0; allPeriods && night < periodIds.size(); night++) {
            var unused = kept.applyAsInt(night);
        }
        IntStream.range(0, rows).filter(wanted).forEach(row -> {
            int at = to.rows++;
            to.period.set(at, kept.applyAsInt(period.get(row)));
            to.nights.set(at, nights.get(row));
            to.rowsAbove.set(at, place(row) - at);
            to.id.add(ids.apply(row));
            to.group.add(group.get(row));
            to.spelling.set(at, spelling.get(row));
            to.bookingClass.set(at, bookingClass.get(row));
            to.quantity.set(at, quantity.get(row));
            to.status.set(at, status.get(row));
            to.bookedAt.set(at, bookedAt.get(row));
            to.enteredAt.set(at, enteredAt.get(row));
            to.daysBefore.set(at, daysBefore.get(row));
            to.cancelledAt.set(at, undated.get(row) ? Double.NaN : cancelledAt.get(row));
            to.fare.set(at, fare.get(row));
            to.unpriced.set(at, unpriced.get(row));
            to.weight.set(at, weight.get(row));
            to.volume.set(at, volume.get(row));
        });
        return to;
    }
}
