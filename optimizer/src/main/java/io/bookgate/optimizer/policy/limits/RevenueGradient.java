package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.optimizer.stochastic.Problem;
import java.util.random.RandomGenerator;

/**
 * The gradient of f, which is penalties less fares, in the limits. It belongs to one thread.
 *
 * <p>The cost of one more show-up comes from the duals of the recourse LP. A test checks it against the paper's
 * unbiased estimator, which takes one more LP per class.
 */
final class RevenueGradient implements Problem.Gradient, AutoCloseable {
    /** Added to every class's show-ups, so that a resource which is exactly full has the price of one more unit. */
    private static final double NUDGE = 1e-7;

    private final NetworkModel model;
    private final Scenarios scenarios;
    private final Differences differences;
    private final FractionalLimitSale sale;
    private final DayDraws draws;
    private final ServiceDay day;
    private final Recourse recourse;
    private final double[] showUp;
    private final double[] fareIfKept;
    private final double[] fareIfCancelled;
    private final double[] netFare;
    private final double[] marginIfKept;

    RevenueGradient(Forecast forecast, Scenarios scenarios, Differences differences) {
        model = forecast.model();
        this.scenarios = scenarios;
        this.differences = differences;
        sale = new FractionalLimitSale(model);
        draws = new DayDraws(model);
        day = new ServiceDay(model);
        recourse = Recourse.of(model);
        showUp = new double[model.classes()];
        fareIfKept = new double[model.classes()];
        fareIfCancelled = new double[model.classes()];
        netFare = new double[model.classes()];
        marginIfKept = new double[model.classes()];
        for (int c = 0; c < showUp.length; c++) {
            ClassForecast.Traits traits = forecast.of(c).traits();
            double perUnit = Scenarios.statesSizes(model) ? model.chargeable(c) / forecast.chargeable(c) : 1;
            showUp[c] = traits.showUp();
            fareIfKept[c] = perUnit * traits.fare() * (1 - traits.refund() * (1 - showUp[c]));
            fareIfCancelled[c] = perUnit * traits.fare() * (1 - traits.refund());
            netFare[c] = perUnit * forecast.of(c).netFare();
        }
    }

    @Override
    public void at(double[] limits, double[] xi, RandomGenerator random, double[] gradient) {
        play(scenarios.behind(xi), limits, random);
        for (int c = 0; c < gradient.length; c++) {
            gradient[c] = -sale.limitValues[c];
        }
    }

    /** Sells a scenario, serves those who show up on a fresh day, and differentiates. */
    void play(Scenario scenario, double[] limits, RandomGenerator random) {
        sale.sell(scenario, limits);
        setOutDay(random);
        double penalty = recourse.solve(day);
        for (int c = 0; c < showUp.length; c++) {
            double cost = differences == Differences.DUALS ? recourse.marginal(c) : penaltyWithOneMore(c) - penalty;
            marginIfKept[c] = fareIfKept[c] - showUp[c] * cost;
        }
        sale.differentiate(scenario, marginIfKept, fareIfCancelled);
    }

    private void setOutDay(RandomGenerator random) {
        draws.capacities(random, day);
        for (int c = 0; c < showUp.length; c++) {
            day.shown[c] = Math.max(0, sale.shown[c]) + NUDGE;
        }
        if (Scenarios.statesSizes(model)) {
            for (int i = 0; i < day.size.length; i++) {
                day.size[i] = (Math.max(0, sale.shownSizes[i]) + NUDGE * model.size(i / 2, i % 2)) / day.shown[i / 2];
            }
        } else if (model.dimensions() == 2) {
            draws.sizes(random, day);
        }
    }

    private double penaltyWithOneMore(int c) {
        double shown = day.shown[c];
        day.shown[c]++;
        double penalty = recourse.solve(day);
        day.shown[c] = shown;
        return penalty;
    }

    /**
     * What one more unit of a class would have gained in the last play, had it come first and stayed to the close: its
     * fare, less the cost of serving it and of the bookings that it would have crowded out.
     */
    double gainOfOneMore(int c) {
        double crowdedOut = Double.POSITIVE_INFINITY;
        for (Route route : model.routes(c)) {
            crowdedOut = Math.min(crowdedOut, route.cost(sale.ceilingValues));
        }
        return netFare[c] - fareIfKept[c] + marginIfKept[c] - crowdedOut;
    }

    @Override
    public void close() {
        recourse.close();
    }
}
