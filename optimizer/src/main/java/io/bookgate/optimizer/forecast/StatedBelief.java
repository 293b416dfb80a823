package io.bookgate.optimizer.forecast;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** The demand that a network file states, as a forecast. */
public final class StatedBelief {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final int LEAST_STEPS = 12;

    /** Where nothing is stated, most customers are taken to come late. */
    private static final List<Double> USUAL_PROFILE = List.of(1.0, 2.0, 4.0);

    /** The variance of the level of a guessed demand. It may well be out by half. */
    private static final double GUESSED_LUMPINESS = 0.25;

    private StatedBelief() {}

    /** Equal steps: the slices of the finest profile, divided further if they are few. */
    public static double[] edges(NetworkModel model) {
        int steps = Math.max(1, slices(model));
        if (!onePerStep(model)) {
            steps *= (LEAST_STEPS + steps - 1) / steps;
        }
        double[] edges = new double[steps + 1];
        for (int step = 0; step <= steps; step++) {
            edges[step] = (double) model.network().horizonDays() * (steps - step) / steps;
        }
        return edges;
    }

    private static int slices(NetworkModel model) {
        Stream<List<Double>> ofClasses = model.network().classes().stream().map(sold -> profile(sold.demand()));
        Stream<List<Double>> ofLadders = model.network().ladders().stream()
                .map(FareLadder::demand)
                .filter(Objects::nonNull)
                .flatMap(belief -> Stream.of(belief.customers().profile(), belief.halfWouldPay()));
        return Stream.concat(ofClasses, ofLadders).mapToInt(List::size).max().orElse(0);
    }

    private static List<Double> profile(BookingClass.@Nullable Demand demand) {
        return demand == null ? List.of() : demand.profile();
    }

    private static boolean onePerStep(NetworkModel model) {
        return model.network().arrivals() == Network.Arrivals.ONE_PER_SLICE && slices(model) > 0;
    }

    static Forecast forecast(NetworkModel model) {
        double[] edges = edges(model);
        int steps = edges.length - 1;
        List<ClassForecast> classes = new ArrayList<>();
        double[] never = new double[steps];
        for (int c = 0; c < model.classes(); c++) {
            BookingClass sold = model.bookingClass(c);
            double fare = sold.fare() * meanChargeable(model, c);

            classes.add(new ClassForecast(
                    rates(model, c, edges),
                    never,
                    new ClassForecast.Traits(0, 1, fare, 0, sold.showUp(), sold.refund())));
        }
        Choice[] choices = new Choice[model.ladders().count()];
        for (int[] market : model.ladders().markets()) {
            for (int ladder : market) {
                choices[ladder] = new Choice(closeness(model, market), (model.fares(ladder).length - 1) / 2);
            }
        }
        return new Forecast(model, edges, classes, 0, onePerStep(model)).withChoices(List.of(choices));
    }

    /** A market's closeness: the first that one of its ladders states, or else the default. */
    public static double closeness(NetworkModel model, int[] market) {
        return Arrays.stream(market)
                .mapToObj(model.ladders()::belief)
                .filter(Objects::nonNull)
                .map(FareLadder.Belief::closeness)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Choice.USUAL_CLOSENESS);
    }

    /** Whether some ladder states no demand. */
    public static boolean lacksAny(NetworkModel model) {
        return IntStream.range(0, model.ladders().count()).anyMatch(ladder -> customers(model, ladder) == null);
    }

    /**
     * The forecast for the first periods, before there is any history. For a ladder that states no demand, it assumes
     * that the middle fare earns most and about fills the seats. That level of demand gets a large variance, so prices
     * follow the pace.
     */
    public static Forecast start(NetworkModel model) {
        Forecast stated = forecast(model);
        if (!lacksAny(model)) {
            return stated;
        }
        double[] edges = edges(model);
        double[] shares = shares(new BookingClass.Demand(1, USUAL_PROFILE), edges);
        List<ClassForecast> classes = new ArrayList<>(stated.classes());
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            double[] fares = model.fares(ladder);
            double middle = new SellUp(model, ladder).middle();
            for (int rank = 0; customers(model, ladder) == null && rank < fares.length; rank++) {
                double stopping = Math.exp(1 - fares[rank] / middle)
                        - (rank + 1 < fares.length ? Math.exp(1 - fares[rank + 1] / middle) : 0);
                double units = shareOfRoom(model, ladder) * stopping;
                int c = model.ladders().classes(ladder)[rank];
                classes.set(
                        c,
                        stated.of(c)
                                .withRates(Arrays.stream(shares)
                                        .map(share -> share * units)
                                        .toArray()));
            }
        }
        return new Forecast(model, edges, classes, GUESSED_LUMPINESS, false);
    }

    /**
     * The capacity that a ladder would have if its tightest resource were shared evenly among the ladders that use it.
     */
    public static double shareOfRoom(NetworkModel model, int ladder) {
        return Arrays.stream(model.routes(model.ladders().classes(ladder)[0])[0].resources())
                .mapToDouble(resource ->
                        Math.max(1, model.capacity(resource)) / model.ladders().on(resource).length)
                .min()
                .orElseThrow();
    }

    /** The units that are stated for each step. A class of a ladder has those who would pay its fare and no more. */
    public static double[] rates(NetworkModel model, int c, double[] edges) {
        int ladder = model.ladders().of(c);
        BookingClass.Demand demand = ladder < 0 ? model.bookingClass(c).demand() : customers(model, ladder);
        double[] rates = shares(demand, edges);
        Arrays.setAll(rates, step -> demand == null ? 0 : rates[step] * demand.mean());
        if (ladder >= 0) {
            SellUp sellUp = new SellUp(model, ladder);
            Arrays.setAll(
                    rates,
                    step -> rates[step]
                            * sellUp.stoppingAt(
                                    model.ladders().rank(c), 1 - (edges[step] + edges[step + 1]) / (2 * edges[0])));
        }
        return rates;
    }

    /** Those who would pay a ladder's lowest fare, if it states them. */
    public static BookingClass.@Nullable Demand customers(NetworkModel model, int ladder) {
        FareLadder.Belief belief = model.ladders().belief(ladder);
        return belief == null ? null : belief.customers();
    }

    /** The demand that a class states, or 0. */
    public static double mean(NetworkModel model, int c) {
        BookingClass.Demand demand = model.bookingClass(c).demand();
        return demand == null ? 0 : demand.mean();
    }

    /**
     * The share of a demand that its profile puts between each pair of edges. Without a profile, demand is spread
     * evenly.
     */
    public static double[] shares(BookingClass.@Nullable Demand demand, double[] edges) {
        List<Double> profile = profile(demand);
        double total = profile.stream().mapToDouble(Double::doubleValue).sum();
        if (total == 0) {
            profile = List.of(1.0);
            total = 1;
        }
        double[] shares = new double[edges.length - 1];
        for (int step = 0; step < shares.length; step++) {
            double from = (1 - edges[step] / edges[0]) * profile.size();
            double to = (1 - edges[step + 1] / edges[0]) * profile.size();
            for (int slice = (int) from; slice < Math.min(to, profile.size()); slice++) {
                shares[step] += profile.get(slice) / total * (Math.min(to, slice + 1) - Math.max(from, slice));
            }
        }
        return shares;
    }

    /** The mean of the larger of two correlated normal variables: the weight, and the volume's equivalent. */
    public static double meanChargeable(NetworkModel model, int c) {
        BookingClass.Size size = model.bookingClass(c).size();
        if (size == null) {
            return 1;
        }
        double weight = size.weight();
        double bulk = size.volume() / model.network().volumePerWeight();
        double spread = size.cv()
                * Math.sqrt(Math.max(
                        0, weight * weight + bulk * bulk - 2 * model.network().correlation() * weight * bulk));
        if (spread == 0) {
            return Math.max(weight, bulk);
        }
        double z = (weight - bulk) / spread;
        return bulk + (weight - bulk) * NORMAL.cumulativeProbability(z) + spread * NORMAL.density(z);
    }
}
