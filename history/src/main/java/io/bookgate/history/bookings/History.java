package io.bookgate.history.bookings;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.Sheet;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stay;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Past requests. Rows count from 0 in file order, and a number that the file does not give is NaN. The rows of a group
 * are one request. Its lead row is the one whose period ends first.
 */
public final class History {
    private final Columns columns;
    private final TimeAxis axis;
    private final ZoneId zone;
    private final int[] byPeriod;
    private final int[] periodStarts;
    private final Totals totals;
    private final List<String> notes;
    private final Timeline timeline;
    private final RowRules.UndatedCancellations undated;

    History(Columns columns, ZoneId zone, RowRules.UndatedCancellations undated, List<String> notes) {
        this.undated = undated;
        this.columns = columns;
        this.zone = zone;
        axis = new TimeAxis(columns, zone);
        totals = Totals.of(columns, axis);
        Links.joinGroups(columns, axis);
        int[] rows = IntStream.range(0, columns.rows).toArray();
        if (!axis.clocked() && columns.daysBefore.any()) {
            rows = Ordering.by(rows, row -> -columns.daysBefore.get(row));
        }
        int[] requests = IntStream.of(rows).filter(this::leads).toArray();
        Links.markRepeats(columns, Ordering.by(Ordering.by(requests, axis::bookingOf), this::period), notes);
        byPeriod = Ordering.by(rows, this::period);
        periodStarts = new int[periods() + 1];
        for (int i = 0; i < byPeriod.length; i++) {
            periodStarts[period(byPeriod[i]) + 1] = i + 1;
        }
        Arrays.parallelPrefix(periodStarts, Math::max);
        noteOddDates(notes);
        GuessedCancellations.enter(columns, axis, undated, notes);
        this.notes = List.copyOf(notes);
        timeline = new Timeline(this, axis, requests);
    }

    private void noteOddDates(List<String> notes) {
        RowCount late = new RowCount();

        RowCount backwards = new RowCount();
        RowCount afterEnd = new RowCount();
        for (int row = 0; row < rows(); row++) {
            double cancelled = axis.cancellationOf(row);
            if (isLate(row)) {
                late.add(columns.place(row));
            } else if (cancelled >= axis.endOf(period(lead(row)))) {
                columns.status.set(row, Status.NO_SHOW.code());
                afterEnd.add(columns.place(row));
            } else if (cancelled <= axis.bookingOf(row) - 86_400) {
                backwards.add(columns.place(row));
            } else if (status(row) == Status.CANCELLED && Double.isNaN(cancelled)) {
                columns.undated.set(row);
            }
        }
        String end = "the period's end";
        late.note(
                notes,
                "Booked after " + (columns.ofStays ? "the last night" : end) + ", so turned away by every policy");
        afterEnd.note(
                notes,
                "Cancelled after " + (columns.ofStays ? "the day of arrival" : end) + ", so counted as no-shows");
        backwards.note(notes, "Cancelled before being booked, so taken as cancelled at once");

        if (!axis.clocked()) {
            notes.add("There are no booking dates, so periods are sold one after another"
                    + (columns.daysBefore.any() ? "." : ", each in file order."));
        } else if (columns.periodDates.contains(null)) {
            notes.add("A period whose id is not a date ends on the day of its last booking or cancellation.");
        }
    }

    /**
     * This history with modelled customers. Its rows keep their numbers.
     *
     * @param buyers customers who each replace their own row
     * @param others customers who are added after the last row
     */
    public History withCustomers(List<Customer> buyers, List<Customer> others) {
        return new History(
                new WithCustomers(this, columns, axis).columns(buyers, others), zone, undated, new ArrayList<>());
    }

    /** This history with its undated cancellations treated otherwise. Its rows keep their numbers. */
    public History with(RowRules.UndatedCancellations treatment) {
        return new History(columns.copy(row -> true, columns.id::get), zone, treatment, new ArrayList<>());
    }

    /**
     * This history as an export taken at {@code moment} would have shown it. Later bookings are left out, and later
     * cancellations and no-shows are still booked. A cancellation without a date is taken to have come before that
     * moment.
     */
    public History before(Instant moment) {
        return before(moment, false);
    }

    private History before(Instant moment, boolean trustsGuesses) {
        Columns cut = new Cutoff(this, columns, axis, (double) moment.getEpochSecond(), trustsGuesses).columns();
        if (cut.ofStays) {
            cut.addNights(zone);
        }
        return new History(cut, zone, undated, new ArrayList<>());
    }

    /** As {@link #before}, but a cancellation without a date came at the time that this history has guessed for it. */
    public History beforeByItsGuesses(Instant moment) {
        return before(moment, true);
    }

    /** When the latest row was entered; null if the file does not say. */
    public @Nullable Instant latestEntry() {
        return instant(
                IntStream.range(0, rows()).mapToDouble(columns::entered).max().orElse(Double.NaN));
    }

    /** The rows that were cancelled at an unknown time, where the file tells when bookings were made. */
    public int undatedCancellations() {
        return axis.clocked() ? columns.undated.cardinality() : 0;
    }

    public RowRules.UndatedCancellations undatedTreatment() {
        return undated;
    }

    /** The figures to compare with the system that the file came from. */
    public Totals totals() {
        return totals;
    }

    /** The totals in a sentence, which speaks of stays and nights for a hotel. */
    public String summary() {
        return columns.ofStays
                ? totals.sentence("stay", "room-night", "room type", "room types", "night")
                : totals.sentence();
    }

    public boolean isOfStays() {
        return columns.ofStays;
    }

    /** A row of a history of stays. */
    public Stay stay(int row) {
        return Stay.atRate(
                classId(row), requireNonNull(periodDate(period(row))).date(), nights(row), quantity(row), fare(row));
    }

    /** How many consecutive periods a row takes, starting with its own. It is 1 unless the row is a stay. */
    public int nights(int row) {
        return columns.nights.get(row);
    }

    /** How the file was read, and which rows were not taken at face value. */
    public List<String> notes() {
        return notes;
    }

    /** Whether rows of the file were skipped because they could not be read. */
    public boolean lacksBadRows() {
        return notes.stream().anyMatch(note -> note.startsWith(Sheet.UNREADABLE));
    }

    public Timeline timeline() {
        return timeline;
    }

    /** Whether the file says who showed up. */
    public boolean hasStatuses() {
        return columns.hasStatuses;
    }

    public boolean hasIds() {
        return columns.id.any();
    }

    /** Whether the file says when requests were made. */
    public boolean hasTimes() {
        return columns.bookedAt.any() || columns.daysBefore.any();
    }

    public int rows() {
        return columns.rows;
    }

    public int periods() {
        return columns.periodIds.size();
    }

    /** The periods in the order in which they end. */
    public int[] periodsInOrder() {
        return axis.order().clone();
    }

    public String periodId(int period) {
        return columns.periodIds.get(period);
    }

    /** The id of a row's period as that row spells it, where {@link #periodId} is the file's first spelling. */
    public String spelling(int row) {
        int other = columns.spelling.get(row);
        return other < 0 ? periodId(period(row)) : columns.spellings.get(other);
    }

    public @Nullable PeriodDate periodDate(int period) {
        return columns.periodDates.get(period);
    }

    public int[] rowsOf(int period) {
        return Arrays.copyOfRange(byPeriod, periodStarts[period], periodStarts[period + 1]);
    }

    public List<String> classIds() {
        return List.copyOf(columns.classIds);
    }

    public String classId(int row) {
        return columns.classIds.get(bookingClass(row));
    }

    /** The row's own id or, if it has none, {@code row-N} for the Nth row of data. */
    public String id(int row) {
        return id(columns, row);
    }

    static String id(Columns columns, int row) {
        String id = columns.id.get(row);
        return id.isEmpty() ? "row-" + (row + 1) : id;
    }

    public boolean hasId(int row) {
        return !columns.id.get(row).isEmpty();
    }

    public int period(int row) {
        return columns.period.get(row);
    }

    public int bookingClass(int row) {
        return columns.bookingClass.get(row);
    }

    public int quantity(int row) {
        return columns.quantity.get(row);
    }

    public double fare(int row) {
        return columns.fare.get(row);
    }

    public double weight(int row) {
        return columns.weight.get(row);
    }

    public double volume(int row) {
        return columns.volume.get(row);
    }

    public Status status(int row) {
        return Status.of(columns.status.get(row));
    }

    /** Whether the customer shows up. Nobody knows what a rejected customer would have done, so they are taken to. */
    public boolean comes(int row) {
        return status(row) == Status.BOOKED || status(row) == Status.REJECTED;
    }

    public @Nullable Instant bookedAt(int row) {
        return instant(columns.bookedAt.get(row));
    }

    /** When the row was cancelled, if that is known. It is never before the booking. */
    public @Nullable Instant cancelledAt(int row) {
        double cancelled = columns.cancelledAt.get(row);
        return instant(cancelled < columns.bookedAt.get(row) ? columns.bookedAt.get(row) : cancelled);
    }

    /** The days left at the booking, as the file states them. */
    public double statedDaysBefore(int row) {
        return columns.daysBefore.get(row);
    }

    /** The time that the row's period had left at the booking, as stated or by the dates. */
    public double daysBefore(int row) {
        double stated = statedDaysBefore(row);
        return Double.isNaN(stated) ? daysBefore(row, bookedAt(row)) : stated;
    }

    /** The time that the row's period had left at a moment; NaN if either is undated. */
    public double daysBefore(int row, @Nullable Instant at) {
        PeriodDate date = periodDate(period(row));
        return date == null || at == null ? Double.NaN : Math.max(0, date.daysBefore(at));
    }

    private static @Nullable Instant instant(double seconds) {
        return Double.isNaN(seconds) ? null : Instant.ofEpochSecond((long) Math.floor(seconds));
    }

    /** The lead row of the request that this row belongs to. */
    public int lead(int row) {
        int lead = columns.lead.get(row);
        return lead < 0 ? row : lead;
    }

    public boolean leads(int row) {
        return columns.lead.get(row) < 0;
    }

    /** The next row of the same request, or -1. */
    public int nextPart(int row) {
        return columns.nextPart.get(row);
    }

    /** Whether the request came when its period had ended. */
    public boolean isLate(int row) {
        return axis.bookingOf(lead(row)) >= axis.endOf(period(lead(row)));
    }

    /**
     * Whether a later event may refer to this booking: a cancellation, a no-show or a repeat. It is always true of a
     * stay, since a stay on any other night may have the same id.
     */
    public boolean mayComeUpAgain(int row) {
        return !comes(row) || columns.sharedIds.get(row) || columns.ofStays;
    }

    /** Whether a policy could have sold the row. It is false for a late request, and for a repeat of an earlier one. */
    public boolean counts(int row) {
        return !columns.repeats.get(lead(row)) && !isLate(row);
    }
}
