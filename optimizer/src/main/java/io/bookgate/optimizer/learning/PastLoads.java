package io.bookgate.optimizer.learning;

import java.util.Arrays;
import java.util.HashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.learning.Observation;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.learning.Sums;
/** How full each past day was at each time before it, rebuilt from when its runs were booked and cancelled. */
final class PastLoads {
    /** Runs are followed for so many days. The few that are longer count as if they ended then. */
    static final int LONGEST = 21;

    /** From this share on, a day soon turns somebody away: a long run, a party, or one who wants a certain class. */
    private static final double NEARLY_FULL = 0.9;

    private final NetworkModel sold;
    private final NetworkModel products;
    private final int horizon;

    /** By day, class and days left, the units on the books at the end of that day. */
    private final Map<Long, float[][]> books = new HashMap<>();

    /** The same shape, as a share of what the class may use. */
    private final Map<Long, float[][]> shares = new HashMap<>();

    PastLoads(NetworkModel sold, NetworkModel products, List<Observation> periods) {
        this.sold = sold;
        this.products = products;
        horizon = sold.network().horizonDays();
        periods.forEach(this::add);
        books.forEach((day, own) -> shares.put(day, shares(own)));
    }

    static int classOf(NetworkModel products, int c) {
        return products.routes(c)[0].resources()[0];
    }

    static int length(NetworkModel products, int c) {
        return (int) Math.min(LONGEST, Math.round(products.periods(c)));
    }

    private void add(Observation period) {
        int spans = Spans.within(horizon);
        double[][][] staying = new double[sold.classes()][LONGEST][];
        for (Observation.Entry entry : period.entries) {
            double[][] own = staying[classOf(products, entry.c)];
            for (int later = 0; entry.bookedCurve.length > 0 && later < length(products, entry.c); later++) {
                own[later] = own[later] == null ? new double[spans] : own[later];
                Sums.add(own[later], period.demandFactor, entry.bookedCurve);
                if (entry.cancelledCurve.length > 0) {
                    Sums.add(own[later], -period.demandFactor, entry.cancelledCurve);
                }
            }
        }
        for (int c = 0; c < staying.length; c++) {
            for (int later = 0; later < LONGEST && staying[c][later] != null; later++) {
                add(books.computeIfAbsent(period.day() + later, unused -> new float[sold.classes()][horizon + LONGEST])[c], later, staying[c][later]);
            }
        }
    }

    /** Adds the net bookings, by span, of runs that began so many days before. */
    private void add(float[] byDaysLeft, int later, double[] net) {
        double sum = 0;
        for (int span = net.length - 1; span >= 0; span--) {
            for (int left = Spans.to(span, horizon) - 1; left >= Spans.from(span); left--) {
                sum += net[span] / Spans.days(span, horizon);
                byDaysLeft[left + later] += (float) sum;
            }
        }
        for (int left = 0; left < later; left++) {
            byDaysLeft[left] += (float) sum;
        }
    }

    /** A class is as full as it and those above it are together, or as the whole network if that is fuller. */
    private float[][] shares(float[][] booked) {
        float[][] shares = new float[booked.length][];
        float[] whole = share(booked, other -> true);
        for (int c = 0; c < booked.length; c++) {
            int own = c;
            shares[c] = share(booked, other -> other == own || (sold.upgrades().apply() && sold.upgrades().reaches(own, other)));
            for (int left = 0; left < whole.length; left++) {
                shares[c][left] = Math.max(shares[c][left], whole[left]);
            }
        }
        return shares;
    }

    private float[] share(float[][] booked, IntPredicate included) {
        int[] classes = IntStream.range(0, booked.length).filter(included).toArray();
        double room = Math.max(1, Arrays.stream(classes).mapToDouble(sold::capacity).sum());
        float[] share = new float[booked[0].length];
        for (int c : classes) {
            for (int left = 0; left < share.length; left++) {
                share[left] += (float) (booked[c][left] / room);
            }
        }
        return share;
    }

    /** The longest run of a class from a day that is taken to have found room throughout a span. */
    int longestOpen(long day, int c, int span) {
        for (int later = 0; later < LONGEST; later++) {
            float[][] all = shares.get(day + later);
            if (all != null
                    && (all[c][Spans.to(span, horizon) + later] >= NEARLY_FULL || all[c][Spans.from(span) + later] > 1 - 1e-3)) {
                return later;
            }
        }
        return LONGEST;
    }
}
