package io.bookgate.optimizer.forecast;

import io.bookgate.inventory.network.NetworkModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that a policy may know about one period: the network, and beliefs about demand over time. */
public final class Forecast {
    /** How well requests tell the time left, and so how finely controls can follow it. */
    public enum Clock {
        EXACT,
        /** In whole days. The edges then lie half way between them. */
        DAYS,
        UNKNOWN
    }

    private final NetworkModel model;
    private final double[] edges;
    private final List<ClassForecast> classes;
    private final double commonLumpiness;
    private final boolean onePerStep;
    private final Clock clock;
    private final double[] chargeable;

    /**
     * Takes the days left when each step starts, falling from the horizon and ending with a last edge of 0.
     *
     * @param commonLumpiness the variance of a gamma variable of mean 1 that scales all classes together
     * @param onePerStep each step brings at most one request, with the rates as its probabilities
     */
    public Forecast(
            NetworkModel model,
            double[] edges,
            List<ClassForecast> classes,
            double commonLumpiness,
            boolean onePerStep) {
        this(model, edges, classes, commonLumpiness, onePerStep, Clock.EXACT);
    }

    public Forecast(
            NetworkModel model,
            double[] edges,
            List<ClassForecast> classes,
            double commonLumpiness,
            boolean onePerStep,
            Clock clock) {
        this.clock = clock;
        this.model = model;
        this.edges = edges;
        this.classes = List.copyOf(classes);
        this.commonLumpiness = commonLumpiness;
        this.onePerStep = onePerStep;
        chargeable = new double[model.classes()];
        Arrays.setAll(chargeable, c -> StatedBelief.meanChargeable(model, c));
    }

    /** The network's own starting beliefs, taken as the truth. A class that states no demand has none. */
    public static Forecast stated(NetworkModel model) {
        return StatedBelief.forecast(model);
    }

    /** The same beliefs about a period with other capacities. */
    public Forecast on(NetworkModel other) {
        return new Forecast(other, edges, classes, commonLumpiness, onePerStep, clock);
    }

    /** The beliefs about what can be sold when some classes have manual limits: demand past a limit does not count. */
    public Forecast within(Map<String, @Nullable Integer> limits) {
        List<ClassForecast> limited = new ArrayList<>(classes);
        limits.forEach((id, limit) -> {
            int c = model.classNumber(id);
            if (c >= 0 && limit != null) {
                limited.set(c, of(c).upTo(limit));
            }
        });
        return new Forecast(model, edges, limited, commonLumpiness, onePerStep, clock);
    }

    public NetworkModel model() {
        return model;
    }

    public ClassForecast of(int c) {
        return classes.get(c);
    }

    public int steps() {
        return edges.length - 1;
    }

    /** The days left when a step starts; for {@link #steps()} itself, 0. */
    public double daysBefore(int step) {
        return edges[step];
    }

    public double commonLumpiness() {
        return commonLumpiness;
    }

    public Clock clock() {
        return clock;
    }

    public boolean onePerStep() {
        return onePerStep;
    }

    /** The units asked for in the whole period, over all classes. */
    public double total() {
        return classes.stream().mapToDouble(ClassForecast::mean).sum();
    }

    /** The expected penalty for denying one unit. For cargo it follows the chargeable weight, as the fare does. */
    public double penalty(int c) {
        return model.bookingClass(c).penalty() * chargeable[c];
    }

    /** The mean chargeable weight of a unit, which is above that of a unit of mean size; 1 for passengers. */
    public double chargeable(int c) {
        return chargeable[c];
    }
}
