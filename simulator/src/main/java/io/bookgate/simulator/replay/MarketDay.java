package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.Customer;
import io.bookgate.history.bookings.History;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.simulation.ChoiceSet;
import io.bookgate.optimizer.simulation.Shopper;
import io.bookgate.schemas.PeriodDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws the customers of one market on one day of a history, when they choose among alternatives. Each real buyer gets
 * preferences under which the day's real offers lead to their real purchase. Each added customer gets preferences under
 * which they leave without buying.
 */
final class MarketDay {
    private static final double DAY = 86_400;

    private final NetworkModel model;
    private final History history;
    private final List<LadderPeriod> alternatives;
    private final int horizon;

    /** How many days after the first alternative each one ends. */
    private final double[] later;

    private final ChoiceSet[] bySpan;
    private final DrawnCustomers drawn;

    MarketDay(NetworkModel model, History history, List<LadderPeriod> alternatives, DrawnCustomers drawn) {
        this.model = model;
        this.history = history;
        this.alternatives = alternatives;
        this.drawn = drawn;
        horizon = model.network().horizonDays();
        later = alternatives.stream()
                .mapToDouble(each -> (end(each) - end(alternatives.get(0))) / DAY)
                .toArray();
        bySpan = new ChoiceSet[Spans.within(horizon)];
        Arrays.setAll(bySpan, this::choiceSet);
    }

    private long end(LadderPeriod alternative) {
        PeriodDate date = history.periodDate(alternative.period());
        return date == null ? 0 : date.end().toEpochSecond();
    }

    private ChoiceSet choiceSet(int span) {
        double[][] willing =
                alternatives.stream().map(each -> each.willing(span)).toArray(double[][]::new);
        double[] appeals = new double[willing.length];
        Arrays.setAll(appeals, j -> willing[j][alternatives.get(j).choice().usualRank()]);
        return new ChoiceSet(alternatives.get(0).choice(), appeals, willing);
    }

    /** Draws the customers whose first choice is the alternative {@code own}. */
    void draw(int own, SplittableRandom random) {
        LadderPeriod first = alternatives.get(own);
        for (PastOffers.Spell sale : first.spells()) {
            if (sale.row() >= 0) {
                int[] offers = realOffers(own, sale.at());
                offers[own] = model.ladders().rank(sale.c());
                Shopper shopper =
                        bySpan[Spans.of(sale.at(), horizon)].buyer(offers, own, 1 - random.nextDouble(), random);
                Customer buyer = first.customer(sale.row(), Math.max(offers[own], shopper.highest(own)), sale.at());
                drawn.addBuyer(buyer);
                // The parts of a group are booked together, and stay where they were.
                if (history.leads(sale.row()) && history.nextPart(sale.row()) < 0) {
                    addLaterChoices(shopper, own, buyer, sale.row());
                }
            }
        }
        for (int span = 0; first.addsThoseWhoLeft() && span < bySpan.length; span++) {
            addThoseWhoLeft(own, span, random);
        }
    }

    /**
     * Draws everyone who would have bought at the lowest fares, and adds those who would take none of the real offers.
     */
    private void addThoseWhoLeft(int own, int span, SplittableRandom random) {
        LadderPeriod first = alternatives.get(own);
        ChoiceSet set = bySpan[span];
        double gap = first.party() / set.sales(set.lowest(), own);
        for (double at = Spans.from(span) + gap * random.nextExponential();
                gap > 0 && at < Spans.to(span, horizon);
                at += gap * random.nextExponential()) {
            double moment = at;
            int[] lowest = IntStream.range(0, later.length)
                    .map(j -> isOnSale(timeLeft(j, own, moment)) ? 0 : -1)
                    .toArray();
            Shopper shopper = set.buyer(lowest, own, 1 - random.nextDouble(), random);
            int[] offers = realOffers(own, at);
            if (shopper.highest(own) >= 0 && shopper.choose(j -> offers[j]) < 0) {
                Customer customer = first.customer(first.anyBuyer(random), shopper.highest(own), at);
                addLaterChoices(shopper, own, customer, drawn.add(customer));
            }
        }
    }

    private void addLaterChoices(Shopper shopper, int own, Customer customer, int row) {
        Map<Integer, Integer> rows = new HashMap<>(Map.of(own, row));
        for (int j = 0; j < later.length; j++) {
            double left = timeLeft(j, own, customer.daysBefore());
            if (j != own && isOnSale(left) && shopper.highest(j) >= 0) {
                rows.put(j, drawn.add(alternatives.get(j).customer(customer.row(), shopper.highest(j), left)));
            }
        }
        if (rows.size() > 1) {
            drawn.add(new Chooser(shopper, row, Map.copyOf(rows)));
        }
    }

    private int[] realOffers(int own, double at) {
        return IntStream.range(0, later.length)
                .map(j -> alternatives.get(j).rankOffered(timeLeft(j, own, at)))
                .toArray();
    }

    /** Returns the days left for {@code alternative} at the moment when {@code other} has {@code days} left. */
    private double timeLeft(int alternative, int other, double days) {
        return days + (later[alternative] - later[other]);
    }

    private boolean isOnSale(double daysLeft) {
        return daysLeft >= 0 && daysLeft <= horizon;
    }
}
