package io.bookgate.benchmarks.rates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Somebody who looks at the rates once, and books or leaves.
 *
 * @param asks the day on which that happens
 * @param limit the most that the guest would pay for a night, on average over the stay
 * @param cancels the day on which a booking would be cancelled, or {@link #NEVER}
 */
record WouldBeGuest(int asks, int arrival, int nights, double limit, int cancels) {
    static final int NEVER = Integer.MAX_VALUE;

    /** The coefficient of variation of a factor that all the arrivals of a week share. */
    private static final double WEEKS_CV = 0.15;

    /** All who would arrive on the first {@code nights} nights, in the order in which they ask. */
    static List<WouldBeGuest> draw(HotelMarket market, int nights, long seed) {
        UniformRandomProvider random = new SplittableRandom(seed)::nextLong;
        double variance = WEEKS_CV * WEEKS_CV;
        var weeks = GammaDistribution.of(1 / variance, variance).createSampler(random);
        var taste = NormalDistribution.of(0, market.sigma()).createSampler(random);
        double[] leads = market.leadShares();
        double[] lengths = market.lengthShares();
        List<WouldBeGuest> guests = new ArrayList<>();
        double week = 1;
        for (int arrival = 0; arrival < nights; arrival++) {
            week = arrival % 7 == 0 ? weeks.sample() : week;
            int count = PoissonDistribution.of(week * market.arrivalsOn(arrival))
                    .createSampler(random)
                    .sample();
            for (int guest = 0; guest < count; guest++) {
                int lead = pick(leads, random);
                int length = 1 + pick(lengths, random);
                double limit = market.worthOf(arrival, length) * market.urgency(lead) * Math.exp(taste.sample());
                boolean cancels = lead > 0 && random.nextDouble() < market.cancelling();
                guests.add(new WouldBeGuest(
                        arrival - lead, arrival, length, limit, cancels ? arrival - random.nextInt(lead) : NEVER));
            }
        }
        // Within a day, the order must not favour the earlier arrivals.
        Collections.shuffle(guests, new Random(seed));
        guests.sort(Comparator.comparingInt(WouldBeGuest::asks));
        return guests;
    }

    private static int pick(double[] shares, UniformRandomProvider random) {
        double left = random.nextDouble();
        int index = 0;
        while (index < shares.length - 1 && left >= shares[index]) {
            left -= shares[index++];
        }
        return index;
    }

    int departure() {
        return arrival + nights;
    }
}
