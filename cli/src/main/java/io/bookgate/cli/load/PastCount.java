package io.bookgate.cli.load;

import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.schemas.PastSales;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Adds up what an export's rows sold in one period. */
final class PastCount {

    private final NetworkModel model;
    private final Map<Integer, OfClass> classes = new TreeMap<>();
    private final double[] loads;

    private static final class OfClass {
        private final long[] asked = new long[Spans.COUNT];
        private final long[] gained = new long[Spans.COUNT];
        private long booked;
        private long cancelled;
        private long noShows;
        private long refused;
        private double fares;
        private double absent;
    }

    /** Takes a model with the period's own fares and capacities. */
    PastCount(NetworkModel model) {
        this.model = model;
        loads = new double[model.rows()];
    }

    /** The times are the days that the period had left, and NaN where the export has no times. */
    void add(Claim claim, int units, Status status, double bookedAt, double cancelledAt) {
        OfClass own = classes.computeIfAbsent(claim.classNumber(), c -> new OfClass());
        note(own.asked, bookedAt, units);
        if (status == Status.REJECTED) {
            own.refused += units;
            return;
        }
        own.booked += units;
        own.fares += claim.value();
        own.absent += status == Status.BOOKED ? 0 : claim.value();
        own.noShows += status == Status.NO_SHOW ? units : 0;
        note(own.gained, bookedAt, units);
        if (status == Status.CANCELLED) {
            own.cancelled += units;
            note(own.gained, cancelledAt, -units);
        } else {
            route(claim).add(loads, claim.use(0), claim.use(1));
        }
    }

    private void note(long[] bySpan, double daysLeft, int units) {
        if (!Double.isNaN(daysLeft)) {
            bySpan[Spans.of(daysLeft, model.network().horizonDays())] += units;
        }
    }

    private static Map<Integer, Long> byDay(long[] bySpan) {
        return IntStream.range(0, bySpan.length)
                .filter(span -> bySpan[span] != 0)
                .boxed()
                .collect(Collectors.toMap(Spans::from, span -> bySpan[span]));
    }

    /** An export does not say which route was taken, so it is the first that has room, or else the first. */
    private Route route(Claim claim) {
        Route[] routes = model.routes(claim.classNumber());
        return routes.length == 1
                ? routes[0]
                : Arrays.stream(routes)
                        .filter(route -> Arrays.stream(route.rows())
                                .allMatch(row -> loads[row] + claim.use(model.dimension(row)) <= model.capacity(row)))
                        .findFirst()
                        .orElse(routes[0]);
    }

    /** @param withRefusals whether the export lists the requests that were turned away */
    Request.Past report(String period, Request.Past.Known known, boolean withRefusals) {
        Map<String, PastSales> sales = new LinkedHashMap<>();
        classes.forEach((c, own) -> sales.put(
                model.bookingClass(c).id(),
                new PastSales(
                        own.booked,
                        own.cancelled,
                        own.noShows,
                        withRefusals ? own.refused : null,
                        rounded(own.fares),
                        rounded(own.absent),
                        byDay(own.asked),
                        byDay(own.gained))));
        Map<String, Space> taken = new LinkedHashMap<>();
        for (int r = 0; r < model.resources(); r++) {
            double first = rounded(loads[model.row(r, 0)]);
            double volume = model.dimensions() == 1 ? 0 : rounded(loads[model.row(r, 1)]);
            if (first > 0 || volume > 0) {
                taken.put(
                        model.resourceId(r),
                        model.dimensions() == 1 ? new Space.Units(first) : new Space.Cargo(first, volume));
            }
        }
        return new Request.Past(model.network().id(), period, known, sales, taken, Stamp.NONE);
    }

    /** Rounds off the error of adding doubles, so that the same rows in another order give the same report. */
    private static double rounded(double sum) {
        return Math.rint(sum * 1e6) / 1e6;
    }
}
