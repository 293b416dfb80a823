package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Small networks, and a way to ask the real rule what their controls accept. */
final class Cases {
    private Cases() {}

    static BookingClass sold(String id, double fare, double mean, String... route) {
        return BookingClass.of(id, fare, route).withDemand(BookingClass.Demand.of(mean));
    }

    /** A class whose mean demand in each slice is given. */
    static BookingClass timed(BookingClass sold, double... slices) {
        return sold.withDemand(new BookingClass.Demand(
                Arrays.stream(slices).sum(), Arrays.stream(slices).boxed().toList()));
    }

    static Network.Builder network(List<Resource> resources, BookingClass... classes) {
        return Network.builder("test").horizonDays(12).resources(resources).classes(List.of(classes));
    }

    static Forecast forecast(Network.Builder network) {
        return Forecast.stated(new NetworkModel(network.build()));
    }

    /** One leg and one step, with each class's demand given by its mean and standard deviation. */
    static Forecast oneLeg(double capacity, double[] fares, double[] means, double[] deviations) {
        BookingClass[] classes = IntStream.range(0, fares.length)
                .mapToObj(c -> BookingClass.of("c" + c, fares[c], "leg"))
                .toArray(BookingClass[]::new);
        List<ClassForecast> demand = IntStream.range(0, fares.length)
                .mapToObj(c -> {
                    double lumpiness = (deviations[c] * deviations[c] - means[c]) / (means[c] * means[c]);
                    return new ClassForecast(
                            new double[] {means[c]},
                            new double[1],
                            new ClassForecast.Traits(lumpiness, 1, fares[c], 0, 1, 0));
                })
                .toList();
        NetworkModel model = new NetworkModel(
                network(List.of(Resource.of("leg", capacity)), classes).build());
        return new Forecast(model, new double[] {12, 0}, demand, 0, false);
    }

    /** The same forecast, with every booking cancelled at this rate in each step. */
    static Forecast withCancellations(Forecast forecast, double hazard) {
        double[] hazards = new double[forecast.steps()];
        Arrays.fill(hazards, hazard);
        List<ClassForecast> classes = IntStream.range(0, forecast.model().classes())
                .mapToObj(forecast::of)
                .map(demand -> new ClassForecast(
                        IntStream.range(0, hazards.length)
                                .mapToDouble(demand::rate)
                                .toArray(),
                        hazards,
                        demand.traits()))
                .toList();
        double[] edges = IntStream.rangeClosed(0, hazards.length)
                .mapToDouble(forecast::daysBefore)
                .toArray();
        return new Forecast(forecast.model(), edges, classes, 0, forecast.onePerStep());
    }

    /** How many units of a passenger class the controls sell in a row on an empty network, at one moment. */
    static int sells(Forecast forecast, Restrictions controls, int c, double daysBefore) {
        NetworkModel model = forecast.model();
        Terms terms = new Terms(model, controls);
        Claim claim = new Claim().set(model, c, 1, model.fare(c), 1, 0, daysBefore);
        int sold = 0;
        while (terms.judge(new Even(sold), claim) == null) {
            sold++;
        }
        return sold;
    }

    private record Even(double units) implements Books {
        @Override
        public double sold(int c) {
            return units;
        }

        @Override
        public double load(int row) {
            return units;
        }
    }
}
