package io.bookgate.optimizer.projection;

import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.Ladders;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.Pace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A period's demand, given what has come so far. The forecast scales all classes by one gamma factor and each by
 * another, and both are updated by credibility weighting (Bühlmann and Straub, 1970), with parties counted as extra
 * Poisson variance.
 */
public final class DemandOutlook {
    /**
     * The least variance of a period's level. A forecast may be 4% out before it is refitted, however alike the past
     * periods were.
     */
    static final double LEAST_LUMPINESS = 0.04 * 0.04;

    /**
     * The variance that is used for an unusual period. The forecast does not describe such a period, so its own figures
     * get more weight.
     */
    private static final double UNUSUAL_LUMPINESS = 0.5;

    /**
     * A pace is unusual if chance would take fewer than 1% of periods as far in that direction, and it is off by a
     * factor of at least 1.25.
     */
    private static final double RARE = 0.01;

    private static final double MATERIAL = 1.25;

    /**
     * A pace is also unusual if chance would take fewer than 2% of periods as far, and it is off by a factor of at
     * least 2.
     */
    private static final double UNCOMMON = 0.02;

    private static final double DRASTIC = 2;

    /** With fewer units expected by now there is no pace to speak of. */
    private static final double LEAST_EXPECTED = 0.5;

    /** How far the share of customers who leave unseen may be out. It is inferred from sales, and never observed. */
    private static final double UNSEEN_CV = 0.1;

    /**
     * Refusals up to this share of the demand expected while classes were off sale are explained by races and large
     * parties. They do not show that the shop sends every request.
     */
    private static final double FEW_REFUSALS = 0.25;

    /**
     * Where bookings run over several periods, each unit by which the books are ahead of usual lowers the demand to
     * come by this much, unless the history shows how pace persists. Some customers have only booked sooner, and a
     * fuller period blocks more of the stays that include it. On a real resort, any share from 0.1 to 0.2 forecasts
     * better than none.
     */
    private static final double DISPLACED = 0.1;

    /** Displacement changes the demand to come by at most this share of it. */
    private static final double MOST_DISPLACED = 0.5;

    private final Forecast usual;
    private final double daysLeft;
    private final List<SeenDemand> groups = new ArrayList<>();
    private final int[] groupOf;
    private final double seen;
    private final double expected;
    private final boolean unusual;

    /** By group, its demand so far over the usual. */
    private final double[] levels;

    private final Forecast toCome;

    /**
     * Takes the forecast for the whole period, and its counters.
     *
     * @param daysLeft the exact time left, in days
     * @param onOffer by ladder, the class that is on offer now, or -1
     * @param pressure by ladder, the multiple of its usual demand that it gets now that some competing departures are
     *     gone
     */
    public DemandOutlook(
            Forecast usual,
            IntFunction<Tally> tallies,
            double daysLeft,
            IntUnaryOperator onOffer,
            IntToDoubleFunction pressure) {
        this.usual = usual;
        this.daysLeft = daysLeft;
        Ladders ladders = usual.model().ladders();
        boolean allAsk = allAsk(usual, tallies, daysLeft);
        groupOf = new int[usual.model().classes()];
        for (int c = 0; c < groupOf.length; c++) {
            if (ladders.rank(c) == 0) {
                int[] classes = ladders.includes(c) ? ladders.classes(ladders.of(c)) : new int[] {c};
                Arrays.stream(classes).forEach(member -> groupOf[member] = groups.size());
                groups.add(new SeenDemand(
                        usual,
                        classes,
                        Arrays.stream(classes).mapToObj(tallies).toList(),
                        daysLeft,
                        ladders.includes(c) ? onOffer.applyAsInt(ladders.of(c)) : c,
                        allAsk));
                if (ladders.includes(c)) {
                    groups.get(groupOf[c]).allowFor(pressure.applyAsDouble(ladders.of(c)));
                }
            }
        }
        seen = groups.stream().mapToDouble(SeenDemand::evidence).sum();
        expected = groups.stream().mapToDouble(SeenDemand::expected).sum();
        double common = Math.max(LEAST_LUMPINESS, usual.commonLumpiness());
        NegativeBinomial byNow = count(usual, common, SeenDemand::expected);
        double tail = Math.min(byNow.atMost(seen), 1 - byNow.atMost(seen - 1));
        double ratio = Math.max(seen / expected, expected / seen);
        unusual = expected >= LEAST_EXPECTED
                && ((tail < RARE && ratio >= MATERIAL) || (tail < UNCOMMON && ratio >= DRASTIC));
        levels = new double[groups.size()];
        toCome = update(unusual ? Math.max(common, UNUSUAL_LUMPINESS) : common, undisplaced(tallies));
    }

    /** What the demand to come is multiplied by, given how far the books are ahead of the usual ones. */
    private double undisplaced(IntFunction<Tally> tallies) {
        double lead = 0;
        double later = 0;
        for (int c = 0; usual.model().products().any() && c < groupOf.length; c++) {
            double own = rest(c, 1, 0).netMean();
            later += own;
            lead += tallies.apply(c).sold() * ProjectedBooks.kept(usual, c, daysLeft)
                    + own
                    - usual.of(c).netMean();
        }
        double displaced = later > 0 ? DISPLACED * (1 - Math.abs(usual.pace().persistence())) * lead / later : 0;
        return 1 - Math.max(-MOST_DISPLACED, Math.min(MOST_DISPLACED, displaced));
    }

    /** Whether so many were refused that those who are turned away seem to reach the gate. */
    private static boolean allAsk(Forecast usual, IntFunction<Tally> tallies, double daysLeft) {
        double refused = 0;
        double due = 0;
        for (int c : usual.model().ladders().independent()) {
            Tally tally = tallies.apply(c);
            if (tally.outage().ever()) {
                refused += (double) tally.refused();
                due += new SeenDemand(usual, new int[] {c}, List.of(tally), daysLeft, c, false).unseen(1);
            }
        }
        return refused > FEW_REFUSALS * due;
    }

    /** Fills in the levels, and gives the forecast for the time that is left. */
    private Forecast update(double common, double undisplaced) {
        double shape = 1 / common;
        double rate = 1 / common;
        for (SeenDemand group : groups) {
            ClassForecast.Traits traits = traits(usual, group);
            double weight = 1 / (dispersion(traits) + group.expected() * traits.lumpiness());
            shape += weight * group.evidence();
            rate += weight * group.expected();
        }
        double shared = shape / rate;
        Pace pace = usual.pace();
        ClassForecast[] classes = new ClassForecast[groupOf.length];
        double all = 0;
        double exposed = 0;
        for (int g = 0; g < levels.length; g++) {
            SeenDemand group = groups.get(g);
            ClassForecast.Traits traits = traits(usual, group);
            double perUnit = traits.lumpiness() / dispersion(traits);
            double trust = 1 + perUnit * shared * group.expected();
            levels[g] = shared * (1 + perUnit * group.evidence()) / trust;
            double level = undisplaced * group.pressure() * pace.levelToCome(levels[g]);
            double doubt =
                    pace.varianceToCome(traits.lumpiness() / (1 + perUnit * group.evidence()), traits.lumpiness());
            for (int c : group.classes) {
                classes[c] = rest(c, level, doubt);
                all += classes[c].mean();
                exposed += classes[c].mean() / trust;
            }
        }
        // The better a class's own level is known, the less its demand to come hangs on the shared factor.
        double reach = all > 0 ? exposed / all : 1;
        double[] edges = new double[usual.steps() + 1];
        Arrays.setAll(edges, step -> Math.min(usual.daysBefore(step), daysLeft));
        return new Forecast(
                usual.model(), edges, List.of(classes), pace.varianceToCome(reach * reach / shape, common), false);
    }

    private ClassForecast rest(int c, double level, double lumpiness) {
        ClassForecast own = usual.of(c);
        double[] rates = new double[usual.steps()];
        double[] hazards = new double[rates.length];
        for (int step = 0; step < rates.length; step++) {
            double share = usual.shareOf(step, daysLeft, 0);
            rates[step] = level * share * own.rate(step);
            hazards[step] = 1 - Math.pow(1 - own.hazard(step), share);
        }
        ClassForecast.Traits traits = own.traits();
        return new ClassForecast(
                rates,
                hazards,
                new ClassForecast.Traits(
                        lumpiness, traits.party(), traits.fare(), traits.fareCv(), traits.showUp(), traits.refund()));
    }

    /**
     * The traits of a group's busiest class. A ladder's classes share their traits, but a class with no demand is not
     * published, and so lacks them.
     */
    private static ClassForecast.Traits traits(Forecast forecast, SeenDemand group) {
        int busiest = group.classes[0];
        for (int c : group.classes) {
            busiest = forecast.of(c).mean() > forecast.of(busiest).mean() ? c : busiest;
        }
        return forecast.of(busiest).traits();
    }

    /** The variance of a count of units over its mean, if parties are geometric. */
    private static double dispersion(ClassForecast.Traits traits) {
        return 2 * traits.party() - 1;
    }

    private NegativeBinomial count(Forecast forecast, double common, ToDoubleFunction<SeenDemand> means) {
        double mean = 0;
        double variance = 0;
        for (SeenDemand group : groups) {
            double own = means.applyAsDouble(group);
            mean += own;
            variance += variance(own, traits(forecast, group), common);
        }
        return new NegativeBinomial(mean, variance + common * mean * mean);
    }

    private static double variance(double mean, ClassForecast.Traits traits, double common) {
        return mean * dispersion(traits) + mean * mean * traits.lumpiness() * (1 + common);
    }

    private static double between(Forecast forecast, SeenDemand group, double fromDays, double toDays) {
        double units = 0;
        for (int c : group.classes) {
            units += forecast.between(c, fromDays, toDays);
        }
        return units;
    }

    /** The demand counted so far. */
    public double seen() {
        return seen;
    }

    /** What the forecast expected to be counted by now. */
    public double expected() {
        return expected;
    }

    /** The demand counted so far over what was expected by now; NaN while next to nothing was expected. */
    public double pace() {
        return expected < LEAST_EXPECTED ? Double.NaN : seen / expected;
    }

    /** The pace of a class or, if it is in a ladder, of the whole ladder. */
    public double pace(int c) {
        SeenDemand group = groups.get(groupOf[c]);
        return group.expected() < LEAST_EXPECTED ? Double.NaN : group.evidence() / group.expected();
    }

    /** Whether the pace is further from 1 than chance explains. */
    public boolean isUnusual() {
        return unusual;
    }

    /** The forecast for the time that is left. */
    public Forecast toCome() {
        return toCome;
    }

    /** All demand up to a time left that is still to come; 0 for the close. */
    public Interval until(double days) {
        double unseen = IntStream.range(0, levels.length)
                .mapToDouble(g -> groups.get(g).unseen(levels[g]))
                .sum();
        double counted = groups.stream().mapToDouble(SeenDemand::counted).sum();
        // Those who went uncounted are as uncertain as those who are still to come, and more.
        NegativeBinomial unknown = count(
                toCome,
                toCome.commonLumpiness(),
                group -> between(toCome, group, daysLeft, days) + group.unseen(levels[groupOf[group.classes[0]]]));
        return new NegativeBinomial(unknown.mean(), unknown.variance() + Math.pow(UNSEEN_CV * unseen, 2))
                .interval()
                .plus(counted);
    }

    /** The total demand of a class at the close. In a ladder, it is those who would pay its fare and no more. */
    public Interval atClose(int c) {
        SeenDemand group = groups.get(groupOf[c]);
        double horizon = usual.daysBefore(0);
        double due = between(usual, group, horizon, daysLeft);
        double share = due > 0 ? usual.between(c, horizon, daysLeft) / due : 1.0 / group.classes.length;
        double mean = toCome.of(c).mean();
        double common = toCome.commonLumpiness();
        return new NegativeBinomial(mean, variance(mean, toCome.of(c).traits(), common) + common * mean * mean)
                .interval()
                .plus(share * (group.counted() + group.unseen(levels[groupOf[c]])));
    }

    /** The demand that a usual period has had by a time left. */
    public Interval usualUntil(double days) {
        return count(
                        usual,
                        Math.max(LEAST_LUMPINESS, usual.commonLumpiness()),
                        group -> between(usual, group, usual.daysBefore(0), days))
                .interval();
    }

    /** The units in a span that are taken to have left uncounted. */
    public double unseen(int span) {
        return IntStream.range(0, levels.length)
                .mapToDouble(g -> groups.get(g).unseen(span, levels[g]))
                .sum();
    }
}
