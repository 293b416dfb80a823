package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.Customer;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The customers behind a history's ladders. It shows who bought, but neither how much more they would have paid nor who
 * left. Both are drawn from the model that the whole history fits. Offered the fares that they really were, these
 * customers buy exactly what was sold.
 */
final class LadderCustomers {
    /** A cheaper fare is never taken to bring more than this many times the customers. */
    private static final double MOST_GROWTH = 20;

    private final NetworkModel model;
    private final History history;
    private final PastOffers offers;
    private final Learner learner;
    private final List<Aggregate> past;

    /** By ladder, the rows that bought from it. */
    private final Map<Integer, List<Integer>> sales;

    /** By ladder, the mean units of a sale. */
    private final double[] parties;

    /** The ladders for which the history lists who was turned away, so that nobody is added. */
    private final Set<Integer> listsRefusals = new HashSet<>();

    LadderCustomers(Network network, History history) {
        model = new NetworkModel(network);
        this.history = history;
        for (int row = 0; row < history.rows(); row++) {
            int ladder = model.ladders().of(history.bookingClass(row));
            if (ladder >= 0 && Double.isNaN(history.daysBefore(row))) {
                throw new InputException("The history does not say how long before "
                        + history.periodId(history.period(row)) + " ladder "
                        + Names.quote(model.ladders().id(ladder)) + " was sold, so its customers cannot be modelled."
                        + " Give days_before, or booked_at and dated periods, or remove the ladder.");
            }
            if (history.status(row) == Status.REJECTED) {
                listsRefusals.add(ladder);
            }
        }
        offers = new PastOffers(model, history);
        past = ObservedDemand.aggregates(network, history, Instant.MAX, true);
        learner = new Learner(model, past);
        sales = IntStream.range(0, history.rows())
                .filter(row -> PastOffers.isSale(history, row))
                .boxed()
                .collect(Collectors.groupingBy(row -> model.ladders().of(history.bookingClass(row))));
        parties = IntStream.range(0, model.ladders().count())
                .mapToDouble(ladder -> sales.getOrDefault(ladder, List.of()).stream()
                        .mapToInt(history::quantity)
                        .average()
                        .orElse(1))
                .toArray();
    }

    /** The history with its customers, where each rise in the fare loses {@code steepness} times what was fitted. */
    History draw(double steepness) {
        List<Customer> buyers = new ArrayList<>();
        List<Customer> others = new ArrayList<>();
        int[] periods = history.periodsInOrder();
        for (int i = 0; i < periods.length; i++) {
            List<double[][]> fitted = learner.fitted(past.get(i));
            for (int ladder = 0; ladder < fitted.size(); ladder++) {
                SplittableRandom random = new SplittableRandom((long) i * fitted.size() + ladder).split();
                Draw draw = new Draw(periods[i], ladder, fitted.get(ladder), steepness);
                for (PastOffers.Spell spell : offers.of(periods[i], ladder)) {
                    if (spell.row() >= 0) {
                        buyers.add(draw.buyer(spell, random.nextDouble()));
                    }
                    draw.addThoseWhoLeft(spell, random.split(), others);
                }
            }
        }
        return history.withCustomers(buyers, others);
    }

    /** One ladder in one period. */
    private final class Draw {
        private final int period;
        private final int ladder;
        private final int[] classes;
        private final double[][] rates;
        private final double steepness;
        private final int horizon = model.network().horizonDays();

        Draw(int period, int ladder, double[][] rates, double steepness) {
            this.period = period;
            this.ladder = ladder;
            classes = model.ladders().classes(ladder);
            this.rates = rates;
            this.steepness = steepness;
        }

        /** Those who would pay the fare of a rank, for each who would pay that of another. */
        private double willing(int rank, int other, int span) {
            return rank == classes.length
                    ? 0
                    : Math.min(MOST_GROWTH, Math.pow(rates[rank][span] / rates[other][span], steepness));
        }

        Customer buyer(PastOffers.Spell sale, double quantile) {
            int paid = model.ladders().rank(sale.c());
            int highest = paid;
            while (willing(highest + 1, paid, Spans.of(sale.at(), horizon)) > quantile) {
                highest++;
            }
            return new Customer(sale.row(), period, classes[highest], sale.at());
        }

        /** Each is like a buyer who is picked at random. */
        void addThoseWhoLeft(PastOffers.Spell spell, SplittableRandom random, List<Customer> others) {
            List<Integer> like = sales.getOrDefault(ladder, List.of());
            int offered = model.ladders().rank(spell.c());
            for (int span = Spans.of(spell.to(), horizon);
                    !listsRefusals.contains(ladder) && span <= Spans.of(spell.from(), horizon);
                    span++) {
                double end = Math.min(spell.from(), Spans.to(span, horizon));
                for (int rank = 0; rank < (spell.onOffer() ? offered : classes.length); rank++) {
                    double gap = parties[ladder]
                            / rates[offered][span]
                            / (willing(rank, offered, span) - willing(rank + 1, offered, span));
                    for (double at = Math.max(spell.to(), Spans.from(span)) + gap * random.nextExponential();
                            gap > 0 && at < end;
                            at += gap * random.nextExponential()) {
                        others.add(new Customer(like.get(random.nextInt(like.size())), period, classes[rank], at));
                    }
                }
            }
        }
    }
}
