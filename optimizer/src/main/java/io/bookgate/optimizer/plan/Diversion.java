package io.bookgate.optimizer.plan;

import static io.bookgate.optimizer.policy.decomposition.Decomposition.QUANTILES;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Choice;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.policy.adaptive.AdaptivePolicy;
import io.bookgate.schemas.DemandForecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Adjusts one departure's forecast for the day's other departures, given how those will be priced. A customer whom it
 * turns away may buy another departure, and so still earns that one's margin. With the adjusted forecast, any policy
 * can solve the departure alone.
 *
 * <p>The others' prices depend on this one's in turn. So each departure starts with rough bid prices, found as if all
 * moved their fares together. They then take turns to respond to the prices of the rest.
 */
public final class Diversion {
    /** The number of combinations of the other departures' offers over which demand is averaged. */
    private static final int CASES = 2 * QUANTILES;

    /**
     * The most sets of rough prices that are solved for the other departures. If there are more departures, those with
     * a similar ratio of demand to capacity share a set.
     */
    private static final int MOST_SOLVED = 4;

    /** How many times each departure responds to the others' prices. Five more rounds gain a tenth of a percent. */
    private static final int ROUNDS = 3;

    private final Ladders ladders;
    private final int steps;
    private final List<Departure> day = new ArrayList<>();

    /**
     * One of a day's periods.
     *
     * @param usual its forecast at the network's own fares, which gives its appeal
     * @param sold its forecast at the capacities and fares that it is sold at
     */
    public record Period(Forecast usual, Forecast sold) {
        static Period of(Forecast usual, NetworkModel sold) {
            return new Period(usual, usual.on(sold));
        }
    }

    /** Arrays are by ladder and step, and then by rank or by case. */
    private final class Departure {
        final Forecast forecast;
        final double[][] appeal = new double[ladders.count()][steps];
        final double[][][] attraction = new double[ladders.count()][steps][];
        final double[][][] offered = new double[ladders.count()][steps][CASES];

        /** The attraction that is on offer, times the margin on it. */
        final double[][][] margins = new double[ladders.count()][steps][CASES];

        /** By ladder and case, the quantile of its bid prices. Departures fill independently. */
        final int[][] quantiles = new int[ladders.count()][];

        Departure(Period period, Random random) {
            forecast = period.sold;
            for (int ladder = 0; ladder < ladders.count(); ladder++) {
                Choice choice = forecast.choice(ladder);
                for (int step = 0; step < steps; step++) {
                    double own = period.usual.willing(ladder, step)[choice.usualRank()];
                    appeal[ladder][step] = own;
                    attraction[ladder][step] = Arrays.stream(forecast.willing(ladder, step))
                            .map(willing -> choice.attraction(own, willing))
                            .toArray();
                }
                List<Integer> order =
                        new ArrayList<>(IntStream.range(0, CASES).boxed().toList());
                Collections.shuffle(order, random);
                quantiles[ladder] = order.stream().mapToInt(k -> k % QUANTILES).toArray();
            }
        }

        /** Takes bid prices by step, quantile and class. */
        void offer(Forecast solved, double[][][] prices) {
            NetworkModel model = forecast.model();
            for (int ladder = 0; ladder < ladders.count(); ladder++) {
                int[] classes = model.ladders().classes(ladder);
                for (int step = 0; step < steps; step++) {
                    for (int k = 0; k < CASES; k++) {
                        double[] price = prices[step][quantiles[ladder][k]];
                        int rank = 0;
                        while (rank < classes.length
                                && model.fare(classes[rank])
                                        < price[classes[rank]] + solved.modifier(classes[rank], step)) {
                            rank++;
                        }
                        boolean open = rank < classes.length;
                        offered[ladder][step][k] = open ? attraction[ladder][step][rank] : 0;
                        margins[ladder][step][k] = open
                                ? offered[ladder][step][k] * (model.fare(classes[rank]) - price[classes[rank]])
                                : 0;
                    }
                }
            }
        }

        double crowding() {
            double room = IntStream.range(0, forecast.model().rows())
                    .mapToDouble(forecast.model()::capacity)
                    .sum();
            return Arrays.stream(appeal).flatMapToDouble(Arrays::stream).sum() / (room + 1);
        }
    }

    private Diversion(Period own, List<Period> others) {
        ladders = own.usual.model().ladders();
        steps = own.usual.steps();
        Random random = new Random(Situation.DEFAULT_SEED);
        day.add(new Departure(own, random));
        others.stream()
                .map(period -> new Departure(period, random))
                .sorted(Comparator.comparingDouble(Departure::crowding))
                .forEach(day::add);
    }

    /** The forecast to solve a period for, beside the day's others. All must have the same steps. */
    public static Forecast of(Period own, List<Period> others) {
        boolean moves = Arrays.stream(own.usual.model().ladders().markets())
                .anyMatch(market ->
                        own.usual.choice(market[0]).closeness() > 0 && (market.length > 1 || !others.isEmpty()));
        return moves ? new Diversion(own, others).settle() : own.sold;
    }

    /** The published record of an adjusted forecast, with the period's demand factor divided out again. */
    static DemandForecast published(Forecast beside, Forecast together, DemandFactor factor) {
        // If customers move, the adjusted forecast has had its choice models removed, so the two differ.
        boolean moves = IntStream.range(0, together.model().ladders().count())
                .anyMatch(ladder -> !beside.choice(ladder).equals(together.choice(ladder)));
        return PublishedForecast.write(
                factor.takeOutOf(ofItsOwn(beside, together)), moves ? factor.takeOutOf(together) : null);
    }

    /**
     * Caps an adjusted forecast for display. At its lowest fares a departure would take the whole day's customers, so
     * every departure would count them all. Its demand is therefore capped at its own unadjusted demand, or at what it
     * sells at its usual fare if that is more.
     */
    private static Forecast ofItsOwn(Forecast beside, Forecast together) {
        NetworkModel model = beside.model();
        List<ClassForecast> classes = new ArrayList<>(beside.classes());
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            int[] members = model.ladders().classes(ladder);
            double[][] rates = new double[members.length][beside.steps()];
            for (int step = 0; step < beside.steps(); step++) {
                double[] willing = beside.willing(ladder, step);
                double left = Math.max(
                        together.willing(ladder, step)[0],
                        willing[together.choice(ladder).usualRank()]);
                for (int rank = members.length - 1; rank >= 0; rank--) {
                    rates[rank][step] = Math.min(left, beside.of(members[rank]).rate(step));
                    left -= rates[rank][step];
                }
            }
            for (int rank = 0; rank < members.length; rank++) {
                classes.set(members[rank], beside.of(members[rank]).withRates(rates[rank]));
            }
        }
        return beside.withClasses(classes);
    }

    private Forecast settle() {
        int solved = Math.min(MOST_SOLVED, day.size() - 1);
        List<List<Departure>> groups = new ArrayList<>(List.of(day.subList(0, 1)));
        for (int group = 0; group < solved; group++) {
            groups.add(day.subList(1 + group * (day.size() - 1) / solved, 1 + (group + 1) * (day.size() - 1) / solved));
        }
        for (int round = 0; round <= ROUNDS; round++) {
            for (List<Departure> group : groups) {
                Departure typical = group.get(group.size() / 2);
                Forecast forecast = (round == 0 ? typical.forecast : answer(typical)).worthSelling();
                double[][][] prices = AdaptivePolicy.roughPrices(forecast);
                group.forEach(each -> each.offer(forecast, prices));
            }
        }
        return answer(day.get(0));
    }

    /** A departure's forecast, adjusted for the others' present offers. */
    private Forecast answer(Departure own) {
        NetworkModel model = own.forecast.model();
        double[][] rates = new double[model.classes()][steps];
        double[][] diverted = new double[model.classes()][steps];
        List<ClassForecast> classes = new ArrayList<>(own.forecast.classes());
        for (int[] market : ladders.markets()) {
            for (int ladder : own.forecast.choice(market[0]).closeness() > 0 ? market : new int[0]) {
                for (int step = 0; step < steps; step++) {
                    answer(own, market, ladder, step, rates, diverted);
                }
                for (int c : ladders.classes(ladder)) {
                    classes.set(c, classes.get(c).beside(rates[c], diverted[c]));
                }
            }
        }
        return own.forecast.withClasses(classes).withChoices(List.of());
    }

    private void answer(Departure own, int[] market, int ladder, int step, double[][] rates, double[][] diverted) {
        double appeals = 0;
        double[] offered = new double[CASES];
        double[] margins = new double[CASES];
        for (Departure each : day) {
            for (int other : market) {
                appeals += each.appeal[other][step];
                for (int k = 0; (other != ladder || !each.equals(own)) && k < CASES; k++) {
                    offered[k] += each.offered[other][step][k];
                    margins[k] += each.margins[other][step][k];
                }
            }
        }
        Choice choice = own.forecast.choice(ladder);
        int[] classes = own.forecast.model().ladders().classes(ladder);
        double dearerSales = 0;
        double dearerEarn = 0;
        for (int rank = classes.length; rank >= 0; rank--) {
            double attraction = rank < classes.length ? own.attraction[ladder][step][rank] : 0;
            double sales = 0;
            double neighboursEarn = 0;
            for (int k = 0; k < CASES; k++) {
                double each = choice.sales(attraction + offered[k], appeals) / CASES;
                sales += each * attraction;
                neighboursEarn += each * margins[k];
            }
            if (sales > dearerSales) {
                rates[classes[rank]][step] = sales - dearerSales;
                diverted[classes[rank]][step] = Math.max(0, dearerEarn - neighboursEarn) / (sales - dearerSales);
            }
            dearerSales = sales;
            dearerEarn = neighboursEarn;
        }
    }
}
