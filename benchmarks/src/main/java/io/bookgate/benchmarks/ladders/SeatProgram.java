package io.bookgate.benchmarks.ladders;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The exact dynamic programme of one resource. It shares no code with the policies that it judges. */
final class SeatProgram {
    /** The customers in one time step. */
    private static final double TICK = 0.02;

    /** A market that takes a seat of the resource, and what the resource gets of each fare. */
    record Share(Market market, DoubleUnaryOperator ofFare) {}

    private SeatProgram() {}

    /** The most that can be expected from markets of one horizon, if customers are {@code factor} times as many. */
    static double value(int seats, List<Share> shares, double factor) {
        double[][] earns = shares.stream()
                .map(share -> share.market().fares().stream()
                        .mapToDouble(fare -> fare)
                        .map(share.ofFare())
                        .toArray())
                .toArray(double[][]::new);
        double[] value = new double[seats + 1];
        int horizon = shares.get(0).market().horizon();
        for (int day = horizon - 1; day >= 0; day--) {
            int today = day;
            double customers = shares.stream()
                    .mapToDouble(share -> share.market().customers().applyAsDouble((today + 0.5) / horizon))
                    .sum();
            int ticks = (int) Math.ceil(factor * customers / TICK);
            double[][] chances = shares.stream()
                    .map(Share::market)
                    .map(market -> IntStream.range(0, market.fares().size())
                            .mapToDouble(rank -> factor * market.willing(rank, today) / ticks)
                            .toArray())
                    .toArray(double[][]::new);
            for (int tick = 0; tick < ticks; tick++) {
                for (int left = seats; left > 0; left--) {
                    value[left] += gain(chances, earns, value[left] - value[left - 1]);
                }
            }
        }
        return value[seats];
    }

    private static double gain(double[][] chances, double[][] earns, double seat) {
        double gain = 0;
        for (int market = 0; market < chances.length; market++) {
            double best = 0;
            for (int rank = 0; rank < chances[market].length; rank++) {
                best = Math.max(best, chances[market][rank] * (earns[market][rank] - seat));
            }
            gain += best;
        }
        return gain;
    }
}
