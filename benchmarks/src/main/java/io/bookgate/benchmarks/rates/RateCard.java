package io.bookgate.benchmarks.rates;

import java.util.stream.IntStream;

/**
 * Rates by weekday and by high or low season, with a surcharge on nights that are filling.
 *
 * @param level 1 for a card that is about right
 */
record RateCard(HotelMarket market, double level) implements RateSetter {
    private static final double FILLING = 0.7;
    private static final double SURCHARGE = 1.15;

    @Override
    public double[] rates(int monday, FrontDesk desk) {
        return IntStream.range(monday, monday + market.nightsOnSale())
                .mapToDouble(night -> night < 0 ? Double.NaN : rate(night, desk.sold(night)))
                .toArray();
    }

    private double rate(int night, int sold) {
        return market.bounded(level
                * market.weekdayWorth(night)
                * (market.season(night) > 1 ? 1.1 : 0.9)
                * (sold >= FILLING * market.rooms() ? SURCHARGE : 1));
    }
}
