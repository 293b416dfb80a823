package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.lp.Packing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Prices a period: fares accepted, less refunds, less the penalties of the cheapest way to serve those who came. */
final class Accounts {
    private final NetworkModel model;
    private final History history;

    /** Units that are alike to the LP. */
    private record Kind(int bookingClass, double weight, double volume, double fare) {}

    Accounts(NetworkModel model, History history) {
        this.model = model;
        this.history = history;
    }

    Earnings of(int period, Outcomes outcomes) {
        return price(period, outcomes::accepted, false);
    }

    /**
     * An upper bound on any policy. It takes every booking that will pay without coming, and of the rest the best set
     * that can be served, in which a party or a group may be split. Ceilings do not bind it.
     */
    Earnings hindsight(int period) {
        return price(period, row -> comes(row) || refund(row) < 1, true);
    }

    private Earnings price(int period, IntPredicate accepts, boolean foresees) {
        double requested = 0;
        double fares = 0;
        double refunds = 0;
        Map<Kind, Integer> numbers = new HashMap<>();
        List<Kind> kinds = new ArrayList<>();
        int[] rows = history.rowsOf(period);
        double[] came = new double[rows.length];
        double accepted = 0;
        double cancelled = 0;
        double noShows = 0;
        for (int row : rows) {
            int quantity = history.counts(row) ? history.quantity(row) : 0;
            requested += quantity;
            if (quantity == 0 || !accepts.test(row)) {
                continue;
            }
            accepted += quantity;
            fares += quantity * fare(row);
            if (comes(row)) {
                Kind kind = new Kind(history.bookingClass(row), size(row, 0), size(row, 1), foresees ? fare(row) : 0);
                int number = numbers.computeIfAbsent(kind, unused -> kinds.size());
                if (number == kinds.size()) {
                    kinds.add(kind);
                }
                came[number] += quantity;
            } else {
                refunds += quantity * fare(row) * refund(row);
                cancelled += history.status(row) == Status.CANCELLED ? quantity : 0;
                noShows += history.status(row) == Status.NO_SHOW ? quantity : 0;
            }
        }
        return new Earnings(fares, refunds, 0, requested, accepted, cancelled, noShows, 0, 0, 0)
                .plus(serve(kinds, came, foresees));
    }

    /** What service changes. With foresight, those who would not be served are turned away, if that costs less. */
    private Earnings serve(List<Kind> kinds, double[] came, boolean foresees) {
        List<Packing.Item> items = new ArrayList<>();
        for (int k = 0; k < kinds.size(); k++) {
            Kind kind = kinds.get(k);
            double loss = foresees ? Math.min(kind.fare(), penalty(kind)) : penalty(kind);
            items.add(new Packing.Item(kind.bookingClass(), came[k], kind.weight(), kind.volume(), loss));
        }
        Packing packing = Packing.best(model, items);
        double fares = 0;
        double turnedAway = 0;
        double penalties = 0;
        double denied = 0;
        for (int k = 0; k < kinds.size(); k++) {
            Kind kind = kinds.get(k);
            double left = came[k] - packing.served(k);
            if (foresees && kind.fare() <= penalty(kind)) {
                fares += left * kind.fare();
                turnedAway += left;
            } else {
                penalties += left * penalty(kind);
                denied += left;
            }
        }
        double occupancy = 0;
        for (int dimension = 0; dimension < model.dimensions(); dimension++) {
            double room = capacity(dimension);
            occupancy = Math.max(occupancy, room > 0 ? packing.used(dimension) / room : 0);
        }
        return new Earnings(-fares, 0, penalties, 0, -turnedAway, 0, 0, denied, occupancy * capacity(0), capacity(0));
    }

    private double capacity(int dimension) {
        double sum = 0;
        for (int resource = 0; resource < model.resources(); resource++) {
            sum += model.capacity(model.row(resource, dimension));
        }
        return sum;
    }

    /** Nobody knows what a request that was turned away would have done. It is taken to come. */
    private boolean comes(int row) {
        return history.status(row) == Status.BOOKED || history.status(row) == Status.REJECTED;
    }

    private double refund(int row) {
        return model.bookingClass(history.bookingClass(row)).refund();
    }

    private double size(int row, int dimension) {
        if (model.dimensions() == 1) {
            return dimension == 0 ? 1 : 0;
        }
        double own = dimension == 0 ? history.weight(row) : history.volume(row);
        return Double.isNaN(own) ? model.size(history.bookingClass(row), dimension) : own;
    }

    private double fare(int row) {
        return Double.isNaN(history.fare(row))
                ? model.bookingClass(history.bookingClass(row)).fare() * model.chargeable(size(row, 0), size(row, 1))
                : history.fare(row);
    }

    private double penalty(Kind kind) {
        return model.bookingClass(kind.bookingClass()).penalty() * model.chargeable(kind.weight(), kind.volume());
    }
}
