package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.stochastic.Box;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.optimizer.stochastic.Phi;
import io.bookgate.optimizer.stochastic.Problem;
import io.bookgate.optimizer.stochastic.Settings;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Booking limits as a {@link Problem}: x is the limits, ξ the demand, φ their minimum, and f the penalties less the
 * fares. Limits here are fractional, by class number, and infinite for none. Threads may share it.
 */
public final class LimitProblem {
    /**
     * A first step moves a limit by about this share of its spread. Each refit also tries a third and three times it.
     */
    private static final double STEP = 0.4;
    /** The pull towards zero. It is weak, because the box already ends where demand does. */
    private static final double REGULARIZATION = 0.02;
    /**
     * MSG's K. The paper's 10 estimates the inverse with less bias, but lets single steps grow 25-fold, and the noise
     * earns less from any start. See "MSG's K" in docs/benchmarks/paper.md.
     */
    public static final int TERMS = 4;

    /** The paper takes one estimate of each inverse. A second costs no gradient, and halves the variance. */
    public static final int INVERSE_BATCH = 2;

    final Forecast forecast;
    final NetworkModel model;
    final Scenarios scenarios;
    private final Box box;

    /** Draws that many periods from the forecast. */
    public LimitProblem(Forecast forecast, int scenarios, long seed) {
        this.forecast = forecast;
        model = forecast.model();
        this.scenarios = new Scenarios(forecast, scenarios, seed);
        box = Box.of(byClass(c -> 0), byClass(c -> Math.ceil(Math.min(this.scenarios.highest(c), mostThatFits(c)))));
    }

    /**
     * Settings that start from zero, with steps in proportion to each class's uncertainty and in inverse proportion to
     * its fare, which makes them the same in any currency. A {@code boldness} of 1 suits most networks.
     */
    public Settings settings(double boldness) {
        double crowding = scenarios.mostlyCrowded() ? meanFare() / 3 : 0;
        return Settings.defaults()
                .withSteps(byClass(c -> STEP * boldness * spread(c) / Math.max(money(c), crowding * bulk(c))))
                .withRegularization(REGULARIZATION * boldness)
                .withTerms(TERMS)
                .withInverseBatch(INVERSE_BATCH);
    }

    public double[] minimize(Method method, Settings settings, Differences differences) {
        try (RevenueGradient gradient = new RevenueGradient(forecast, scenarios, differences)) {
            return method.minimize(new Problem(box, Phi.minimum(), scenarios::draw, gradient), settings);
        }
    }

    /** The limits as the gate takes them, each rounded to the nearest whole number. */
    public Restrictions restrictions(double[] limits) {
        Map<String, @Nullable Integer> named = new LinkedHashMap<>();
        for (int c = 0; c < limits.length; c++) {
            double whole = Math.floor(limits[c] + 0.5);
            named.put(model.bookingClass(c).id(), whole < Integer.MAX_VALUE ? Integer.valueOf((int) whole) : null);
        }
        return Restrictions.ofLimits(named);
    }

    /** How far a limit may have to move: with its demand, and with the capacity that it uses. */
    private double spread(int c) {
        double cv = Arrays.stream(model.routes(c)[0].resources())
                .mapToDouble(model::capacityCv)
                .max()
                .orElse(0);
        double ofCapacity = Math.min(scenarios.mean(c), box.upper(c)) * Math.min(cv, 1) / 2;
        return Math.max(1, Math.hypot(Math.min(scenarios.deviation(c), box.upper(c)), ofCapacity));
    }

    /** The size of a class's gradient, which is mostly its fare and now and then its penalty. */
    private double money(int c) {
        double fare = forecast.of(c).traits().fare();
        double penalty = forecast.penalty(c);
        double money = Math.max(fare, Math.max(Math.sqrt(fare * penalty) / 2, penalty / 25));
        return money > 1e-100 ? money : 1;
    }

    /**
     * The mean fare per unit of {@link #bulk}. Under a ceiling, even a cheap class's gradient is made of other classes'
     * fares.
     */
    private double meanFare() {
        double fares = 0;
        double bulk = 0;
        for (int c = 0; c < model.classes(); c++) {
            fares += scenarios.mean(c) * forecast.of(c).traits().fare();
            bulk += scenarios.mean(c) * bulk(c);
        }
        return bulk > 0 ? fares / bulk : 0;
    }

    private double bulk(int c) {
        return model.chargeable(c) * model.routes(c)[0].length();
    }

    /** An upper bound on the units of a class that fit under the ceilings. */
    double mostThatFits(int c) {
        double most = 0;
        for (Route route : model.routes(c)) {
            most += Arrays.stream(route.resources())
                    .mapToDouble(resource -> mostThatFits(c, resource))
                    .min()
                    .orElseThrow();
        }
        return most;
    }

    private double mostThatFits(int c, int resource) {
        double weight = model.ceiling(model.row(resource, 0));
        if (model.dimensions() == 1) {
            return Math.floor(weight);
        }
        double volume = model.ceiling(model.row(resource, 1));
        if ((weight == 0 && model.size(c, 0) > 0) || (volume == 0 && model.size(c, 1) > 0)) {
            return 0;
        }
        // A shipment counts by its own chargeable weight, whatever its shape.
        return (weight + volume / model.network().volumePerWeight()) / model.chargeable(c);
    }

    double[] byClass(IntToDoubleFunction value) {
        double[] values = new double[model.classes()];
        Arrays.setAll(values, value);
        return values;
    }
}
