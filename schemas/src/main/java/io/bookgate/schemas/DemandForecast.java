package io.bookgate.schemas;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The demand that some controls were solved for, before any override multiplies it. No decision depends on it.
 *
 * @param daysBefore the exact time left when each step starts, falling. The last step ends with the period
 * @param lumpiness the variance of a factor of mean 1 that scales all classes of a period together
 * @param persistence how much of a period's lead over its forecast carries over into its later demand, from -1 to 1; 0
 *     if that is not known
 * @param classes by id. A class that is left out expects no demand
 * @param ladders by id, where customers move between departures or ladders
 * @param priced what rates are recommended from, where bookings run over several periods
 */
public record DemandForecast(
        @JsonProperty(required = true) List<Double> daysBefore,
        @JsonProperty(defaultValue = "0") double lumpiness,
        @JsonProperty(defaultValue = "0") double persistence,
        @JsonInclude Map<String, OfClass> classes,
        Map<String, OfLadder> ladders,
        @Nullable PricedDemand priced) {
    private static final double MOST_VARIANCE = 100;

    public DemandForecast {
        Require.count("daysBefore", daysBefore.size(), 1, Bounds.PROFILE_SLICES);
        double earlier = Bounds.HORIZON_DAYS;
        for (double days : daysBefore) {
            Require.between("daysBefore", days, 0, earlier);
            earlier = days;
        }
        Require.between("lumpiness", lumpiness, 0, MOST_VARIANCE);
        Require.between("persistence", persistence, -1, 1);
        Require.count("classes", classes.size(), 0, Bounds.CLASSES);
        int steps = daysBefore.size();
        classes.forEach((id, own) -> {
            Require.text("classes", id);
            Require.count(
                    "classes[" + Names.quote(id) + "].demand", own.demand().size(), steps, steps);
            Require.count(
                    "classes[" + Names.quote(id) + "].cancels", own.cancels().size(), 0, steps);
        });
        Require.count("ladders", ladders.size(), 0, Bounds.CLASSES);
        ladders = Require.ordered(ladders);
        daysBefore = List.copyOf(daysBefore);
        classes = Require.ordered(classes);
    }

    public DemandForecast withPriced(PricedDemand other) {
        return new DemandForecast(daysBefore, lumpiness, persistence, classes, ladders, other);
    }

    /**
     * How a ladder's customers choose.
     *
     * @param closeness from 0, where nobody moves, to nearly 1
     * @param usualRank the fare at which its appeal is measured, counted from 0 for the cheapest
     */
    public record OfLadder(
            @JsonProperty(required = true) double closeness,
            @JsonProperty(required = true) int usualRank) {
        public OfLadder {
            Require.between("closeness", closeness, 0, 1);
            Require.between("usualRank", usualRank, 0, Bounds.CLASSES);
        }
    }

    /**
     * The forecast for one class. In a ladder, a class's demand is the customers who would pay its fare and no more.
     *
     * @param demand by step, the units asked for
     * @param cancels by step, the chance that a booking is cancelled in it; 0 where the list ends early
     * @param lumpiness the variance of the class's own factor
     * @param party the mean units in a request
     * @param fare the mean fare as a multiple of the class's own or, if that is 0, the mean fare itself
     * @param fareCv how much the fares that requests state vary about that mean; null if they do not
     * @param together where customers move, its demand by step if all alternatives moved their fares together
     */
    public record OfClass(
            @JsonProperty(required = true) List<Double> demand,
            List<Double> cancels,
            @JsonProperty(defaultValue = "0") double lumpiness,
            @JsonProperty(defaultValue = "1") double party,
            @JsonProperty(defaultValue = "1") double fare,
            @JsonProperty(defaultValue = "1") double showUp,
            @Nullable Double fareCv,
            List<Double> together) {
        public OfClass {
            demand.forEach(units -> Require.amount("demand", units));
            cancels.forEach(chance -> Require.between("cancels", chance, 0, 1));
            Require.between("lumpiness", lumpiness, 0, MOST_VARIANCE);
            Require.between("party", party, 1, Bounds.QUANTITY);
            Require.amount("fare", fare);
            Require.between("showUp", showUp, 0, 1);
            Require.between("fareCv", requireNonNullElse(fareCv, 0.0), 0, MOST_VARIANCE);
            together.forEach(units -> Require.amount("together", units));
            together = List.copyOf(together);
            demand = List.copyOf(demand);
            cancels = List.copyOf(cancels);
        }
    }
}
