package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.Customer;
import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.Choice;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One ladder in one period of a history: what it had on offer, and what its customers are fitted to pay. */
final class LadderPeriod {
    /** A cheaper fare is never taken to bring more than this many times the customers. */
    private static final double MOST_GROWTH = 20;

    private final Ladders ladders;
    private final int horizon;
    private final Buyers buyers;
    private final int period;
    private final int[] classes;
    private final List<PastOffers.Spell> spells;
    private final double[][] rates;
    private final double steepness;

    /**
     * What the whole history shows of a ladder's customers.
     *
     * @param rows the rows that bought from the ladder
     * @param party the mean units of a sale
     * @param listsRefusals whether the history lists refused requests, in which case no customers who left are added
     */
    record Buyers(int ladder, List<Integer> rows, double party, boolean listsRefusals, Choice choice) {}

    /**
     * Creates a ladder's period from its fitted demand.
     *
     * @param rates the fitted units a day, by rank and span
     * @param steepness scales the loss of customers that the rates give for each rise in the fare
     */
    LadderPeriod(
            NetworkModel model,
            Buyers buyers,
            int period,
            List<PastOffers.Spell> spells,
            double[][] rates,
            double steepness) {
        ladders = model.ladders();
        horizon = model.network().horizonDays();
        classes = ladders.classes(buyers.ladder);
        this.buyers = buyers;
        this.period = period;
        this.spells = spells;
        this.rates = rates;
        this.steepness = steepness;
    }

    int period() {
        return period;
    }

    List<PastOffers.Spell> spells() {
        return spells;
    }

    Choice choice() {
        return buyers.choice;
    }

    double party() {
        return buyers.party;
    }

    boolean addsThoseWhoLeft() {
        return !buyers.listsRefusals;
    }

    /** Picks the row of a random buyer, as the template for an added customer. */
    int anyBuyer(SplittableRandom random) {
        return buyers.rows.get(random.nextInt(buyers.rows.size()));
    }

    Customer customer(int like, int highestRank, double daysBefore) {
        return new Customer(like, period, classes[highestRank], daysBefore);
    }

    /** The rank of the fare that was on offer at a time left, or -1. */
    int rankOffered(double daysLeft) {
        PastOffers.Spell spell = spellAt(daysLeft);
        return daysLeft <= horizon && daysLeft >= 0 && spell.onOffer() ? ladders.rank(spell.c()) : -1;
    }

    private PastOffers.Spell spellAt(double daysLeft) {
        int low = 0;
        int high = spells.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (spells.get(middle).to() <= daysLeft) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return spells.get(low);
    }

    /**
     * Returns the units a day that would pay each fare in a span, by rank. The figure for the fare that was really on
     * offer is the fitted one, whatever the steepness.
     */
    double[] willing(int span) {
        int offered = ladders.rank(
                spellAt((Spans.from(span) + Spans.to(span, horizon)) / 2.0).c());
        return IntStream.range(0, classes.length)
                .mapToDouble(rank -> rates[offered][span] * willing(rank, offered, span))
                .toArray();
    }

    /** Returns the demand at the fare of {@code rank}, as a multiple of the demand at the fare of {@code other}. */
    private double willing(int rank, int other, int span) {
        return rank == classes.length
                ? 0
                : Math.min(MOST_GROWTH, Math.pow(rates[rank][span] / rates[other][span], steepness));
    }

    /** Draws this period's customers, for the case in which they have no alternative. */
    void drawAlone(SplittableRandom random, DrawnCustomers drawn) {
        for (PastOffers.Spell spell : spells) {
            if (spell.row() >= 0) {
                drawn.addBuyer(buyer(spell, random.nextDouble()));
            }
            addThoseWhoLeft(spell, random.split(), drawn);
        }
    }

    private Customer buyer(PastOffers.Spell sale, double quantile) {
        int paid = ladders.rank(sale.c());
        int highest = paid;
        while (willing(highest + 1, paid, Spans.of(sale.at(), horizon)) > quantile) {
            highest++;
        }
        return customer(sale.row(), highest, sale.at());
    }

    private void addThoseWhoLeft(PastOffers.Spell spell, SplittableRandom random, DrawnCustomers drawn) {
        int offered = ladders.rank(spell.c());
        for (int span = Spans.of(spell.to(), horizon);
                addsThoseWhoLeft() && span <= Spans.of(spell.from(), horizon);
                span++) {
            double end = Math.min(spell.from(), Spans.to(span, horizon));
            for (int rank = 0; rank < (spell.onOffer() ? offered : classes.length); rank++) {
                double gap = party()
                        / rates[offered][span]
                        / (willing(rank, offered, span) - willing(rank + 1, offered, span));
                for (double at = Math.max(spell.to(), Spans.from(span)) + gap * random.nextExponential();
                        gap > 0 && at < end;
                        at += gap * random.nextExponential()) {
                    drawn.add(customer(anyBuyer(random), rank, at));
                }
            }
        }
    }
}
