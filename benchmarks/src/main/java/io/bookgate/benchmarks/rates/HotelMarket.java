package io.bookgate.benchmarks.rates;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A made-up hotel with one room type, and the guests who would come to it. Days and nights count from a Monday.
 *
 * @param arrivals would-be arrivals a day, before the season and the weekday
 * @param arrivalsByWeekday from Monday to Sunday
 * @param amplitude of the season
 * @param lengths the weights of 1, 2, … nights
 * @param leadScale booking k days ahead has the weight exp(-k / leadScale)
 * @param worth the median of what a guest would pay for a night, before the season and the weekday
 * @param late the multiple of that for a guest who books on the day
 * @param sigma the standard deviation of its logarithm
 * @param cancelling the share of bookings that are cancelled, free of charge
 */
record HotelMarket(
        String name,
        int rooms,
        double minRate,
        double maxRate,
        double arrivals,
        List<Double> arrivalsByWeekday,
        double amplitude,
        List<Double> lengths,
        double leadScale,
        double worth,
        List<Double> worthByWeekday,
        double late,
        double sigma,
        double cancelling) {
    static final int LONGEST_LEAD = 90;

    static final HotelMarket TOWN = new HotelMarket(
            "town",
            50,
            50,
            320,
            38,
            List.of(1.3, 1.3, 1.2, 0.9, 0.8, 0.7, 0.8),
            0.25,
            List.of(5.0, 3.0, 1.5, 0.5),
            14,
            110,
            List.of(1.1, 1.15, 1.15, 1.05, 0.85, 0.85, 0.8),
            1.3,
            0.35,
            0.15);

    static final HotelMarket SEASIDE = new HotelMarket(
            "seaside",
            60,
            40,
            320,
            24,
            List.of(0.7, 0.6, 0.6, 0.8, 1.8, 1.7, 0.8),
            0.7,
            List.of(1.0, 3.0, 2.0, 1.0, 0.5, 0.5, 2.0),
            30,
            95,
            List.of(0.9, 0.9, 0.9, 0.95, 1.2, 1.25, 0.9),
            1,
            0.3,
            0.2);

    /** The same hotel with other rooms and as many guests for each, and with all amounts times {@code currency}. */
    HotelMarket scaled(int otherRooms, double currency) {
        return new HotelMarket(
                name,
                otherRooms,
                minRate * currency,
                maxRate * currency,
                arrivals * otherRooms / rooms,
                arrivalsByWeekday,
                amplitude,
                lengths,
                leadScale,
                worth * currency,
                worthByWeekday,
                late,
                sigma,
                cancelling);
    }

    double season(int night) {
        return 1 + amplitude * Math.cos(2 * Math.PI * (night - 200) / 364);
    }

    double arrivalsOn(int night) {
        return arrivals * season(night) * arrivalsByWeekday.get(night % 7);
    }

    /** A night's median worth, without its season. */
    double weekdayWorth(int night) {
        return worth * worthByWeekday.get(night % 7);
    }

    /** The mean of the median worths of a stay's nights, to a guest who books long before. */
    double worthOf(int arrival, int nights) {
        return IntStream.range(arrival, arrival + nights)
                .mapToDouble(night -> weekdayWorth(night) * Math.sqrt(season(night)))
                .average()
                .orElseThrow();
    }

    /** The multiple of that worth for a guest who books {@code lead} days ahead. */
    double urgency(int lead) {
        return 1 + (late - 1) * Math.exp(-lead / 10.0);
    }

    /** The shares of 0, 1, … days ahead. */
    double[] leadShares() {
        return shares(IntStream.rangeClosed(0, LONGEST_LEAD)
                .mapToObj(lead -> Math.exp(-lead / leadScale))
                .toList());
    }

    /** The shares of 1, 2, … nights. */
    double[] lengthShares() {
        return shares(lengths);
    }

    private static double[] shares(List<Double> weights) {
        double sum = weights.stream().mapToDouble(Double::doubleValue).sum();
        return weights.stream().mapToDouble(weight -> weight / sum).toArray();
    }

    /** How many nights from a Monday on can be booked before the next. */
    int nightsOnSale() {
        return 6 + LONGEST_LEAD + lengths.size();
    }

    double bounded(double rate) {
        return Math.max(minRate, Math.min(maxRate, rate));
    }
}
