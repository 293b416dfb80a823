package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.Candidates;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.optimizer.stochastic.Settings;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A whole refit of booking limits, with nothing to tune: try three step sizes, continue from the best, round, remove
 * the limits that are not needed, and keep whichever candidate earns most when sold by the gate's own rule.
 *
 * <p>The start is the deterministic LP's, with each capacity cut to the quantile that fares and penalties suggest. The
 * middle step size is kept unless another clearly earns more. Steps are scaled by each class's uncertainty and fare, so
 * the currency does not matter. A class with no room gets 0.
 */
public final class BookingLimits {
    private static final List<Double> BOLDNESS = List.of(1.0, 0.3, 3.0);
    /** The main run starts near the answer, so its steps are smaller than those that got there. */
    private static final double SETTLING = 0.7;

    private final Method method;
    private final Effort effort;
    private final SplittableRandom seeds;
    private final LimitProblem problem;

    private BookingLimits(Method method, Forecast forecast, Effort effort, long seed) {
        this.method = method;
        this.effort = effort.fittedTo(forecast);
        seeds = new SplittableRandom(seed);
        problem = new LimitProblem(forecast, this.effort.scenarios(), seeds.nextLong());
    }

    public static Restrictions solve(Method method, Forecast forecast, long seed) {
        return solve(method, forecast, seed, Effort.FULL);
    }

    /**
     * Finds limits for every class. Limits alone cannot pool a resource among its classes, so now and then they earn
     * less than selling up to capacity. In that case overbooking is turned off, and the limits are solved again without
     * it.
     */
    public static Restrictions solve(Method method, Forecast forecast, long seed, Effort effort) {
        return new BookingLimits(method, forecast, effort, seed).refit();
    }

    private Restrictions refit() {
        List<Restrictions> field = new ArrayList<>(roundings(descend(StartingLimits.deterministic(problem))));
        if (problem.model.ladders().count() > 0 && effort.trialIterations() > 0) {
            // With ladders revenue has several peaks, so also try a single fare, which the descent may not reach.
            field.add(Restrictions.ofLimits(
                    SingleFare.solve(problem.forecast, seeds.nextLong(), effort).limits()));
        }
        int open = field.size();
        field.add(tidied(problem.byClass(c -> Double.POSITIVE_INFINITY)));
        Map<String, Overrides.Capacity> capped = ceilingsAtCapacity();
        if (!capped.isEmpty()) {
            field.add(Restrictions.FCFS);
        }
        List<SimulatedEarnings> earnings = Simulation.run(problem.forecast, field, effort.paths(), seeds.nextLong());
        int best = Candidates.best(earnings.subList(0, open), Candidates.CLEAR_LEAD);
        if (!Candidates.leads(earnings.get(best), earnings.get(open), Candidates.ANY_LEAD)) {
            best = open;
        }
        if (capped.isEmpty() || !Candidates.leads(earnings.get(open + 1), earnings.get(best), Candidates.ANY_LEAD)) {
            return field.get(best);
        }
        Forecast withinCapacity = problem.forecast.on(problem.model.with(capped));
        Restrictions limits = solve(method, withinCapacity, seeds.nextLong(), effort);
        return new Restrictions(limits.limits(), null, Map.of(), false);
    }

    private double[] descend(double[] start) {
        if (effort.trialIterations() == 0) {
            return run(start, 1, effort.iterations(), seeds.nextLong());
        }
        long seed = seeds.nextLong();
        List<double[]> trials = BOLDNESS.parallelStream()
                .map(boldness -> run(start, boldness, effort.trialIterations(), seed))
                .toList();
        List<Restrictions> rounded = trials.stream()
                .map(limits -> problem.restrictions(Rounding.balanced(problem, limits)))
                .toList();
        int best = Candidates.best(
                Simulation.run(problem.forecast, rounded, effort.paths() / 2, seeds.nextLong()), Candidates.CLEAR_LEAD);
        return run(trials.get(best), SETTLING * BOLDNESS.get(best), effort.iterations(), seeds.nextLong());
    }

    private double[] run(double[] start, double boldness, int iterations, long seed) {
        Settings settings = problem.settings(boldness)
                .withStart(start)
                .withIterations(iterations)
                .withSeed(seed);
        return problem.minimize(method, settings, Differences.DUALS);
    }

    /** Ways to round, the most trusted first. */
    private List<Restrictions> roundings(double[] limits) {
        double[] balanced = Rounding.balanced(problem, limits);
        double[] floors = OpenClasses.floors(problem, balanced, effort.paths() / 2, seeds.nextLong());
        // Parties and shipments are taken whole, so they leave some of a limit unused.
        double[] generous = problem.byClass(c -> limits[c] + 0.35);
        return Stream.of(balanced, limits, generous)
                .map(rounding -> tidied(problem.byClass(c -> Math.max(rounding[c], floors[c]))))
                .distinct()
                .toList();
    }

    /** Closes a class that has no room or never pays, and drops a limit that the ceilings make redundant. */
    private Restrictions tidied(double[] limits) {
        return problem.restrictions(problem.byClass(c -> {
            double most = problem.mostThatFits(c);
            return most == 0 || problem.forecast.neverPays(c)
                    ? 0
                    : limits[c] >= most ? Double.POSITIVE_INFINITY : limits[c];
        }));
    }

    /** The overrides that take away every permission to overbook. */
    private Map<String, Overrides.Capacity> ceilingsAtCapacity() {
        NetworkModel model = problem.model;
        Map<String, Overrides.Capacity> capped = new HashMap<>();
        for (int resource = 0; resource < model.resources(); resource++) {
            int first = model.row(resource, 0);
            int last = model.row(resource, model.dimensions() - 1);
            if (model.ceiling(first) > model.capacity(first) || model.ceiling(last) > model.capacity(last)) {
                double weight = Math.min(model.ceiling(first), model.capacity(first));
                double volume = Math.min(model.ceiling(last), model.capacity(last));
                Space ceiling = first == last ? new Space.Units(weight) : new Space.Cargo(weight, volume);
                capped.put(model.resourceId(resource), new Overrides.Capacity(null, ceiling));
            }
        }
        return capped;
    }
}
