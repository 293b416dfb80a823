package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The fares at which a ladder's demand curve is read: first its present ones, cheapest first, and then others that it
 * has been offered at. So a sale counts at the fare that it was made at, whatever its class costs now.
 */
final class FareGrid {
    /**
     * The most former fares that are kept. If there are more, each rarer one counts as the nearest fare that is kept.
     */
    private static final int MOST_FORMER = 24;

    /** The first of the ladders that share this grid. */
    final int ladder;

    /** The number of present fares, which come first in the grid. */
    final int ranks;

    /** The present fare that lies nearest to the mean of what was paid. */
    final int usualRank;

    private final double[] fares;

    /** Takes ladders with the same fares. */
    FareGrid(NetworkModel model, List<Integer> ladders, List<Observation> periods) {
        ladder = ladders.get(0);
        double[] present = model.fares(ladder);
        ranks = present.length;
        Map<Double, Double> former = new HashMap<>();
        double units = 1e-9;
        double paid = units * Math.sqrt(present[0] * present[ranks - 1]);
        for (LadderSales sales : periods.stream()
                .flatMap(period -> ladders.stream().map(each -> period.ladders[each]))
                .toList()) {
            for (LadderSales.Cell cell : sales.cells) {
                units += cell.sold();
                paid += cell.sold() * cell.fare();
                if (Arrays.binarySearch(present, cell.fare()) < 0) {
                    former.merge(cell.fare(), cell.days(), Double::sum);
                }
            }
        }
        DoubleStream kept = former.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
                .limit(MOST_FORMER)
                .mapToDouble(Map.Entry::getKey);
        fares = DoubleStream.concat(Arrays.stream(present), kept).toArray();
        usualRank = nearestRank(paid / units);
    }

    int size() {
        return fares.length;
    }

    int nearest(double fare) {
        return nearest(fare, fares.length);
    }

    int nearestRank(double fare) {
        return nearest(fare, ranks);
    }

    private int nearest(double fare, int among) {
        int nearest = 0;
        for (int point = 1; point < among; point++) {
            nearest = Math.abs(fares[point] - fare) < Math.abs(fares[nearest] - fare) ? point : nearest;
        }
        return nearest;
    }

    /**
     * The rank at the top of the ladder step that a point's fare lies on. A fare outside the ladder uses the nearest
     * step.
     */
    int step(int point) {
        return IntStream.range(1, ranks)
                .filter(rank -> fares[rank] >= fares[point])
                .findFirst()
                .orElse(ranks - 1);
    }

    /**
     * How far up its {@link #step} a point's fare lies, from 0 to 1. A fare outside the ladder gives a value outside
     * that range.
     */
    double height(int point) {
        int top = step(point);
        return fares[top] > fares[top - 1] ? (fares[point] - fares[top - 1]) / (fares[top] - fares[top - 1]) : 1;
    }
}
