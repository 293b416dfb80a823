package io.bookgate.history.bookings;

import java.util.List;

/** Copies a history, with a model's customers in place of the rows that bought from a ladder. */
final class WithCustomers {
    private static final double DAY = 86_400;

    private final History history;
    private final Columns from;
    private final TimeAxis axis;
    private final Columns to = new Columns();

    WithCustomers(History history, Columns from, TimeAxis axis) {
        this.history = history;
        this.from = from;
        this.axis = axis;
    }

    Columns columns(List<Customer> buyers, List<Customer> others) {
        to.periodIds.addAll(from.periodIds);
        to.periodDates.addAll(from.periodDates);
        to.classIds.addAll(from.classIds);
        to.hasStatuses = from.hasStatuses;
        for (int row = 0; row < from.rows; row++) {
            copy(row);
        }
        for (Customer buyer : buyers) {
            to.bookingClass.set(buyer.row(), buyer.highest());
            to.fare.set(buyer.row(), Double.NaN);
            // The parts of a group are booked at one moment.
            if (history.leads(buyer.row()) && history.nextPart(buyer.row()) < 0) {
                time(buyer.row(), buyer);
            }
        }
        others.forEach(this::add);
        return to;
    }

    private void copy(int row) {
        append(from.id.get(row), from.group.get(row), from.period.get(row), from.bookingClass.get(row), row);
        to.bookedAt.set(row, from.bookedAt.get(row));
        to.daysBefore.set(row, from.daysBefore.get(row));
        to.cancelledAt.set(row, from.cancelledAt.get(row));
        to.fare.set(row, from.fare.get(row));
    }

    /** Adds a customer. One who cancels does so after the same share of the time left as the row that they copy. */
    private void add(Customer customer) {
        int row = to.rows;
        int like = customer.row();
        append("(modelled " + row + ")", "", customer.period(), customer.highest(), like);
        time(row, customer);
        double held = (axis.cancellationOf(like) - axis.bookingOf(like))
                / (axis.endOf(history.period(like)) - axis.bookingOf(like));
        to.cancelledAt.set(row, to.bookedAt.get(row) + Math.max(0, held) * customer.daysBefore() * DAY);
    }

    private void append(String id, String group, int period, int bookingClass, int like) {
        int row = to.rows++;
        to.id.add(id);
        to.group.add(group);
        to.period.set(row, period);
        to.bookingClass.set(row, bookingClass);
        to.quantity.set(row, from.quantity.get(like));
        to.status.set(row, from.status.get(like));
    }

    /** Sets when a customer asks. If the period has a date, that is a clock time, as in a shop's requests. */
    private void time(int row, Customer customer) {
        if (axis.clocked()) {
            to.bookedAt.set(row, axis.endOf(customer.period()) - 1 - customer.daysBefore() * DAY);
        }
        boolean dated = axis.clocked() && from.periodDates.get(customer.period()) != null;
        to.daysBefore.set(row, dated ? Double.NaN : customer.daysBefore());
    }
}
