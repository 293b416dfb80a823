package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.lp.ServiceDay;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The limits that a refit starts from. An open class starts high, but where its demand still gives a gradient. */
final class StartingLimits {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private StartingLimits() {}

    /** What the deterministic LP sells, with each capacity cut to what a newsvendor would count on. */
    static double[] deterministic(LimitProblem problem) {
        if (problem.model.ladders().count() > 0) {
            return withLadders(problem);
        }
        NetworkModel model = problem.model;
        ServiceDay day = new ServiceDay(model);
        double booked = 0;
        double shown = 0;
        double fares = 0;
        double penalties = 0;
        for (int c = 0; c < model.classes(); c++) {
            ClassForecast sold = problem.forecast.of(c);
            day.shown[c] = sold.netMean() * sold.traits().showUp();
            day.penalty[c] = day.shown[c] > 0 ? sold.netFare() / sold.traits().showUp() : 0;
            booked += sold.netMean();
            shown += day.shown[c];
            fares += day.shown[c] * day.penalty[c];
            penalties += day.shown[c] * problem.forecast.penalty(c);
        }
        double risk = fares < penalties / 2 ? Math.max(1e-9, fares / penalties) : 0.5;
        for (int row = 0; shown > 0 && row < model.rows(); row++) {
            day.capacity[row] = dependable(model, row, shown / booked, risk);
        }
        try (Recourse lp = Recourse.of(model)) {
            lp.solve(day);
            return problem.byClass(c -> lp.served(c) >= 0.999 * day.shown[c]
                    ? high(problem, c)
                    : problem.scenarios.mean(c) * lp.served(c) / day.shown[c]);
        }
    }

    /** A fare of a ladder starts with what it sells in the steps in which the LP has it as the cheapest open one. */
    private static double[] withLadders(LimitProblem problem) {
        DeterministicLp lp = new DeterministicLp(problem.forecast);
        Ladders ladders = problem.model.ladders();
        double[] limits = problem.byClass(c -> lp.acceptance(c) >= 0.999 && !ladders.undercuts(c)
                ? high(problem, c)
                : ladders.includes(c) ? 0 : problem.scenarios.mean(c) * lp.acceptance(c));
        for (int ladder = 0; ladder < ladders.count(); ladder++) {
            int[] classes = ladders.classes(ladder);
            for (int step = 0; step < problem.forecast.steps(); step++) {
                int now = step;
                double willing = Arrays.stream(classes)
                        .mapToDouble(c -> problem.forecast.of(c).rate(now)
                                * problem.forecast.of(c).survival(now))
                        .sum();
                double undercut = 0;
                for (int c : classes) {
                    double open = Math.max(undercut, lp.acceptance(c, step));
                    limits[c] += Math.max(0, willing) * (open - undercut);
                    undercut = open;
                    willing -= problem.forecast.of(c).rate(step)
                            * problem.forecast.of(c).survival(step);
                }
            }
        }
        return limits;
    }

    /** The mean load that overflows a row with a chance of {@code risk}, if the ceiling lets it be sold. */
    private static double dependable(NetworkModel model, int row, double showUp, double risk) {
        double capacity = model.capacity(row);
        double cv = model.capacityCv(row / model.dimensions());
        double ofShowUps = model.dimensions() == 1 ? Math.sqrt(capacity * Math.max(0, 1 - showUp)) : 0;
        double negative = cv > 0 ? NORMAL.cumulativeProbability(-1 / cv) : 0;
        double z = NORMAL.inverseCumulativeProbability(risk + (1 - risk) * negative);
        double load = capacity + z * Math.hypot(cv * capacity, ofShowUps);
        return Math.max(0, Math.min(load, model.ceiling(row) * showUp));
    }

    private static double high(LimitProblem problem, int c) {
        return problem.scenarios.mean(c) + 2 * problem.scenarios.deviation(c);
    }
}
