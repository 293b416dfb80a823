package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.lp.Denials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out the revenue of a hotel's nights. A stay's money is spread over its nights. Guests are upgraded where that
 * makes room. If some still do not fit, those who cost least are walked, each for the whole stay.
 */
final class StayAccounts {
    /** The tolerance for rounding error in the LP's answer, in rooms. */
    private static final double SLIVER = 1e-6;

    private final NetworkModel model;
    private final History history;

    /** The position of each of the history's periods in the order of nights. */
    private final int[] ranks;

    /** The capacity, by night and room type. */
    private final double[][] rooms;

    private final BitSet scored = new BitSet();

    /** A group of booked rooms that the LP treats as identical. */
    private record Kind(int type, int first, int nights, double rate) {
        IntStream span() {
            return IntStream.range(first, first + nights);
        }
    }

    StayAccounts(NetworkModel model, History history, List<Scored> nights) {
        this.model = model;
        this.history = history;
        int[] order = history.periodsInOrder();
        ranks = new int[order.length];
        rooms = new double[order.length][];
        for (int night = 0; night < order.length; night++) {
            ranks[order[night]] = night;
            NetworkModel own = Basis.of(null, model.settings(history.periodId(order[night]), null))
                    .applyTo(model);
            rooms[night] =
                    IntStream.range(0, model.rows()).mapToDouble(own::capacity).toArray();
        }
        nights.forEach(night -> scored.set(night.rank()));
    }

    /** Returns what the outcomes earned on each scored night. */
    List<Earnings> of(Outcomes outcomes) {
        return price(outcomes::accepted, false);
    }

    /**
     * Returns an upper bound on what any policy can earn. Hindsight accepts every stay that will pay without showing
     * up. From the rest it picks the set that earns most on the scored nights. It may accept only some of a group's
     * rooms, but never only some nights of a stay. It ignores ceilings and restrictions.
     */
    List<Earnings> hindsight() {
        return price(
                row -> history.comes(row)
                        ? history.fare(row) >= model.unitCost()
                        : model.bookingClass(history.bookingClass(row)).refund() < 1,
                true);
    }

    private List<Earnings> price(IntPredicate accepts, boolean foresees) {
        Earnings[] nights = new Earnings[rooms.length];
        Arrays.setAll(
                nights,
                night -> Earnings.NONE.withSpace(0, Arrays.stream(rooms[night]).sum()));
        Map<Kind, Double> came = new LinkedHashMap<>();
        for (int row = 0; row < history.rows(); row++) {
            if (history.counts(row)) {
                Kind kind = new Kind(
                        history.bookingClass(row), ranks[history.period(row)], history.nights(row), history.fare(row));
                Earnings own = sale(row, accepts.test(row));
                kind.span().forEach(night -> nights[night] = nights[night].plus(own));
                if (accepts.test(row) && history.comes(row)) {
                    came.merge(kind, (double) history.quantity(row), Double::sum);
                }
            }
        }
        List<Kind> kinds = List.copyOf(came.keySet());
        double[] units = came.values().stream().mapToDouble(each -> each).toArray();
        double[] denied = denied(kinds, units, foresees);
        for (int k = 0; k < kinds.size(); k++) {
            Earnings own = service(kinds.get(k), units[k] - denied[k], denied[k], foresees);
            kinds.get(k).span().forEach(night -> nights[night] = nights[night].plus(own));
        }
        return scored.stream().mapToObj(night -> nights[night]).toList();
    }

    /** What a request comes to on each of its nights, before anybody is served. */
    private Earnings sale(int row, boolean accepted) {
        int sold = accepted ? history.quantity(row) : 0;
        double fares = sold * history.fare(row);
        return Earnings.ofSales(
                Revenue.ofSales(model, history.bookingClass(row), fares, history.comes(row) ? 0 : fares),
                history.quantity(row),
                sold,
                history.status(row) == Status.CANCELLED ? sold : 0,
                history.status(row) == Status.NO_SHOW ? sold : 0);
    }

    /**
     * Returns one night's occupancy, costs and penalties for a kind of stay. With {@code foresees}, guests who would be
     * walked are rejected at booking instead, if that costs less.
     */
    private Earnings service(Kind kind, double served, double denied, boolean foresees) {
        Earnings left = foresees && kind.rate <= penalty(kind)
                ? Earnings.ofSales(new Revenue(-denied * kind.rate, 0, 0), 0, -denied, 0, 0)
                : Earnings.ofDenials(denied, denied * penalty(kind));
        return left.withSpace(served, 0).withCosts(served * model.unitCost());
    }

    /** Returns the penalty for walking one room for one night. */
    private double penalty(Kind kind) {
        return model.penaltyAt(kind.type, kind.rate);
    }

    /** Returns the rooms of each kind that are not served. The LP gains constraints until every night's guests fit. */
    private double[] denied(List<Kind> kinds, double[] units, boolean foresees) {
        List<List<Integer>> byNight = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(rooms.length)
                .toList();
        for (int k = 0; k < kinds.size(); k++) {
            int kind = k;
            kinds.get(k).span().forEach(night -> byNight.get(night).add(kind));
        }
        double[] denied = new double[units.length];
        Map<Integer, Set<BitSet>> overfull = overfull(kinds, byNight, units, denied);
        if (overfull.isEmpty()) {
            return denied;
        }
        try (Denials lp = new Denials(
                units, kinds.stream().mapToDouble(kind -> loss(kind, foresees)).toArray())) {
            for (; !overfull.isEmpty(); overfull = overfull(kinds, byNight, units, denied)) {
                overfull.forEach((night, sets) -> sets.forEach(types -> lp.limit(
                        byNight.get(night).stream()
                                .filter(k -> types.get(kinds.get(k).type))
                                .mapToInt(k -> k)
                                .toArray(),
                        types.stream().mapToDouble(type -> rooms[night][type]).sum())));
                denied = lp.solve();
            }
        }
        return denied;
    }

    private double loss(Kind kind, boolean foresees) {
        return foresees
                ? kind.span().filter(scored::get).count()
                        * Math.max(0, Math.min(kind.rate, penalty(kind)) - model.unitCost())
                : kind.nights * penalty(kind);
    }

    /**
     * Finds, for each night, the sets of room types with more guests than rooms and no upgrade to a type outside the
     * set.
     */
    private Map<Integer, Set<BitSet>> overfull(
            List<Kind> kinds, List<List<Integer>> byNight, double[] units, double[] denied) {
        Map<Integer, Set<BitSet>> overfull = new TreeMap<>();
        for (int night = 0; night < rooms.length; night++) {
            double[] guests = new double[model.rows()];
            byNight.get(night).forEach(k -> guests[kinds.get(k).type] += units[k] - denied[k]);
            double[] own = rooms[night];
            Set<BitSet> sets = model.upgrades().overfull(type -> guests[type], type -> own[type] + SLIVER);
            if (!sets.isEmpty()) {
                overfull.put(night, sets);
            }
        }
        return overfull;
    }
}
