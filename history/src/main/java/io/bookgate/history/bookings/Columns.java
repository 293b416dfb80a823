package io.bookgate.history.bookings;

import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a history. Rows count from 0 in file order, and times are seconds since 1970. */
final class Columns {
    final List<String> periodIds = new ArrayList<>();
    final List<@Nullable PeriodDate> periodDates = new ArrayList<>();
    /** Ids that name a period of {@link #periodIds} in another spelling. */
    final List<String> spellings = new ArrayList<>();

    final List<String> classIds = new ArrayList<>();

    /** A row's number in the file less its number here, which is the same for long stretches. */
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
    /** Of a stay. Its period is its first night, and its fare that of one night. */
    final Ints nights = new Ints(1);

    final Ints status = new Ints(Status.BOOKED.code());
    final Doubles bookedAt = new Doubles();
    final Doubles daysBefore = new Doubles();
    final Doubles cancelledAt = new Doubles();
    final Doubles fare = new Doubles();
    final Doubles weight = new Doubles();
    final Doubles volume = new Doubles();

    /** For a later part of a group, the row that stands for the whole booking. */
    final Ints lead = new Ints(-1);
    /** The next part of the same group. */
    final Ints nextPart = new Ints(-1);
    /** Requests whose period and id an earlier request has. */
    final BitSet repeats = new BitSet();

    /** Rows whose quantity or price was negative. None is left once ids have been reconciled. */
    final BitSet reversals = new BitSet();
    /** Cancelled rows whose date the file does not give. */
    final BitSet undated = new BitSet();

    /** Rows that had no price in the file, and are given one only so that they can be sold again. */
    final BitSet unpriced = new BitSet();

    int rows;
    boolean hasStatuses;

    /** Whether its rows are stays. Its periods are then nights, with or without an arrival. */
    boolean ofStays;

    /** The number that a spreadsheet shows beside the row. */
    int place(int row) {
        return row + rowsAbove.get(row);
    }

    /** The cells of some rows, with these ids and without links between rows. Periods that are left empty go, unless they are nights. */
    Columns copy(IntPredicate wanted, IntFunction<String> ids) {
        Columns to = new Columns();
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
        for (int night = 0; ofStays && night < periodIds.size(); night++) {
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
