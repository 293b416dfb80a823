package io.bookgate.history.bookings;

import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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

    final Texts id = new Texts();
    final Texts group = new Texts();
    final Ints period = new Ints(0);
    /** The row's place in {@link #spellings}, if it has one. */
    final Ints spelling = new Ints(-1);

    final Ints bookingClass = new Ints(0);
    final Ints quantity = new Ints(1);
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

    int rows;
    boolean hasStatuses;

    /** The number that a spreadsheet shows beside the row. */
    int place(int row) {
        return row + rowsAbove.get(row);
    }
}
