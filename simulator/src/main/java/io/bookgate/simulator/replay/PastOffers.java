package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Infers from a history's sales which fare of each ladder was on offer when. A sale's fare counts as on offer from
 * halfway after the previous sale to halfway before the next. The last fare stays on offer until the period ends or
 * sells out.
 */
final class PastOffers {
    private static final double DAY = 86_400;

    private final NetworkModel model;
    private final Ladders ladders;
    private final History history;
    private final int horizon;

    /** The spells of each period and ladder, in time order. */
    private final List<List<List<Spell>>> spells = new ArrayList<>();

    /**
     * A stretch of the time left, which contains at most one sale.
     *
     * @param c the class on offer or, if none was, the last class that had been
     * @param row the row of the sale, or -1
     * @param at the exact time left at the sale
     */
    record Spell(int c, boolean onOffer, double from, double to, int row, double at) {}

    private record Sale(int row, double at) {}

    PastOffers(NetworkModel model, History history) {
        this.model = model;
        this.history = history;
        ladders = model.ladders();
        horizon = model.network().horizonDays();
        spells.addAll(Collections.nCopies(history.periods(), List.of()));
        int[] opening = new int[ladders.count()];
        Arrays.fill(opening, -1);
        for (int period : ladders.count() > 0 ? history.periodsInOrder() : new int[0]) {
            spells.set(period, read(period, opening));
        }
    }

    List<Spell> of(int period, int ladder) {
        return spells.get(period).get(ladder);
    }

    /** Returns a period's spells by ladder. A ladder that sold nothing is assumed to stay at its last opening fare. */
    private List<List<Spell>> read(int period, int[] opening) {
        int[] sold = Arrays.stream(history.rowsOf(period))
                .filter(row -> isSale(history, row) && !Double.isNaN(history.daysBefore(row)))
                .toArray();
        double[] fullAt = fullAt(sold);
        Map<Integer, List<Integer>> byLadder = Arrays.stream(sold)
                .boxed()
                .collect(Collectors.groupingBy(row -> ladders.of(history.bookingClass(row))));
        List<List<Spell>> all = new ArrayList<>();
        for (int ladder = 0; ladder < opening.length; ladder++) {
            List<Sale> sales = timed(byLadder.getOrDefault(ladder, List.of()));
            opening[ladder] = sales.isEmpty()
                    ? opening[ladder]
                    : history.bookingClass(sales.get(0).row());
            double end = Arrays.stream(model.routes(ladders.classes(ladder)[0]))
                    .mapToDouble(route -> Arrays.stream(route.resources())
                            .mapToDouble(resource -> fullAt[resource])
                            .max()
                            .orElse(0))
                    .min()
                    .orElse(0);
            all.add(opening[ladder] < 0 ? List.of() : spells(sales, opening[ladder], end));
        }
        return all;
    }

    static boolean isSale(History history, int row) {
        return history.counts(row) && history.status(row) != Status.REJECTED;
    }

    /** By resource, the time left at its last sale if it ended full, and otherwise 0. */
    private double[] fullAt(int[] sold) {
        double[] load = new double[model.resources()];
        double[] last = new double[load.length];
        Arrays.fill(last, horizon);
        for (int row : sold) {
            for (int resource : model.routes(history.bookingClass(row))[0].resources()) {
                load[resource] += history.status(row) == Status.CANCELLED ? 0 : history.quantity(row);
                last[resource] = Math.min(last[resource], history.daysBefore(row));
            }
        }
        return IntStream.range(0, load.length)
                .mapToDouble(resource -> load[resource] >= model.capacity(resource) ? last[resource] : 0)
                .toArray();
    }

    private List<Spell> spells(List<Sale> sales, int opening, double fullAt) {
        List<Spell> own = new ArrayList<>();
        double from = horizon;
        int c = opening;
        for (int i = 0; i < sales.size(); i++) {
            Sale sale = sales.get(i);
            c = history.bookingClass(sale.row());
            double to = i + 1 < sales.size() ? (sale.at() + sales.get(i + 1).at()) / 2 : Math.min(sale.at(), fullAt);
            own.add(new Spell(c, true, from, to, sale.row(), sale.at()));
            from = to;
        }
        if (sales.isEmpty()) {
            own.add(new Spell(c, true, from, fullAt, -1, 0));
            from = fullAt;
        }
        own.add(new Spell(c, false, from, 0, -1, 0));
        return own;
    }

    /** Sales of which only the day is known are spread evenly over it, the cheaper first. */
    private List<Sale> timed(List<Integer> rows) {
        Map<Double, List<Integer>> byTime = rows.stream()
                .sorted(Comparator.comparingDouble(row -> model.fare(history.bookingClass(row))))
                .collect(Collectors.groupingBy(row -> Math.min(horizon, earliest(row))));
        List<Sale> sales = new ArrayList<>();
        byTime.forEach((start, together) -> {
            double length = start == horizon || knowsOnlyTheDay(together.get(0)) ? Math.min(1, start) : 0;
            for (int i = 0; i < together.size(); i++) {
                sales.add(new Sale(together.get(i), start - length * (i + 1) / (together.size() + 1)));
            }
        });
        sales.sort(Comparator.comparingDouble(sale -> -sale.at()));
        return sales;
    }

    /** Returns the most days that can have been left at a sale, whose time may be known only to the day. */
    private double earliest(int row) {
        Instant at = history.bookedAt(row);
        PeriodDate date = history.periodDate(history.period(row));
        if (!Double.isNaN(history.statedDaysBefore(row)) || at == null || date == null) {
            return history.daysBefore(row) + (knowsOnlyTheDay(row) ? 1 : 0);
        }
        return Math.max(0, (date.end().toEpochSecond() - at.getEpochSecond()) / DAY);
    }

    private boolean knowsOnlyTheDay(int row) {
        double stated = history.statedDaysBefore(row);
        Instant at = history.bookedAt(row);
        if (Double.isNaN(stated) && at != null) {
            return LocalTime.ofInstant(at, model.network().timeZone()).equals(LocalTime.MIDNIGHT);
        }
        return stated == Math.rint(stated);
    }

    /** Returns when a ladder's class was on offer, up to the moment when {@code until} days were left. */
    Tally.Offered offered(int period, int c, double until) {
        double fare =
                model.timetable().of(history.periodId(period)).variant().model().fare(c);
        Tally.Offered offered = Tally.Offered.NONE;
        for (Spell spell : of(period, ladders.of(c))) {
            double to = Math.max(until, spell.to());
            if (spell.c() == c && spell.onOffer() && spell.from() > to) {
                offered = offered.plus(new OfferLog.Spell(spell.from(), to, fare), horizon);
            }
        }
        return offered;
    }

    /**
     * Replaces what the gate counted in {@code detail} for the ladders' classes with the period's inferred sales and
     * offers over time. Returns the log of those offers.
     */
    OfferLog describe(int period, Map<String, ClassDetail> detail, boolean wholeDays) {

        Map<String, List<OfferLog.Spell>> log = new LinkedHashMap<>();
        for (int ladder = 0; ladder < ladders.count(); ladder++) {
            for (int c : ladders.classes(ladder)) {
                Curve asked = Curve.EMPTY;
                Tally.Offered offered = offered(period, c, 0);
                for (Spell spell : of(period, ladder)) {
                    if (spell.c() == c && spell.onOffer()) {
                        asked = asked.plus(
                                Spans.of(spell.at(), horizon), spell.row() < 0 ? 0 : history.quantity(spell.row()));
                    }
                }
                String id = model.bookingClass(c).id();
                ClassDetail counted = detail.getOrDefault(id, ClassDetail.NONE);
                detail.put(
                        id,
                        new ClassDetail(
                                counted.requests(),
                                counted.value(),
                                counted.valueSquares(),
                                asked.byDay(),
                                counted.booked(),
                                counted.cancelled(),
                                Map.of(),
                                offered.days().byDay(),
                                null));
                if (!offered.spells().isEmpty()) {
                    log.put(id, offered.spells());
                }
            }
        }
        boolean stated = Arrays.stream(history.rowsOf(period))
                .anyMatch(row -> history.statedDaysBefore(row) == Math.rint(history.statedDaysBefore(row)));
        return new OfferLog(log, Map.of(), wholeDays, stated);
    }
}
