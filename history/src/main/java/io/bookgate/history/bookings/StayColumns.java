package io.bookgate.history.bookings;

import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects stays as the rows of a history, whose periods are nights. */
public final class StayColumns {

    private final Network network;
    private final Columns columns = new Columns();
    private final Map<LocalDate, Integer> periods = new HashMap<>();

    private final RowCount enteredLate = new RowCount();

    public StayColumns(Network network) {
        this.network = network;
        network.classes().forEach(sold -> columns.classIds.add(sold.id()));
        columns.hasStatuses = true;
        columns.ofStays = true;
    }

    /**
     * {@code place} is its row in the file. The id may be empty. Times are seconds since 1970, or NaN.
     *
     * @param priced whether the stay's price is the file's own, and so counts in the totals
     */
    public void add(
            int place, String id, Stay stay, boolean priced, Status status, double bookedAt, double cancelledAt) {
        try {
            var unused = StayRequest.Details.of(stay);
        } catch (InputException e) {
            throw e.in("row " + place);
        }
        int row = columns.rows++;
        columns.period.set(row, period(stay.arrival()));
        columns.nights.set(row, stay.nights());
        columns.bookingClass.set(row, columns.classIds.indexOf(stay.roomType()));
        columns.quantity.set(row, stay.rooms());
        columns.fare.set(row, stay.rate());
        columns.unpriced.set(row, !priced);
        columns.status.set(row, status.code());
        // A guest who walks in after midnight, or is typed in later, still had a room on the first night.
        double firstMidnight = startOf(stay.arrival().plusDays(1));
        boolean inHouse =
                bookedAt >= firstMidnight && bookedAt < startOf(stay.departure().plusDays(1));
        columns.bookedAt.set(row, inHouse ? firstMidnight - 1 : bookedAt);
        if (inHouse) {
            columns.enteredAt.set(row, bookedAt);
            enteredLate.add(place);
        }
        columns.cancelledAt.set(row, cancelledAt);
        columns.rowsAbove.set(row, place - row);
        columns.id.add(id);
        columns.group.add("");
    }

    private double startOf(LocalDate day) {
        return (double) day.atStartOfDay(network.timeZone()).toEpochSecond();
    }

    private int period(LocalDate night) {
        return periods.computeIfAbsent(night, unused -> {
            columns.periodIds.add(night.toString());
            columns.periodDates.add(PeriodDate.of(night.toString(), network.timeZone()));
            return columns.periodIds.size() - 1;
        });
    }

    public boolean isEmpty() {
        return columns.rows == 0;
    }

    public History history(RowRules.UndatedCancellations undated, List<String> notes) {
        columns.addNights(network.timeZone());
        enteredLate.note(notes, "Booked during the stay, so taken as booked on the day of arrival");
        return new History(columns, network.timeZone(), undated, notes);
    }
}
