package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.PriceTables;
import io.bookgate.schemas.BidPrices;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns prices into the gate's tables. All baselines price space that is used on the day, so a class's factor scales
 * the price by its chance of showing up, and allows for the refund if it does not.
 */
final class Tables {
    private Tables() {}

    /** The price of a unit of a leg, in a step, at a point of its grid. */
    interface Prices {
        double at(int row, int step, int point);
    }

    /** What the price of a class's route is multiplied by in a step. */
    private interface Factors {
        double of(int c, int step);
    }

    /** A booking pays for space as often as it shows up, out of the share of its fare that is not refunded. */
    private static Factors byArrival(Forecast forecast) {
        return (c, step) -> {
            ClassForecast demand = forecast.of(c);
            return demand.kept(step) > 0 ? demand.arrival(step) / demand.kept(step) : 1;
        };
    }

    /** The same, on average over a class's bookings. */
    static double meanFactor(ClassForecast demand) {
        return demand.netFare() > 0 ? demand.traits().showUp() * demand.traits().fare() / demand.netFare() : 1;
    }

    /** One price per row and one factor per class. */
    static BidPrices constant(Forecast forecast, double[] prices, double[] factors) {
        List<Leg> flat = IntStream.range(0, prices.length)
                .mapToObj(row -> new Leg(forecast, row, List.of(), 1, 1))
                .toList();
        return compile(forecast, flat, (row, step, point) -> prices[row], (c, step) -> factors[c]);
    }

    static BidPrices byLoad(Forecast forecast, List<Leg> legs, Prices prices) {
        return compile(forecast, legs, prices, byArrival(forecast));
    }

    private static BidPrices compile(Forecast forecast, List<Leg> legs, Prices prices, Factors factors) {
        double[] starts = IntStream.range(0, forecast.steps())
                .mapToDouble(forecast::daysBefore)
                .toArray();
        return PriceTables.compile(forecast.model(), starts, new PriceTables.Source() {
            @Override
            public int rungs(int row) {
                return Math.max(1, legs.get(row).top());
            }

            @Override
            public double width(int row) {
                return legs.get(row).unit();
            }

            @Override
            public double price(int row, int step, int rung) {
                return prices.at(row, step, rung);
            }

            @Override
            public double factor(int c, int step) {
                return factors.of(c, step);
            }
        });
    }
}
