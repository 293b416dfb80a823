package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One period's aggregate, indexed by the model's class numbers. Classes that the network no longer has are left out.
 *
 * <p>All the sales of a ladder are counted under its cheapest class, and its other classes are unobserved. Its level,
 * cancellations and party sizes are then learned in the same way as those of any class.
 */
final class Observation {
    final String id;
    final @Nullable PeriodDate when;
    final CalendarSlot slot;
    /** Units asked for, by class. */
    final double[] count;
    /**
     * How much of a typical period each count covers: 0 if unobserved, and below 1 if the class was off sale for a
     * time. Fitting a weekday pattern scales it.
     */
    final double[] exposure;
    /** Classes whose demand is known only to be at least the count. */
    final boolean[] atLeast;
    /** Whether the curves cover the period, so that a class without one had no demand at any time. */
    final boolean timed;

    /** In the order of their classes. */
    final List<Entry> entries = new ArrayList<>();

    /** Whether the same time left is the same moment in all of its day's periods. */
    final boolean daysStated;

    final boolean wholeDays;

    /** By ladder. */
    final LadderSales[] ladders;

    /** The ladders that offered a fare other than the timetable's. */
    final BitSet repriced = new BitSet();

    final boolean hasDemandFactor;

    /** Whether its bookings run on into the next periods. */
    private final boolean overlaps;

    /** What is known of one class beyond its count. Curves are by span, and empty when not given. */
    static final class Entry {
        int c;
        boolean censored;

        /** The units of the count that were turned away; NaN if the aggregate itself says how to read the count. */
        double refused = Double.NaN;

        double booked;
        double cancelled;
        double shown = Double.NaN;
        double units;
        double requests;
        double value;
        double valueSquares;
        double[] askedCurve = NONE;
        double[] bookedCurve = NONE;
        double[] cancelledCurve = NONE;
        double[] closedCurve = NONE;

        /** The bookings and cancellations as they were counted, without the demand factor divided out. */
        double[] reallyBooked = NONE;

        double[] reallyCancelled = NONE;

        /** {@code value} by span, where the aggregate gives it. */
        double[] paidCurve = NONE;

        /**
         * The total fares of all units that were booked, and of those that did not come. Both are 0 if they are not
         * known.
         */
        double accepted;

        double absent;

        void add(Entry more) {
            shown = booked == 0 ? more.shown : more.booked == 0 ? shown : shown + more.shown;
            booked += more.booked;
            cancelled += more.cancelled;
            units += more.units;
            requests += more.requests;
            value += more.value;
            valueSquares += more.valueSquares;
            askedCurve = sum(askedCurve, more.askedCurve);
            bookedCurve = sum(bookedCurve, more.bookedCurve);
            cancelledCurve = sum(cancelledCurve, more.cancelledCurve);
        }

        private static double[] sum(double[] curve, double[] more) {
            return curve.length == 0
                    ? more
                    : more.length == 0
                            ? curve
                            : IntStream.range(0, curve.length)
                                    .mapToDouble(span -> curve[span] + more[span])
                                    .toArray();
        }

        /** Whether the class was off sale, and yet its count may be all of its demand. */
        boolean mayBeComplete() {
            return !Double.isNaN(refused);
        }

        /** The units that were asked for in a span, and accepted. */
        double soldIn(int span) {
            return bookedCurve.length == 0 ? 0 : Math.min(askedCurve[span], bookedCurve[span]);
        }

        private void keepSales(double share) {
            scaleRequests(share);
            Arrays.setAll(askedCurve, this::soldIn);
        }

        private void scaleRequests(double share) {
            units *= share;
            requests *= share;
            value *= share;
            valueSquares *= share;
        }

        /** Units on the books at close. */
        double due() {
            return Math.max(0, booked - cancelled);
        }

        /** The units on the books at close that did not arrive; NaN if show-ups are not known. */
        double missed() {
            return Math.max(0, due() - shown);
        }

        void divideFares(double divisor) {
            value /= divisor;
            accepted /= divisor;
            absent /= divisor;
            valueSquares /= divisor * divisor;
            Arrays.setAll(paidCurve, span -> paidCurve[span] / divisor);
        }

        void forgetRequests() {
            units = 0;
            requests = 0;
            value = 0;
            valueSquares = 0;
            askedCurve = NONE;
            paidCurve = NONE;
        }

        void forgetBookings() {
            accepted = 0;
            absent = 0;
            booked = 0;
            cancelled = 0;
            shown = Double.NaN;
            bookedCurve = NONE;
            cancelledCurve = NONE;
        }
    }

    private static final double[] NONE = {};

    private final UsualPeriod usual;

    /** Reads an aggregate. Any demand factor is divided out, so that the figures are those of a usual period. */
    Observation(
            NetworkModel model, Aggregate aggregate, DemandFactor factor, Map<String, List<OfferLog.Spell>> retimed) {
        usual = new UsualPeriod(factor, model.network().horizonDays());
        hasDemandFactor = !factor.isNone();
        overlaps = model.products().any();
        id = aggregate.period();
        when = PeriodDate.of(aggregate.period(), model.network().timeZone());
        slot = when == null ? CalendarSlot.ALL : CalendarSlot.of(model.network(), when);
        count = new double[model.classes()];
        exposure = new double[model.classes()];
        atLeast = new boolean[model.classes()];
        timed = aggregate.detail().values().stream()
                .anyMatch(each -> !each.asked().isEmpty() || !each.offered().isEmpty());
        daysStated = aggregate.offers() != null && aggregate.offers().daysStated();
        wholeDays = aggregate.offers() != null && aggregate.offers().wholeDays();
        ladders = new LadderSales[model.ladders().count()];
        Set<String> censored = new HashSet<>(aggregate.censored());
        for (int c = 0; c < count.length; c++) {
            if (model.ladders().includes(c)) {
                if (model.ladders().rank(c) == 0) {
                    readLadder(model, aggregate, model.ladders().of(c), retimed);
                }
                continue;
            }
            String classId = model.bookingClass(c).id();
            Long demand = aggregate.demand().get(classId);
            ClassDetail detail = aggregate.detail().getOrDefault(classId, ClassDetail.NONE);
            count[c] = demand == null ? 0 : demand / usual.divisor(detail.asked());
            exposure[c] = demand == null ? 0 : 1;
            atLeast[c] = demand != null && censored.contains(classId);
            Long refused = atLeast[c] ? aggregate.refused().get(classId) : null;
            if (aggregate.booked().containsKey(classId) || aggregate.detail().containsKey(classId) || refused != null) {
                Entry entry = read(aggregate, classId, c, model);
                entry.refused =
                        refused == null ? Double.NaN : Math.min(count[c], refused / usual.divisorOfRefused(detail));
                entries.add(entry);
            }
        }
    }

    private void readLadder(
            NetworkModel model, Aggregate aggregate, int ladder, Map<String, List<OfferLog.Spell>> retimed) {
        int[] classes = model.ladders().classes(ladder);
        int horizon = model.network().horizonDays();
        Entry all = new Entry();
        all.c = classes[0];
        NetworkModel scheduled = model.timetable().of(id).variant().model();
        OfferLog log = aggregate.offers();
        List<LadderSales.Step> steps = new ArrayList<>();
        for (int rank = 0; rank < classes.length; rank++) {
            String classId = model.bookingClass(classes[rank]).id();
            Entry own = read(aggregate, classId, classes[rank], model);
            all.add(own);
            ClassDetail detail = aggregate.detail().get(classId);
            // Bookings that were moved to this period count as booked, but not as demand.
            boolean unasked = Long.valueOf(0).equals(aggregate.demand().get(classId));
            double[] sold = own.askedCurve.length > 0 || unasked ? own.askedCurve : own.bookedCurve;
            double[] offered = detail == null ? NONE : usual.counted(detail.offered());
            double fare = scheduled.fare(classes[rank]);
            List<OfferLog.Spell> logged = log == null ? List.of() : log.spells().getOrDefault(classId, List.of());
            if (logged.stream().anyMatch(spell -> spell.fare() != fare)) {
                repriced.set(ladder);
            }
            List<OfferLog.Spell> spells = retimed.get(classId);
            steps.add(new LadderSales.Step(
                    fare,
                    Arrays.copyOf(sold, Spans.within(horizon)),
                    spells == null ? Arrays.copyOf(offered, Spans.within(horizon)) : LadderSales.days(spells, horizon),
                    spells != null ? spells : logged));
        }
        ladders[ladder] = new LadderSales(steps, horizon);
        count[all.c] = ladders[ladder].units();
        exposure[all.c] = ladders[ladder].cells.isEmpty() ? 0 : 1;
        if (all.booked > 0 || all.units > 0) {
            entries.add(all);
        }
    }

    private Entry read(Aggregate aggregate, String id, int c, NetworkModel model) {
        Entry entry = new Entry();
        entry.c = c;
        ClassDetail detail = aggregate.detail().getOrDefault(id, ClassDetail.NONE);
        double ofBooked = usual.divisor(detail.booked());
        entry.booked = aggregate.booked().getOrDefault(id, 0L) / ofBooked;
        entry.cancelled = aggregate.cancelled().getOrDefault(id, 0L) / usual.divisorOfCancelled(detail);
        Long shown = aggregate.shown().get(id);
        if (shown != null) {
            entry.shown = shown / usual.divisorOfKept(detail);
        }
        if (!aggregate.detail().containsKey(id)) {
            return entry;
        }
        entry.askedCurve = usual.usual(detail.asked(), 1);
        entry.bookedCurve = usual.usual(detail.booked(), 1);
        entry.cancelledCurve = usual.cancelled(detail);
        entry.reallyBooked = hasDemandFactor ? usual.counted(detail.booked()) : entry.bookedCurve;
        entry.reallyCancelled = hasDemandFactor ? usual.counted(detail.cancelled()) : entry.cancelledCurve;
        entry.closedCurve = usual.counted(detail.closed());
        double ofAsked = usual.divisor(detail.asked());
        entry.requests = detail.requests() / ofAsked;
        entry.units = Math.max(entry.requests, detail.asked().isEmpty() ? count[c] : Sums.of(entry.askedCurve));
        // A product's fares are amounts of money, while a class's are already multiples of its listed fare.
        ClassDetail.Runs runs = detail.runs();
        double listed = runs == null ? 1 : model.fare(c);
        entry.value = detail.value() / listed / ofAsked;
        entry.valueSquares = detail.valueSquares() / (listed * listed) / ofAsked;
        if (runs != null) {
            entry.paidCurve = usual.usual(runs.paid(), listed);
            entry.accepted = runs.accepted() / listed / ofBooked;
            entry.absent = runs.absent() / listed / usual.divisorOfCancelled(detail);
        }
        // Knowing when a class was off sale says more than knowing that it was.
        entry.censored = atLeast[c] && entry.closedCurve.length > 0;
        atLeast[c] &= !entry.censored;
        return entry;
    }

    /** A class's entry, or a blank one. */
    Entry entry(int c) {
        Entry key = new Entry();
        key.c = c;
        int found = Collections.binarySearch(entries, key, Comparator.comparingInt(entry -> entry.c));
        return found < 0 ? key : entries.get(found);
    }

    /**
     * Decides how to read the classes whose refusals may be incomplete. If {@code complete}, their counts are all of
     * their demand. Otherwise only their sales are used.
     */
    void settleRefusals(boolean complete) {
        for (Entry entry : entries) {
            if (entry.mayBeComplete() && complete) {
                atLeast[entry.c] = false;
                entry.censored = false;
                entry.closedCurve = NONE;
            } else if (entry.refused > 0) {
                entry.keepSales(1 - entry.refused / count[entry.c]);
                count[entry.c] -= entry.refused;
            }
        }
    }

    /**
     * Records, by span, the share of the time for which a class was off sale. Sales in a span that was closed
     * throughout are left out.
     */
    void censor(int c, double[] closed) {
        Entry entry = entry(c);
        if (!entries.contains(entry)) {
            entries.add(entry);
            entries.sort(Comparator.comparingInt(each -> each.c));
        }
        entry.censored = true;
        entry.closedCurve = closed;
        double all = Sums.of(entry.askedCurve);
        for (double[] curve : List.of(entry.askedCurve, entry.paidCurve)) {
            Arrays.setAll(curve, span -> closed[span] < 1 ? curve[span] : 0);
        }
        double kept = all > 0 ? Sums.of(entry.askedCurve) / all : 1;
        entry.scaleRequests(kept);
        count[c] *= kept;
    }

    void forgetDemand(int c) {
        count[c] = 0;
        exposure[c] = 0;
        atLeast[c] = false;
        entry(c).censored = false;
    }

    /** The day on which the period ends, counted from 1970; 0 if it has no date. */
    long day() {
        return when == null ? 0 : when.date().toEpochDay();
    }

    /**
     * Splits periods in time order into the groups that are busy or quiet together, and are discounted as one. A group
     * is a day's departures or, where bookings run over several periods, a week's periods. Any other period is a group
     * of its own.
     */
    static List<List<Observation>> byDay(List<Observation> periods) {
        List<List<Observation>> days = new ArrayList<>();
        int start = 0;
        for (int j = 1; j <= periods.size(); j++) {
            if (j == periods.size() || !periods.get(j).sharesDayWith(periods.get(start))) {
                days.add(periods.subList(start, j));
                start = j;
            }
        }
        return days;
    }

    private boolean sharesDayWith(Observation other) {
        if (overlaps) {
            return slot.week() == other.slot.week() && Math.abs(day() - other.day()) < 14;
        }
        return slot.minute() != CalendarSlot.ANY && other.slot.minute() != CalendarSlot.ANY && day() == other.day();
    }

    double total() {
        return Sums.of(count);
    }

    /** The total that these means by class would give under this period's exposure. */
    double expected(double[] means) {
        double expected = 0;
        for (int c = 0; c < means.length; c++) {
            expected += exposure[c] * means[c];
        }
        return expected;
    }
}
