package io.bookgate.simulator.traffic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Terms;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.PathSeller;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import io.bookgate.simulator.replay.Seller;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws periods from the demand that a network states, and works out what each one earned. */
public final class Customers implements AutoCloseable {
    private final NetworkModel model;
    private final PathSampler sampler;
    private final PathSeller seller;
    private final Terms firstComeFirstServed;
    private final long seed;

    /** Takes the chance that a booking made on the first day is cancelled; later ones have less time to be. */
    public Customers(Network network, double cancellation, long seed) {
        this(Forecast.stated(new NetworkModel(network)), cancellation, seed);
    }

    /** Customers of a kind that a network file cannot state. */
    public Customers(Forecast stated, double cancellation, long seed) {
        model = stated.model();
        if (stated.total() == 0) {
            throw new InputException(
                    "Network " + Names.quote(model.network().id())
                            + " states no demand, so there is nothing to simulate. Give its classes or ladders demand: {mean: 30}.");
        }
        Forecast forecast = withCancellations(stated, cancellation);
        sampler = new PathSampler(forecast);
        seller = new PathSeller(forecast);
        firstComeFirstServed = new Terms(model, Restrictions.FCFS);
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

    /** Sells one period in this process and closes it. With {@code refit}, the seller then learns from it. */
    public PeriodResult sell(long number, Seller through, boolean refit) {
        SimulatedPeriod period = period(number, "p" + number);
        while (period.hasNext()) {
            through.send(period.next(), period::hear);
        }
        through.flush();
        period.noShows().forEach(report -> through.send(report, period::hear));
        through.end(period.close(), refit);
        return settle(period);
    }

    /** The period with this number, which is the same whenever it is drawn. */
    SimulatedPeriod period(long number, String id) {
        return period(number, id, Double.NaN);
    }

    /** The same with so many times the usual demand or, for NaN, as many as chance has it. */
    SimulatedPeriod period(long number, String id, double factor) {
        SamplePath path = new SamplePath(model);
        sampler.sample(seed, number, factor, path);
        return new SimulatedPeriod(model, id, path);
    }

    /** Serves those whom the gate accepted, and sells the same requests first come, first served to compare. */
    PeriodResult settle(SimulatedPeriod period) {
        double plain = seller.sell(firstComeFirstServed, period.path());
        double revenue = seller.settle(period.path(), period::bought);
        return new PeriodResult(
                period.id(),
                period.limitsVersion(),
                period.path().requests(),
                period.acceptedRequests(),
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
