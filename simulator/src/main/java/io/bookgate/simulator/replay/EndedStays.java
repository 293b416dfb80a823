package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Products;
import io.bookgate.inventory.network.Spans;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Counts the stays whose nights have all ended, without sending them through the gate's rule. Only their products'
 * counters are ever read, so there is no need to book each night, which is most of the work of playing an export.
 */
final class EndedStays {
    private final History history;
    private final MemoryGate gate;
    private final NetworkModel model;

    /** The first night that has not ended. */
    private final LocalDate open;

    EndedStays(History history, MemoryGate gate, LocalDate open) {
        this.history = history;
        this.gate = gate;
        this.open = open;
        model = gate.rules().model();
    }

    boolean includes(int row) {
        return history.isOfStays()
                && history.status(row) != Status.REJECTED
                && !requireNonNull(history.periodDate(history.period(row)))
                        .date()
                        .plusDays(history.nights(row))
                        .isAfter(open);
    }

    void book(int row) {
        int rooms = history.quantity(row);
        int span = span(row, history.bookedAt(row));
        double rate = rate(row);
        count(
                row,
                tally -> tally.move(rooms, rooms, span)
                        .pay(rooms * rate, 0)
                        .with(tally.asked().plus(rooms, rate, span, history.nights(row))));
    }

    void cancel(int row) {
        int rooms = history.quantity(row);
        int span = span(row, history.cancelledAt(row));
        count(row, tally -> tally.move(-rooms, -rooms, span).pay(0, rooms * rate(row)));
    }

    void noShow(int row) {
        count(row, tally -> tally.miss(history.quantity(row)).pay(0, history.quantity(row) * rate(row)));
    }

    /** Returns the mean nightly rate. It is summed as the gate's rule sums it, to get the same rounding error. */
    private double rate(int row) {
        double sum = 0;
        for (int night = 0; night < history.nights(row); night++) {
            sum += history.fare(row);
        }
        return sum / history.nights(row);
    }

    private int span(int row, @Nullable Instant at) {
        return Spans.of(
                at == null ? 0 : history.daysBefore(row, at), model.network().horizonDays());
    }

    private void count(int row, UnaryOperator<Tally> change) {
        Products products = model.products();
        int product = products.of(model.classNumber(history.classId(row)), history.nights(row));
        gate.recount(new Key.Demand(history.periodId(history.period(row)), products.id(product)), change);
    }
}
