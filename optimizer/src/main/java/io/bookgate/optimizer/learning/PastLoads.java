package io.bookgate.optimizer.learning;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How full each past day was at each time before it. It is rebuilt from when runs, which are bookings of consecutive
 * days, were made and cancelled.
 */
final class PastLoads {
    /** Runs are followed for so many days. The few that are longer count as if they ended then. */
    static final int LONGEST = 21;

    /**
     * From this load factor on, a day soon turns somebody away: a long run, a party, or one who wants a certain class.
     */
    private static final double NEARLY_FULL = 0.9;

    private static final double FULL = 0.999;
    private static final double NEAR_PEAK = 0.98;

    private final NetworkModel sold;
    private final NetworkModel products;
    private final int horizon;

    /** By day, class and days left, the units on the books at the end of that day. */
    private final Map<Long, float[][]> books = new HashMap<>();

    /** The figures of {@link #books} as shares of the capacity that the class may use. */
    private final Map<Long, float[][]> shares = new HashMap<>();

    /** By day and class, the highest of those shares. */
    private final Map<Long, double[]> peaks = new HashMap<>();

    PastLoads(NetworkModel sold, NetworkModel products, List<Observation> periods) {
        this.sold = sold;
        this.products = products;
        horizon = sold.network().horizonDays();
        periods.forEach(this::add);
        books.forEach((day, own) -> shares.put(day, shares(own)));
        shares.forEach((day, own) ->
                peaks.put(day, Arrays.stream(own).mapToDouble(PastLoads::peak).toArray()));
    }

    private static double peak(float[] shares) {
        float peak = 0;
        for (float share : shares) {
            peak = Math.max(peak, share);
        }
        return peak;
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
                Sums.add(own[later], 1, entry.reallyBooked);
                if (entry.cancelledCurve.length > 0) {
                    Sums.add(own[later], -1, entry.reallyCancelled);
                }
            }
        }
        for (int c = 0; c < staying.length; c++) {
            for (int later = 0; later < LONGEST && staying[c][later] != null; later++) {
                add(
                        books.computeIfAbsent(
                                        period.day() + later,
                                        unused -> new float[sold.classes()][horizon + LONGEST + 1])[c],
                        later,
                        staying[c][later]);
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
            shares[c] = share(booked, other -> sold.upgrades().reaches(own, other));
            for (int left = 0; left < whole.length; left++) {
                shares[c][left] = Math.max(shares[c][left], whole[left]);
            }
        }
        return shares;
    }

    private float[] share(float[][] booked, IntPredicate included) {
        int[] classes = IntStream.range(0, booked.length).filter(included).toArray();
        double room =
                Math.max(1, Arrays.stream(classes).mapToDouble(sold::capacity).sum());
        float[] share = new float[booked[0].length];
        for (int c : classes) {
            for (int left = 0; left < share.length; left++) {
                share[left] += (float) (booked[c][left] / room);
            }
        }
        return share;
    }

    /**
     * The share of a span in which a run of a class, starting on {@code day}, would have met a full day. The index is
     * the run's length less one. A day that was overbooked counts as full only at its peak.
     */
    double[] closed(long day, int c, int span) {
        double[] closed = new double[LONGEST];
        for (int later = 0; later < LONGEST; later++) {
            float[][] all = shares.get(day + later);
            double full = all == null ? 1 : Math.max(FULL, NEAR_PEAK * requireNonNull(peaks.get(day + later))[c]);
            int days = 0;
            for (int left = Spans.from(span); all != null && left < Spans.to(span, horizon); left++) {
                // A day is taken to have been open if it was so at its start or at its end.
                days += all[c][left + later] >= full && all[c][left + later + 1] >= full ? 1 : 0;
            }
            closed[later] = Math.max(later == 0 ? 0 : closed[later - 1], (double) days / Spans.days(span, horizon));
        }
        return closed;
    }

    /** Whether any day that a run of a class from a day may cover was ever full. */
    boolean meetsAFullDay(long day, int c) {
        return LongStream.range(day, day + LONGEST)
                .mapToObj(peaks::get)
                .anyMatch(peak -> peak != null && peak[c] >= FULL);
    }

    /** The longest run of a class from a day that is taken to have found room throughout a span. */
    int longestOpen(long day, int c, int span) {
        for (int later = 0; later < LONGEST; later++) {
            float[][] all = shares.get(day + later);
            if (all != null
                    && (all[c][Spans.to(span, horizon) + later] >= NEARLY_FULL
                            || all[c][Spans.from(span) + later] >= FULL)) {
                return later;
            }
        }
        return LONGEST;
    }
}
