package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.optimizer.lp.Service;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out a period's revenue: fares accepted, less refunds, less the lowest possible penalties for denials. */
final class Accounts {
    private final NetworkModel model;
    private final Audience audience;
    private final History history;

    /** The shadow prices of capacity under hindsight, by period and capacity row of the model. */
    private final Map<Integer, double[]> spacePrices = new HashMap<>();

    /** A group of units that the LP treats as identical. */
    private record Kind(int bookingClass, double weight, double volume, double fare) {}

    Accounts(NetworkModel model, Audience audience) {
        this.model = model;
        this.audience = audience;
        history = audience.history();
    }

    Earnings of(int period, Outcomes outcomes) {
        return price(period, outcomes::asked, outcomes::accepted, outcomes::classSold, false);
    }

    /**
     * Returns an upper bound on what any policy can earn. Hindsight accepts every booking that will pay without showing
     * up. From the rest it picks the best set that can be served, and may split a party or a group. It ignores
     * ceilings. For a customer with alternatives, it adds what their best row would gain over their first, at the
     * shadow prices of capacity. By duality, the result is still an upper bound.
     */
    Earnings hindsight(int period) {
        double moved = Arrays.stream(history.rowsOf(period))
                .filter(audience::isLaterChoice)
                .mapToDouble(this::gainByMoving)
                .sum();
        return ofFirstChoices(period).plus(Earnings.ofSales(new Revenue(moved, 0, 0), 0, 0, 0, 0));
    }

    /** Returns the gain from moving a customer from their first row to this one, or 0 unless this is their best row. */
    private double gainByMoving(int row) {
        Chooser chooser = requireNonNull(audience.choosers().get(row));
        int best = chooser.rows().stream()
                .max(Comparator.comparingDouble(this::surplus).thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
        return best == row ? surplus(row) - surplus(chooser.first()) : 0;
    }

    /** Returns what a ladder's row earns beyond the shadow price of its space, if hindsight accepts it. */
    private double surplus(int row) {
        int period = history.period(row);
        if (!spacePrices.containsKey(period)) {
            ofFirstChoices(period);
        }
        double[] prices = requireNonNull(spacePrices.get(period));
        int c = history.bookingClass(row);
        double fare =
                model.timetable().of(history.periodId(period)).variant().model().fare(c);
        double cost = Arrays.stream(model.routes(c))
                .mapToDouble(route -> route.cost(prices))
                .reduce(model.penalty(c), Math::min);
        return history.quantity(row)
                * (history.comes(row)
                        ? Math.max(0, fare - cost)
                        : Revenue.ofSales(model, c, fare, fare).net());
    }

    private Earnings ofFirstChoices(int period) {
        return price(
                period,
                row -> !audience.isLaterChoice(row),
                row -> history.comes(row)
                        || model.bookingClass(history.bookingClass(row)).refund() < 1,
                history::bookingClass,
                true);
    }

    private Earnings price(
            int period, IntPredicate asks, IntPredicate accepts, IntUnaryOperator classSold, boolean foresees) {
        NetworkModel scheduled =
                model.timetable().of(history.periodId(period)).variant().model();
        double requested = 0;
        Revenue money = Revenue.NONE;
        Map<Kind, Double> came = new LinkedHashMap<>();
        double accepted = 0;
        double cancelled = 0;
        double noShows = 0;
        for (int row : history.rowsOf(period)) {
            int quantity = history.counts(row) && asks.test(row) ? history.quantity(row) : 0;
            requested += quantity;
            if (quantity == 0 || !accepts.test(row)) {
                continue;
            }
            int c = classSold.applyAsInt(row);
            accepted += quantity;
            double weight = model.size(c, 0, stated(history.weight(row)));
            double volume = model.size(c, 1, stated(history.volume(row)));
            double fare = scheduled.fare(c, weight, volume, stated(history.fare(row)));
            money = money.plus(Revenue.ofSales(model, c, quantity * fare, history.comes(row) ? 0 : quantity * fare));
            if (history.comes(row)) {
                came.merge(new Kind(c, weight, volume, foresees ? fare : 0), (double) quantity, Double::sum);
            } else {
                cancelled += history.status(row) == Status.CANCELLED ? quantity : 0;
                noShows += history.status(row) == Status.NO_SHOW ? quantity : 0;
            }
        }
        return Earnings.ofSales(money, requested, accepted, cancelled, noShows)
                .plus(serve(scheduled, came, foresees, period));
    }

    /**
     * Serves those who showed up, and returns the denials, penalties and occupancy. With {@code foresees}, a customer
     * who would be denied is rejected at booking instead, if that costs less.
     */
    private Earnings serve(NetworkModel scheduled, Map<Kind, Double> came, boolean foresees, int period) {
        List<Kind> kinds = List.copyOf(came.keySet());
        try (Service service = new Service(
                model.withClasses(kinds.stream().mapToInt(Kind::bookingClass).toArray()))) {
            Arrays.setAll(service.day.capacity, scheduled::capacity);
            for (int k = 0; k < kinds.size(); k++) {
                Kind kind = kinds.get(k);
                service.day.shown[k] = came.getOrDefault(kind, 0.0);
                service.day.penalty[k] = foresees ? Math.min(kind.fare(), penalty(kind)) : penalty(kind);
                if (model.dimensions() == 2) {
                    service.day.size[2 * k] = kind.weight();
                    service.day.size[2 * k + 1] = kind.volume();
                }
            }
            // Give every unit a tiny penalty, so that one that is free to deny is still served if it fits.
            double least = 1e-9
                    * Math.max(1e-9, Arrays.stream(service.day.penalty).max().orElse(0));
            Arrays.setAll(service.day.penalty, k -> Math.max(least, service.day.penalty[k]));
            service.serve();
            if (foresees) {
                spacePrices.put(
                        period,
                        IntStream.range(0, model.rows())
                                .mapToDouble(service::price)
                                .toArray());
            }
            return served(kinds, service, foresees);
        }
    }

    private Earnings served(List<Kind> kinds, Service service, boolean foresees) {
        double fares = 0;
        double turnedAway = 0;
        double penalties = 0;
        double denied = 0;
        for (int k = 0; k < kinds.size(); k++) {
            Kind kind = kinds.get(k);
            double left = service.denied(k);
            if (foresees && kind.fare() <= penalty(kind)) {
                fares += left * kind.fare();
                turnedAway += left;
            } else {
                penalties += left * penalty(kind);
                denied += left;
            }
        }

        double occupancy = Math.max(service.loadFactor(0), service.loadFactor(model.dimensions() - 1));
        double capacity = service.capacity(0);
        return Earnings.ofSales(new Revenue(-fares, 0, 0), 0, -turnedAway, 0, 0)
                .plus(Earnings.ofDenials(denied, penalties))
                .withSpace(occupancy * capacity, capacity);
    }

    private static @Nullable Double stated(double cell) {
        return Double.isNaN(cell) ? null : cell;
    }

    private double penalty(Kind kind) {
        return model.penalty(kind.bookingClass(), kind.weight(), kind.volume());
    }
}
