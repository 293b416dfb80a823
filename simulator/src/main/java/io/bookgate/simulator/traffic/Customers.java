package io.bookgate.simulator.traffic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.DayPathSeller;
import io.bookgate.optimizer.simulation.DaySampler;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.simulator.replay.Seller;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Draws days from the demand that a network states, and works out what each one earned. A network with ladders and a
 * schedule must be one that {@link TypicalDay} has repeated. Any other has one period a day.
 */
public final class Customers implements AutoCloseable {
    private final NetworkModel model;
    private final DaySampler sampler;
    private final DayPathSeller seller;
    private final Rulebook firstComeFirstServed;
    private final long seed;

    /**
     * Creates the customers. {@code cancellation} is the chance that a booking made on the first day of sales is
     * cancelled. Later bookings have less time left, and so a lower chance.
     */
    public Customers(Network network, double cancellation, long seed) {
        this(Forecast.stated(new NetworkModel(network)), cancellation, seed);
    }

    /** Creates customers from a forecast, for demand that a network file cannot state. */
    public Customers(Forecast stated, double cancellation, long seed) {
        model = stated.model();
        if (stated.total() == 0) {
            throw new InputException(
                    "Network " + Names.quote(model.network().id())
                            + " states no demand, so there is nothing to simulate. Give its classes or ladders demand: {mean: 30}.");
        }
        Forecast forecast = withCancellations(stated, cancellation);
        sampler = new DaySampler(forecast, TypicalDay.periods(network()));
        seller = new DayPathSeller(sampler);
        firstComeFirstServed = Rulebook.of(model, List.of());
        this.seed = seed;
    }

    private static Forecast withCancellations(Forecast stated, double cancellation) {
        int steps = stated.steps();

        double[] hazards = new double[steps];
        Arrays.fill(hazards, 1 - Math.pow(1 - cancellation, 1.0 / steps));
        List<ClassForecast> classes = new ArrayList<>();
        for (int c = 0; c < stated.model().classes(); c++) {
            double[] rates = new double[steps];
            Arrays.setAll(rates, stated.of(c)::rate);
            classes.add(new ClassForecast(rates, hazards, stated.of(c).traits()));
        }
        return stated.withClasses(classes);
    }

    public Network network() {
        return model.network();
    }

    /** Sells one day in this process and closes it. With {@code refit}, the seller then learns from it. */
    public PeriodResult sell(long number, Seller through, boolean refit) {
        String name = TypicalDay.hasDepartures(network())
                ? TypicalDay.FIRST.plusDays(number).toString()
                : "p" + number;
        SimulatedDay day = day(number, name, Double.NaN);
        while (day.hasNext()) {
            through.send(day.next(through), day::hear);
        }
        through.flush();
        for (SimulatedPeriod period : day.periods()) {
            period.noShows().forEach(report -> through.send(report, period::hear));
            through.end(period.close(), refit && period.equals(day.last()));
        }
        return settle(day);
    }

    /**
     * Draws a day. The same number always gives the same day. {@code factor} is its demand as a multiple of the usual,
     * or NaN to draw that at random too.
     */
    SimulatedDay day(long number, String name, double factor) {
        return new SimulatedDay(model, name, sampler.sample(seed, number, factor));
    }

    /** Serves those whom the gate accepted, and sells to the same customers first come, first served to compare. */
    PeriodResult settle(SimulatedDay day) {
        double plain = seller.sell(firstComeFirstServed, day.path());
        double revenue = seller.settle(day.path(), period -> day.periods().get(period)::bought);
        return new PeriodResult(
                day.name(),
                day.periods().stream()
                        .mapToLong(SimulatedPeriod::limitsVersion)
                        .max()
                        .orElseThrow(),
                day.requests(),
                day.periods().stream()
                        .mapToInt(SimulatedPeriod::acceptedRequests)
                        .sum(),
                seller.loadFactor(),
                seller.denied(),
                revenue,
                plain);
    }

    @Override
    public void close() {
        seller.close();
    }
}
