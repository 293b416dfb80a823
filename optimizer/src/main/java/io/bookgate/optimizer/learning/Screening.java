package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.optimizer.learning.Observation.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Takes the outliers out of one class's history, before any estimator sees it. The estimators use weighted means, which
 * one figure could move without bound. An outlier becomes unobserved, as if its aggregate had left it out.
 */
final class Screening {
    /** Two figures agree if neither is more than this many times the other. */
    private static final double AGREEMENT = 2;
    /** Fewer units or requests than this say too little for their shares, parties or low fares to be called wrong. */
    private static final double FEW = 8;

    private final NetworkModel model;
    private final List<Observation> periods;
    private final int c;
    /** By period; a blank one where the aggregate gives no more than demand. */
    private final Entry[] entries;

    private final Map<Integer, List<String>> rejected = new TreeMap<>();

    private Screening(NetworkModel model, List<Observation> periods, int c) {
        this.model = model;
        this.periods = periods;
        this.c = c;
        entries = periods.stream().map(period -> period.entry(c)).toArray(Entry[]::new);
    }

    /** Screens every class of periods that are alike and in time order, and returns what it took out. */
    static List<Outlier> apply(NetworkModel model, List<Observation> periods) {
        double[] totals = periods.stream().mapToDouble(Observation::total).toArray();
        List<Outlier> outliers = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            Screening screening = new Screening(model, periods, c);
            screening.demand(totals);
            screening.requests();
            screening.fares();
            screening.bookings();
            screening.cancellations();
            screening.showUps();
            String id = model.bookingClass(c).id();
            screening.rejected.forEach((j, figures) -> outliers.add(new Outlier(periods.get(j).id, id, figures)));
        }
        return outliers;
    }

    /**
     * Screens the demand. An unusual count is supported by the number of requests, or by a like change in the other
     * classes.
     */
    private void demand(double[] totals) {
        double[] counts = periods.stream()
                .mapToDouble(period -> period.exposure[c] > 0 ? period.count[c] : Double.NaN)
                .toArray();
        Hampel demand = new Hampel(periods, Scale.COUNT, j -> counts[j], this::demandPrior);
        double[] rest = new double[totals.length];
        Arrays.setAll(rest, j -> totals[j] - periods.get(j).count[c]);
        Hampel others = new Hampel(periods, Scale.COUNT, j -> rest[j], j -> Double.NaN);
        Hampel parties = parties();
        for (int j = 0; j < counts.length; j++) {
            if (Double.isNaN(counts[j]) || !demand.rejects(j, false)) {
                continue;
            }
            double usual = demand.usual(j);
            double byRequests = entries[j].requests * parties.usual(j);
            double byOthers = usual * (rest[j] + 1) / (others.usual(j) + 1);
            boolean counted = entries[j].requests > 0 && agree(counts[j], byRequests);
            boolean soldOut = counts[j] < usual && (periods.get(j).atLeast[c] || entries[j].censored);
            if (soldOut || (counted && counts[j] <= AGREEMENT * room())) {
                continue;
            }
            if (demand.rejects(j, counted || agree(counts[j], byOthers))) {
                if (byRequests > 0 && !Scale.COUNT.pastInnerFence(byRequests, usual)) {
                    periods.get(j).count[c] = byRequests;
                } else {
                    periods.get(j).forgetDemand(c);
                }
                note(j, "demand");
            }
        }
    }

    /** With no history, many requests are taken to be for a unit each, unless the stated demand says otherwise. */
    private double demandPrior(int j) {
        boolean asStated = agree(periods.get(j).count[c], StatedBelief.mean(model, c));
        return entries[j].requests >= FEW && !asStated ? Math.min(entries[j].requests, 10 * belief()) : belief();
    }

    /**
     * Screens the requested units and party sizes. Wrong units would give a period's fares and booking curve too much
     * weight.
     */
    private void requests() {
        Hampel parties = parties();
        for (int j : inflated(entry -> entry.units)) {
            entries[j].forgetRequests();
            note(j, "requests");
        }
        for (int j = 0; j < entries.length; j++) {
            Entry entry = entries[j];
            if (entry.requests > 0 && entry.units - entry.requests > Scale.FEW_UNITS && parties.rejects(j, true)) {
                entry.forgetRequests();
                note(j, "party size");
            }
        }
    }

    private Hampel parties() {
        return new Hampel(
                periods,
                Scale.RATIO,
                j -> entries[j].requests > 0 ? entries[j].units / entries[j].requests : Double.NaN,
                j -> entries[j].requests >= FEW ? 1 : Double.NaN);
    }

    /**
     * Screens the fares, which are known only by their sum and their sum of squares. The second over the first, the
     * contraharmonic mean, is close to the highest fare if that stands out, however many others there are. A cargo size
     * that is too small shows as such a fare.
     */
    private void fares() {
        ToDoubleFunction<Entry> mean = entry -> entry.requests > 0 ? entry.value / entry.units : Double.NaN;
        ToDoubleFunction<Entry> top =
                entry -> entry.requests > 0 ? entry.valueSquares / Math.max(entry.value, 1e-9) : Double.NaN;
        double listed = model.fare(c) > 0 ? 1 : Double.NaN;
        Hampel means = of(Scale.RATIO, mean, listed);
        Hampel tops = of(Scale.RATIO, top, listed);
        for (int j = 0; j < entries.length; j++) {
            Entry entry = entries[j];
            if (entry.requests == 0) {
                continue;
            }
            boolean many = entry.requests >= FEW;
            boolean alike = many && agree(mean.applyAsDouble(entry), top.applyAsDouble(entry));
            if ((means.rejects(j, alike) && (many || mean.applyAsDouble(entry) > means.usual(j)))
                    || (tops.rejects(j, alike) && top.applyAsDouble(entry) > tops.usual(j))) {
                entry.forgetRequests();
                note(j, "fares");
            }
        }
    }

    /** Screens the booked units. Wrong units would give a period's cancellations and no-shows too much weight. */
    private void bookings() {
        for (int j : inflated(entry -> Math.max(entry.booked, Sums.of(entry.bookedCurve)))) {
            entries[j].forgetBookings();
            note(j, "bookings");
        }
    }

    /**
     * Screens the cancellations. Whole groups do cancel, so an unusual share is kept if the total and the curve agree
     * on it, which shows that it was counted and not mistyped.
     */
    private void cancellations() {
        ToDoubleFunction<Entry> inAll = entry -> share(entry.cancelled, entry.booked);
        ToDoubleFunction<Entry> byTime = entry -> share(Sums.of(entry.cancelledCurve), Sums.of(entry.bookedCurve));
        ToDoubleFunction<Entry> share = entry -> larger(inAll.applyAsDouble(entry), byTime.applyAsDouble(entry));
        Hampel shares = of(Scale.SHARE, share, 0);
        for (int j = 0; j < entries.length; j++) {
            Entry entry = entries[j];
            double booked = Math.max(entry.booked, Sums.of(entry.bookedCurve));
            boolean counted = Math.abs(inAll.applyAsDouble(entry) - byTime.applyAsDouble(entry)) < 0.1;
            if (exceeds(Math.max(entry.cancelled, Sums.of(entry.cancelledCurve)), booked)
                    || (!counted && strays(shares, j, share.applyAsDouble(entry), booked))) {
                entry.forgetBookings();
                note(j, "cancellations");
            }
        }
    }

    private void showUps() {
        ToDoubleFunction<Entry> share = entry -> share(entry.missed(), entry.due());
        Hampel shares = of(Scale.SHARE, share, 1 - model.bookingClass(c).showUp());
        for (int j = 0; j < entries.length; j++) {
            Entry entry = entries[j];
            if (exceeds(entry.shown, entry.booked) || strays(shares, j, share.applyAsDouble(entry), entry.due())) {
                entry.shown = Double.NaN;
                note(j, "show-ups");
            }
        }
    }

    /** The periods in which a number of units is out of line both with its own demand and with other periods. */
    private int[] inflated(ToDoubleFunction<Entry> units) {
        IntToDoubleFunction reading = j -> units.applyAsDouble(entries[j]);
        IntToDoubleFunction demand = j -> periods.get(j).count[c];
        Hampel series = new Hampel(
                periods,
                Scale.COUNT,
                j -> reading.applyAsDouble(j) > 0 ? reading.applyAsDouble(j) : Double.NaN,
                j -> periods.get(j).exposure[c] > 0 ? demand.applyAsDouble(j) : belief());
        return IntStream.range(0, entries.length)
                .filter(j -> reading.applyAsDouble(j) > AGREEMENT * demand.applyAsDouble(j)
                        && reading.applyAsDouble(j) > series.usual(j)
                        && series.rejects(j, false))
                .toArray();
    }

    private static boolean strays(Hampel shares, int j, double share, double units) {
        return !Double.isNaN(share) && shares.rejects(j, false) && units * Math.abs(share - shares.usual(j)) >= FEW;
    }

    /** Whether a part is so far above its whole that no late correction of either explains it. */
    private static boolean exceeds(double part, double whole) {
        return whole > 0 && part > AGREEMENT * whole + Scale.FEW_UNITS;
    }

    private static boolean agree(double one, double other) {
        return one <= AGREEMENT * other && other <= AGREEMENT * one;
    }

    private static double share(double part, double whole) {
        return whole > 0 ? Math.min(1, part / whole) : Double.NaN;
    }

    /** The larger of two values, which is NaN only if both are. */
    private static double larger(double one, double other) {
        return Double.isNaN(one) || other > one ? other : one;
    }

    private Hampel of(Scale scale, ToDoubleFunction<Entry> figure, double prior) {
        return new Hampel(periods, scale, j -> figure.applyAsDouble(entries[j]), j -> prior);
    }

    /** The demand to expect with no history: what the class states, or else enough to fill its route. */
    private double belief() {
        double stated = StatedBelief.mean(model, c);
        return stated > 0 ? stated : room();
    }

    /** The typical units that the class's first route has capacity for. */
    private double room() {
        return Arrays.stream(model.routes(c)[0].resources())
                        .mapToDouble(resource -> model.capacity(model.row(resource, 0)))
                        .min()
                        .orElseThrow()
                / model.size(c, 0);
    }

    private void note(int j, String figure) {
        rejected.computeIfAbsent(j, period -> new ArrayList<>()).add(figure);
    }
}
