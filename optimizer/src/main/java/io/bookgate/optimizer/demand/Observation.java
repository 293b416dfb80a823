package io.bookgate.optimizer.demand;

import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.model.Slot;
import io.bookgate.optimizer.model.Spans;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One period's aggregate, by the model's numbers. Classes that the network no longer has are left out. */
final class Observation {
    final @Nullable PeriodDate when;
    final Slot slot;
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

    final List<Entry> entries = new ArrayList<>();

    /** What is known of one class beyond its count. Curves are by span, and empty when not given. */
    static final class Entry {
        int c;
        boolean censored;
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
    }

    private static final double[] NONE = {};

    Observation(Model model, Aggregate aggregate) {
        when = PeriodDate.of(aggregate.period(), model.network().timeZone());
        slot = when == null ? Slot.ALL : Slot.of(model.network(), when);
        count = new double[model.classes()];
        exposure = new double[model.classes()];
        atLeast = new boolean[model.classes()];
        timed = aggregate.detail().values().stream()
                .anyMatch(each -> !each.asked().isEmpty());
        Set<String> censored = new HashSet<>(aggregate.censored());
        for (int c = 0; c < count.length; c++) {
            String id = model.bookingClass(c).id();
            Long demand = aggregate.demand().get(id);
            count[c] = demand == null ? 0 : demand;
            exposure[c] = demand == null ? 0 : 1;
            atLeast[c] = demand != null && censored.contains(id);
            if (aggregate.booked().containsKey(id) || aggregate.detail().containsKey(id)) {
                entries.add(entry(aggregate, id, c, model.network().horizonDays()));
            }
        }
    }

    private Entry entry(Aggregate aggregate, String id, int c, int horizon) {
        Entry entry = new Entry();
        entry.c = c;
        entry.booked = (double) aggregate.booked().getOrDefault(id, 0L);
        entry.cancelled = Math.min(entry.booked, (double) aggregate.cancelled().getOrDefault(id, 0L));
        Long shown = aggregate.shown().get(id);
        if (shown != null) {
            entry.shown = Math.min(entry.booked - entry.cancelled, (double) shown);
        }
        ClassDetail detail = aggregate.detail().get(id);
        if (detail == null) {
            return entry;
        }
        entry.askedCurve = bySpan(detail.asked(), horizon);
        entry.bookedCurve = bySpan(detail.booked(), horizon);
        entry.cancelledCurve = bySpan(detail.cancelled(), horizon);
        entry.closedCurve = bySpan(detail.closed(), horizon);
        entry.requests = (double) detail.requests();
        entry.units = Math.max(entry.requests, detail.asked().isEmpty() ? count[c] : Sums.of(entry.askedCurve));
        entry.value = detail.value();
        entry.valueSquares = detail.valueSquares();
        // Knowing when a class was off sale says more than knowing that it was.
        entry.censored = atLeast[c] && entry.closedCurve.length > 0;
        atLeast[c] &= !entry.censored;
        return entry;
    }

    private static double[] bySpan(Map<Integer, Double> byDay, int horizon) {
        if (byDay.isEmpty()) {
            return NONE;
        }
        double[] curve = new double[Spans.within(horizon)];
        byDay.forEach((days, amount) -> curve[Spans.of(days, horizon)] += amount);
        return curve;
    }

    /** The day on which the period ends, counted from 1970; 0 if it has no date. */
    long day() {
        return when == null ? 0 : when.date().toEpochDay();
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
