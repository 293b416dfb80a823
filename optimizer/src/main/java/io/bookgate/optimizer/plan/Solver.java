package io.bookgate.optimizer.plan;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.adaptive.AdaptivePolicy;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes each set of controls of one refit. Threads may share it. */
final class Solver {
    /**
     * Once bid prices have beaten the other candidates, they are compared with them again after at most this many
     * periods.
     */
    private static final int PERIODS_BETWEEN_CONTESTS = 8;

    private final Situation now;
    private final Network network;
    private final NetworkModel model;
    private final List<Aggregate> history;
    private final Learner learner;
    private final Lineup lineup;
    private final Map<Scope, Controls> inForce = new HashMap<>();

    /** Whether all that is known of demand is a guess at a first fare. */
    private final boolean guesses;

    /** Whether controls get their expected revenue and their forecast. */
    private final PlanDetail detail;

    /** A cache of digests. Hundreds of scopes share one basis, and hashing a large network is slow. */
    private final Map<Basis, String> digests = new ConcurrentHashMap<>();

    /**
     * Controls for some seasons or periods, which are solved only if those in force for the first are stale.
     *
     * @param basis the occasion's, with or without its manual limits
     */
    record Task(List<Scope> scopes, Basis basis, Occasion occasion, Learner.@Nullable Outlook outlook) {
        /** The demand that can be sold, without the customers who would come over from other departures. */
        Forecast alone(Forecast usual) {
            return occasion.period(usual).sold().within(basis.limits());
        }
    }

    Solver(Situation now, NetworkModel model, List<Aggregate> history, Learner learner, PlanDetail detail) {
        this.now = now;
        this.model = model;
        this.history = history;
        this.learner = learner;
        network = model.network();
        lineup = new Lineup(model, learner);
        guesses = learner.isGuessing() && !network.hasBeliefs();
        this.detail = guesses ? PlanDetail.NONE : detail;
        now.inForce().forEach(controls -> inForce.put(controls.scope(), controls));
    }

    @Nullable
    Controls inForce(Scope scope) {
        return inForce.get(scope);
    }

    /** Whether bid prices alone won the network's last comparison of candidates, or are likely to win its first. */
    boolean pricesLead() {
        Controls own = inForce.get(Scope.NETWORK);
        return own == null ? Effort.capacityIsCertain(model) : AdaptivePolicy.pricesWillDo(model, own.restrictions());
    }

    /**
     * The effort for one solve. Candidates other than bid prices are skipped when prices won recently and this refit
     * follows a new period, since any other cause may have changed the winner. They are still tried for a season or
     * period in which prices lost. They are also skipped while the forecast is only a guess.
     */
    private Effort effort(Effort most, @Nullable Controls held) {
        Controls own = inForce.get(Scope.NETWORK);
        boolean settled = own != null
                && own.aggregates() < history.size()
                && own.aggregates() / PERIODS_BETWEEN_CONTESTS == history.size() / PERIODS_BETWEEN_CONTESTS
                && pricesLead()
                && (held == null || AdaptivePolicy.pricesWillDo(model, held.restrictions()));
        // With so few periods, the forecast's error is larger than that of a quick solve.
        boolean vague = history.size() < PERIODS_BETWEEN_CONTESTS && !network.hasBeliefs();
        return settled ? (vague ? Effort.QUICK : most).withoutRivals() : guesses ? most.withoutRivals() : most;
    }

    String digest(Basis basis) {
        return digests.computeIfAbsent(basis, each -> each.digest(network));
    }

    Controls keepOrSolve(Task task, Staleness staleness, Effort most) {
        Controls held = inForce.get(task.scopes.get(0));
        String basis = digest(task.basis);
        Supplier<Forecast> usual = () -> learner.forecast(task.occasion.outlook());
        Controls controls;
        if (held == null || staleness.isStale(held, basis, () -> task.alone(usual.get()), task.outlook)) {
            controls = solve(task, usual.get(), most, basis);
        } else {
            // Controls are published without their forecast where a record cannot hold both.
            controls = held.forecast() != null || detail == PlanDetail.NONE ? held : explained(held, task, usual.get());
        }
        List<Scope> covers = task.scopes.subList(1, task.scopes.size());
        return covers.equals(controls.covers()) ? controls : controls.withCovers(covers);
    }

    /**
     * Solves a task from its outlook's forecast. With no demand forecast there is nothing to optimise and no reason to
     * overbook, so it gives first come, first served.
     */
    Controls solve(Task task, Forecast usual, Effort most, @Nullable String basis) {
        Scope scope = task.scopes.get(0);
        Forecast all = lineup.beside(task.occasion, usual);
        Forecast forecast = all.within(task.basis.limits()).worthSelling();
        if (forecast.total() == 0) {
            return explained(controls(now, history, scope, Restrictions.FCFS, null, null, basis), task, usual, all);
        }
        Controls held = inForce.get(scope);
        Effort effort = effort(most, held);
        Restrictions solved = Policies.solve(
                network.policy(), forecast, now.seed(), effort, held == null ? null : held.restrictions());
        if (guesses) {
            return controls(now, history, scope, onlyOfLadders(solved), null, null, basis);
        }
        Double revenue = estimatesRevenue() ? expectedRevenue(forecast.withoutDiversion(), solved, effort) : null;
        double demand = Math.rint(100 * task.alone(usual).total()) / 100;
        return explained(controls(now, history, scope, solved, revenue, demand, basis), task, usual, all);
    }

    /**
     * Keeps only the bid prices and the limits on ladders' cheaper fares. Guessed demand is good enough to choose a
     * first fare, but not to overbook or to limit other classes.
     */
    private Restrictions onlyOfLadders(Restrictions solved) {
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>(solved.limits());
        limits.keySet().removeIf(id -> !model.ladders().undercuts(model.classNumber(id)));
        return new Restrictions(limits, solved.bidPrices(), Map.of(), false);
    }

    private Controls explained(Controls controls, Task task, Forecast usual) {
        return explained(controls, task, usual, lineup.beside(task.occasion, usual));
    }

    private Controls explained(Controls controls, Task task, Forecast usual, Forecast beside) {
        if (detail == PlanDetail.NONE || beside.total() == 0) {
            return controls;
        }
        return controls.withForecast(
                Diversion.published(beside, task.occasion.period(usual).sold(), task.occasion.factor()));
    }

    double expectedRevenue(Forecast forecast, Restrictions restrictions, Effort effort) {
        int paths = (int) Math.max(8, Math.min(effort.paths() / 2.0, 200_000 / forecast.total()));
        return Math.rint(100
                        * Simulation.run(forecast, List.of(restrictions), paths, ~now.seed())
                                .get(0)
                                .revenue())
                / 100;
    }

    boolean estimatesRevenue() {
        return detail == PlanDetail.FORECASTS_AND_REVENUE;
    }

    /** Controls name every class, so that a reader sees "no limit" and does not have to infer it. */
    static Controls controls(
            Situation now,
            List<Aggregate> history,
            Scope scope,
            Restrictions solved,
            @Nullable Double revenue,
            @Nullable Double demand,
            @Nullable String basis) {
        Network network = now.network();
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>();
        network.classes().forEach(sold -> limits.put(sold.id(), null));
        limits.putAll(solved.limits());
        long version = now.inForce().stream().mapToLong(Controls::version).max().orElse(0) + 1;
        int periods = history.size();
        String last = periods == 0 ? null : history.get(periods - 1).period();
        return new Controls(
                        network.id(),
                        scope,
                        version,
                        periods,
                        network.policy(),
                        solved,
                        last,
                        revenue,
                        demand,
                        basis,
                        List.of(),
                        null,
                        List.of())
                .withLimits(limits);
    }
}
