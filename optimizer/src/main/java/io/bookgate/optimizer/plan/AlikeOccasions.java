package io.bookgate.optimizer.plan;

import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Groups the occasions that can share one solve. They must have the same season, capacities, fares and overrides, and
 * their demand must differ by less than a forecast's own error. A year of departures then takes dozens of solves
 * instead of thousands.
 */
final class AlikeOccasions {
    /** How far the value of an occasion's demand may lie from that of its group's first. */
    private static final double TOLERANCE = 0.04;

    /**
     * The sum of the differences by class may be this many times the tolerance, since classes with little demand are
     * noisy.
     */
    private static final double BY_CLASS = 3;

    /** While there are more groups than about this, the tolerance is widened by half, at most three times. */
    private static final int ENOUGH_GROUPS = 120;

    private static final int MOST_WIDENINGS = 3;

    private record Kind(int season, String variant, Basis basis) {}

    /** By class, the fares that an occasion's demand would bring. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Demand(Occasion occasion, double[] values, double total) {
        boolean isNear(Demand first, double tolerance) {
            return Math.abs(total - first.total) <= tolerance * first.total
                    && IntStream.range(0, values.length)
                                    .mapToDouble(c -> Math.abs(values[c] - first.values[c]))
                                    .sum()
                            <= BY_CLASS * tolerance * first.total;
        }
    }

    private AlikeOccasions() {}

    /** Each group is solved for its first occasion. */
    static List<List<Occasion>> group(List<Occasion> occasions, Learner learner) {
        Map<Kind, List<Demand>> kinds = new LinkedHashMap<>();
        Forecast usual = learner.forecast();
        for (Occasion occasion : occasions) {
            double[] values = learner.roughMeans(occasion.outlook());
            if (!occasion.factor().isNone()) {
                // The same factor means less to a period that was further on in its sale when it was set.
                Forecast expected = occasion.factor().applyTo(usual);
                Arrays.setAll(
                        values,
                        c -> usual.of(c).mean() > 0
                                ? values[c]
                                        * expected.of(c).mean()
                                        / usual.of(c).mean()
                                : values[c]);
            }
            Arrays.setAll(values, c -> values[c] * occasion.variant().model().fare(c));
            kinds.computeIfAbsent(
                            new Kind(
                                    occasion.outlook().slot().season(),
                                    occasion.variant().name(),
                                    occasion.basis()),
                            kind -> new ArrayList<>())
                    .add(new Demand(occasion, values, Arrays.stream(values).sum()));
        }
        for (int widenings = 0; ; widenings++) {
            double tolerance = TOLERANCE * Math.pow(1.5, widenings);
            List<List<Occasion>> groups = kinds.values().stream()
                    .flatMap(alike -> group(alike, tolerance))
                    .toList();
            if (groups.size() <= ENOUGH_GROUPS + kinds.size() || widenings == MOST_WIDENINGS) {
                return groups;
            }
        }
    }

    private static Stream<List<Occasion>> group(List<Demand> all, double tolerance) {
        List<List<Demand>> groups = new ArrayList<>();
        for (Demand demand : all) {
            groups.stream()
                    .filter(group -> demand.isNear(group.get(0), tolerance))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(demand), () -> groups.add(new ArrayList<>(List.of(demand))));
        }
        return groups.stream().map(group -> group.stream().map(Demand::occasion).toList());
    }
}
