package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Small networks for the tests of this package. */
final class Networks {
    private Networks() {}

    static BookingClass sold(String id, double fare, double demand, String... route) {
        return BookingClass.of(id, fare, route).withDemand(BookingClass.Demand.of(demand));
    }

    static BookingClass early(BookingClass sold) {
        return sold.withDemand(new BookingClass.Demand(sold.demand().mean(), List.of(1.0, 0.0)));
    }

    static BookingClass late(BookingClass sold) {
        return sold.withDemand(new BookingClass.Demand(sold.demand().mean(), List.of(0.0, 1.0)));
    }

    static Network.Builder leg(Resource leg, BookingClass... classes) {
        return Network.builder("n").resources(List.of(leg)).classes(List.of(classes));
    }

    static Forecast forecast(Network.Builder network) {
        return Forecast.stated(new NetworkModel(network.build()));
    }

    /** Three legs, with a trip that can take two of them or the third. */
    static Network.Builder triangle(double ceiling, double showUp, double money) {
        return Network.builder("n")
                .resources(List.of(
                        Resource.of("a", 20, 0.15, ceiling),
                        Resource.of("b", 20, 0.15, ceiling),
                        Resource.of("c", 6, 0.15, ceiling / 3)))
                .classes(List.of(
                        early(sold("a-low", 60 * money, 20, "a")).withShowUp(showUp),
                        early(sold("b-low", 50 * money, 20, "b")).withShowUp(showUp),
                        late(sold("a-high", 220 * money, 7, "a")).withShowUp(showUp),
                        sold("through", 170 * money, 14, "c")
                                .withRoutes(List.of(List.of("a", "b"), List.of("c")))
                                .withShowUp(showUp)));
    }

    static Network.Builder cargo(Network.SizesKnown known, double ceilingFactor) {
        Space ceiling = new Space.Cargo(1_000 * ceilingFactor, 6 * ceilingFactor);
        return Network.builder("n")
                .sizesKnown(known)
                .correlation(0.8)
                .resources(List.of(
                        new Resource("a", new Space.Cargo(1_000, 6), 0.2, ceiling),
                        new Resource("b", new Space.Cargo(1_000, 6), 0.2, ceiling)))
                .classes(List.of(
                        early(sold("dense", 1, 25, "a")).withSize(new BookingClass.Size(60, 0.1, 0.3)),
                        early(sold("bulky", 0.8, 25, "b")).withSize(new BookingClass.Size(15, 0.4, 0.3)),
                        late(sold("express", 4, 16, "a"))
                                .withRoutes(List.of(List.of("a"), List.of("b")))
                                .withSize(new BookingClass.Size(40, 0.25, 0.3))));
    }

    /** The same demand, with each booking cancelled in each step with this chance, and refunded in full. */
    static Forecast cancelling(Forecast base, double hazard) {
        int steps = base.steps();
        double[] hazards = new double[steps];
        Arrays.fill(hazards, hazard);
        List<ClassForecast> classes = IntStream.range(0, base.model().classes())
                .mapToObj(base::of)
                .map(sold -> new ClassForecast(
                        IntStream.range(0, steps).mapToDouble(sold::rate).toArray(),
                        hazards,
                        new ClassForecast.Traits(
                                0, 1, sold.traits().fare(), 0, sold.traits().showUp(), 1)))
                .toList();
        double[] edges =
                IntStream.rangeClosed(0, steps).mapToDouble(base::daysBefore).toArray();
        return new Forecast(base.model(), edges, classes, 0, false);
    }
}
