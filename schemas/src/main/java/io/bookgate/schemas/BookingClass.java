package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A product with a fare and one or more routes over resources. For a cargo class, which has a {@code size}, {@code
 * fare} and {@code penalty} are per chargeable weight, and are written as {@code rate} and {@code penaltyRate}.
 *
 * @param penalty the cost of denying one booked unit service
 * @param showUp the share of those on the books at close who arrive: a first estimate
 * @param refund the share of the fare that is returned on a cancellation or a no-show
 * @param routes alternatives, each a list of resource ids
 * @param demand a first estimate of one period's demand
 * @param salesEnd replaces the network's {@code salesEnd}; negative if the class is on sale past its period's end
 */
public record BookingClass(
        String id,
        double fare,
        double penalty,
        @JsonProperty(defaultValue = "1") double showUp,
        @JsonProperty(defaultValue = "0") double refund,
        @JsonProperty(required = true) List<List<String>> routes,
        @Nullable Size size,
        @Nullable Demand demand,
        @Nullable Duration salesEnd) {

    /** The penalty, as a multiple of the fare, of a class that states none. */
    public static final double DEFAULT_PENALTY_FACTOR = 4;

    public BookingClass {
        Require.text("id", id);
        Require.amount(size == null ? "fare" : "rate", fare);
        Require.between(size == null ? "penalty" : "penaltyRate", penalty, 0, DEFAULT_PENALTY_FACTOR * Bounds.AMOUNT);
        Require.between("showUp", showUp, 0, 1);
        Require.between("refund", refund, 0, 1);
        Require.salesEnd(salesEnd);
        Require.count("routes", routes.size(), 1, Bounds.ROUTES);
        routes = routes.stream().map(List::copyOf).toList();
        for (int r = 0; r < routes.size(); r++) {
            Require.count("routes[" + r + "]", routes.get(r).size(), 1, Bounds.RESOURCES);
            HashSet<String> seen = new HashSet<>();
            for (String resource : routes.get(r)) {
                if (!seen.add(resource)) {
                    throw new InputException(
                            "routes[" + r + "] names resource " + Names.quote(resource) + " twice. Name it once.");
                }
            }
        }
    }

    /** A class on one route, with every default. */
    public static BookingClass of(String id, double fare, String... route) {
        return new BookingClass(
                id, fare, DEFAULT_PENALTY_FACTOR * fare, 1, 0, List.of(List.of(route)), null, null, null);
    }

    public BookingClass withId(String value) {
        return new BookingClass(value, fare, penalty, showUp, refund, routes, size, demand, salesEnd);
    }

    public BookingClass withPenalty(double value) {
        return new BookingClass(id, fare, value, showUp, refund, routes, size, demand, salesEnd);
    }

    public BookingClass withShowUp(double value) {
        return new BookingClass(id, fare, penalty, value, refund, routes, size, demand, salesEnd);
    }

    public BookingClass withRefund(double value) {
        return new BookingClass(id, fare, penalty, showUp, value, routes, size, demand, salesEnd);
    }

    public BookingClass withRoutes(List<List<String>> value) {
        return new BookingClass(id, fare, penalty, showUp, refund, value, size, demand, salesEnd);
    }

    public BookingClass withSize(Size value) {
        return new BookingClass(id, fare, penalty, showUp, refund, routes, value, demand, salesEnd);
    }

    public BookingClass withDemand(@Nullable Demand value) {
        return new BookingClass(id, fare, penalty, showUp, refund, routes, size, value, salesEnd);
    }

    public BookingClass withFare(double value) {
        return new BookingClass(id, value, penalty, showUp, refund, routes, size, demand, salesEnd);
    }

    public BookingClass withSalesEnd(@Nullable Duration value) {
        return new BookingClass(id, fare, penalty, showUp, refund, routes, size, demand, value);
    }

    /** The mean weight and volume of one unit of cargo, and the coefficient of variation of both. */
    public record Size(
            double weight,
            double volume,
            @JsonProperty(defaultValue = "0") double cv) {
        public Size {
            Require.amount("weight", weight);
            Require.amount("volume", volume);
            Require.between("cv", cv, 0, 10);
            if (weight == 0 && volume == 0) {
                throw new InputException("weight and volume are both 0. Give the size of a typical unit.");
            }
        }
    }

    /**
     * The units asked for in a period. {@code profile} gives a weight to each equal slice of the horizon, and may be
     * empty.
     */
    public record Demand(double mean, List<Double> profile) {
        public Demand {
            Require.between("mean", mean, 0, (double) Bounds.DEMAND);
            Require.count("profile", profile.size(), 0, Bounds.PROFILE_SLICES);
            profile = List.copyOf(profile);
            for (int i = 0; i < profile.size(); i++) {
                Require.amount("profile[" + i + "]", profile.get(i));
            }
            if (mean > 0 && !profile.isEmpty() && profile.stream().allMatch(weight -> weight == 0)) {
                throw new InputException("profile is all zeros. Give some slice a weight, or leave the profile out.");
            }
        }

        /** Demand that arrives evenly over the horizon. */
        public static Demand of(double mean) {
            return new Demand(mean, List.of());
        }
    }
}
