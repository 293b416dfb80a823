package io.bookgate.benchmarks.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Knows the market, but not the weeks' factors. Each Monday it solves the fluid programme over the coming nights, and
 * posts for each night the rate that earns most over that night's dual price.
 *
 * <p>The programme chooses a rate for each arrival, length and week of booking, so that the expected guests fit the rooms.
 * Given the dual prices, each of these rates is that of a monopolist whose cost is the mean dual price of the stay's
 * nights. So it is enough to move each dual price until its night is just full, or the price is 0.
 */
final class ToldSeller implements RateSetter {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Costs are tabulated in these steps of a guest's median worth, up to four times that worth. */
    private static final double STEP = 0.01;

    private static final int STEPS = 400;

    /** Few are enough, since each Monday starts from the prices of the last. */
    private static final int ROUNDS = 60;

    /** The share of the median worth by which a dual price moves for an excess of a whole house. */
    private static final double GAIN = 0.3;

    private final HotelMarket market;
    private final double[] leads;
    private final double[] lengths;
    private final double[] duals;

    /** By cost, the rate that earns most and the share of guests who pay it. Costs and rates are in median worths. */
    private final double[] bestRate = new double[STEPS + 1];

    private final double[] buying = new double[STEPS + 1];

    /** The guests to come for one stay in one week of booking, less those who will cancel. */
    private record Callers(int arrival, int nights, double guests, double worth) {}

    ToldSeller(HotelMarket market, int nights) {
        this.market = market;
        leads = market.leadShares();
        lengths = market.lengthShares();
        duals = new double[nights];
        double rate = STEP;
        for (int step = 0; step <= STEPS; step++) {
            double cost = step * STEP;
            rate = Math.max(rate, cost);
            while (margin(rate + STEP / 10, cost) > margin(rate, cost)) {
                rate += STEP / 10;
            }
            bestRate[step] = rate;
            buying[step] = paying(rate);
        }
    }

    private double paying(double rate) {
        return NORMAL.survivalProbability(Math.log(rate) / market.sigma());
    }

    private double margin(double rate, double cost) {
        return (rate - cost) * paying(rate);
    }

    private static double at(double[] table, double cost) {
        double place = Math.min(cost / STEP, STEPS);
        int below = Math.min((int) place, STEPS - 1);
        return table[below] + (place - below) * (table[below + 1] - table[below]);
    }

    @Override
    public double[] rates(int monday, FrontDesk desk) {
        int end = monday + market.nightsOnSale();
        solve(monday, end, desk);
        return IntStream.range(monday, end)
                .mapToDouble(night -> {
                    int lead = Math.min(night - monday, HotelMarket.LONGEST_LEAD);
                    double worth = market.worthOf(night, 1) * meanUrgency(Math.max(0, lead - 6), lead);
                    return market.bounded(worth * at(bestRate, duals[night] / worth));
                })
                .toArray();
    }

    private void solve(int monday, int end, FrontDesk desk) {
        // The last nights on sale share stays with later ones, which therefore need prices too.
        int last = end + 2 * lengths.length;
        List<Callers> callers = callers(monday, last);
        double[] staying = staying(monday, desk);
        for (int round = 0; round < ROUNDS; round++) {
            double[] load = staying.clone();
            for (Callers some : callers) {
                int departure = some.arrival + some.nights;
                double cost = 0;
                for (int night = some.arrival; night < departure; night++) {
                    cost += duals[night];
                }
                double guests = some.guests * at(buying, cost / some.nights / some.worth);
                for (int night = some.arrival; night < departure; night++) {
                    load[night] += guests;
                }
            }
            for (int night = monday; night < last; night++) {
                // A night with few guests to come needs a larger move to shed one.
                double scale = Math.max(Math.max(load[night], market.rooms()) - staying[night], 1);
                double move = GAIN * market.worth() * (load[night] - market.rooms()) / scale;
                duals[night] = Math.max(0, Math.min(market.maxRate(), duals[night] + move));
            }
        }
    }

    private List<Callers> callers(int monday, int last) {
        List<Callers> callers = new ArrayList<>();
        for (int arrival = monday; arrival < last; arrival++) {
            for (int nights = 1; nights <= lengths.length; nights++) {
                double guests = market.arrivalsOn(arrival) * lengths[nights - 1];
                double worth = market.worthOf(arrival, nights);
                for (int most = Math.min(arrival - monday, HotelMarket.LONGEST_LEAD); most >= 0; most -= 7) {
                    int least = Math.max(0, most - 6);
                    // Whoever books on the day does not cancel.
                    double share = Arrays.stream(leads, least, most + 1).sum() * (1 - market.cancelling())
                            + (least == 0 ? leads[0] * market.cancelling() : 0);
                    callers.add(new Callers(arrival, nights, guests * share, worth * meanUrgency(least, most)));
                }
            }
        }
        return callers;
    }

    private double meanUrgency(int leastLead, int mostLead) {
        double sum = 0;
        double weight = 0;
        for (int lead = leastLead; lead <= mostLead; lead++) {
            sum += leads[lead] * market.urgency(lead);
            weight += leads[lead];
        }
        return sum / weight;
    }

    /** By night, the rooms on the books that are expected to stay there. */
    private double[] staying(int monday, FrontDesk desk) {
        double[] rooms = new double[duals.length];
        for (FrontDesk.Reservation reservation : desk.reservations()) {
            WouldBeGuest guest = reservation.guest();
            if (guest.cancels() < monday || guest.departure() <= monday) {
                continue;
            }
            double daysLeft = guest.arrival() - monday + 1;
            double mayCancel = daysLeft <= 0 ? 0 : market.cancelling() * daysLeft / (guest.arrival() - guest.asks());
            double stays = (1 - market.cancelling()) / (1 - market.cancelling() + mayCancel);
            for (int night = guest.arrival(); night < guest.departure(); night++) {
                rooms[night] += stays;
            }
        }
        return rooms;
    }
}
