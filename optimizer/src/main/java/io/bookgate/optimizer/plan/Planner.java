package io.bookgate.optimizer.plan;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.learning.RateLearner;
import io.bookgate.optimizer.plan.Solver.Task;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One refit, as a pure function. The updater and replay both call it. A manual limit may be removed at any moment, so
 * each scope's controls are solved as if there were none. Where there are some, a second set is solved for them.
 */
public final class Planner {
    /** With more sets of controls than this to keep up, each gets a quick solve. */
    private static final int THOROUGH_SCOPES = 3;

    private final Situation now;
    private final PlanDetail detail;

    private final Network network;
    private final NetworkModel model;

    /** By a period's identity, its settings. Some say how it is learned from. */
    private final Map<String, Overrides> corrections = new HashMap<>();

    /** By identity, the demand factors of the periods that have overrides of their own. */
    private final Map<String, DemandFactor> factors = new HashMap<>();

    private final List<Aggregate> history;
    private final @Nullable Overrides manualLimits;

    private Planner(Situation now, PlanDetail detail) {
        this.now = now;
        this.detail = detail;
        network = now.network();
        model = new NetworkModel(network);
        manualLimits = now.overrides().stream()
                .filter(overrides -> overrides.period() == null)
                .findAny()
                .orElse(null);
        corrections.putAll(model.presets());
        for (Overrides own :
                Stream.concat(now.ofClosed().stream(), now.overrides().stream()).toList()) {
            String period = own.period();
            if (period != null) {
                String identity = model.timetable().of(period).identity();
                corrections.put(identity, requireNonNull(model.settings(period, own)));
                factors.put(identity, DemandFactor.of(model, period, own));
            }
        }
        history = now.history().stream()
                .filter(past -> !Boolean.FALSE.equals(correction(past.period()).learn()))
                .toList();
    }

    private Overrides correction(String period) {
        Overrides own = corrections.isEmpty()
                ? null
                : corrections.get(model.timetable().of(period).identity());
        return own == null ? Overrides.none(network.id(), null) : own;
    }

    private DemandFactor factor(String period) {
        DemandFactor own = factors.isEmpty()
                ? null
                : factors.get(model.timetable().of(period).identity());
        return own != null ? own : DemandFactor.of(model, period, null);
    }

    public static Plan plan(Situation now) {
        return new Planner(now, PlanDetail.FORECASTS_AND_REVENUE).plan();
    }

    /** Plans with forecasts but without each set's expected revenue, which takes a simulation. */
    public static Plan withForecasts(Situation now) {
        return new Planner(now, PlanDetail.FORECASTS).plan();
    }

    /**
     * Controls that decide exactly as those of {@link #plan} do, without the figures that are there only to be read.
     */
    public static Plan unexplained(Situation now) {
        return new Planner(now, PlanDetail.NONE).plan();
    }

    private Plan plan() {
        if (network.policy() == Policy.FCFS) {
            return new Plan(
                    Solver.controls(now, history, Scope.NETWORK, Restrictions.FCFS, null, null, null), List.of(), null);
        }
        Learner learner = new Learner(model, history, this::factor);
        if (model.products().any()) {
            Supplier<RateLearner> rates = detail != PlanDetail.NONE
                    ? () -> new RateLearner(model, learner, history, this::factor, now.posted())
                    : null;
            Solver solver = new Solver(now, model, history, learner, detail);
            List<Controls> solved = new WindowSolver(now, model, history, learner, solver, rates)
                    .solve(List.copyOf(corrections.values()), this::factor);
            return new Plan(solved.get(solved.size() - 1), solved.subList(0, solved.size() - 1), learner);
        }
        Basis shared = Basis.of(manualLimits, null);
        boolean timetabled = Occasions.followTimetable(model, learner);
        Function<List<Occasion>, List<List<Occasion>>> grouped = all -> timetabled
                ? AlikeOccasions.group(all, learner)
                : all.stream().map(List::of).toList();
        List<List<Occasion>> calendar = grouped.apply(Occasions.ofCalendar(model, learner, shared));
        List<List<Occasion>> overridden =
                grouped.apply(Occasions.ofOverrides(model, learner, manualLimits, now.overrides(), this::factor));
        boolean byWeek = calendar.stream()
                .anyMatch(alike -> alike.get(0).outlook().slot().week() != CalendarSlot.ANY);
        Effort effort = byWeek || calendar.size() > THOROUGH_SCOPES ? Effort.QUICK : Effort.FULL;
        List<Task> tasks = new ArrayList<>();
        calendar.forEach(alike ->
                tasks.addAll(tasks(alike, timetabled ? null : alike.get(0).outlook())));
        overridden.forEach(alike -> tasks.addAll(tasks(alike, null)));
        return solve(learner, tasks, shared, effort);
    }

    /** Solves the tasks, and then the network's own controls. */
    private Plan solve(Learner learner, List<Task> tasks, Basis shared, Effort effort) {
        Forecast usual = learner.forecast();
        Staleness staleness = new Staleness(network, learner.latest(), history.size(), usual, 1);
        Solver solver = new Solver(now, model, history, learner, detail);
        List<Competition> competition = new Lineup(model, learner).competition(usual);
        // Competing departures are variations on one problem, so if bid prices alone won for the network, no other
        // candidates are tried for them.
        boolean decided = !competition.isEmpty() && solver.pricesLead();
        Effort ofTasks = decided ? effort.withoutRivals() : effort;
        // Where each time of day has its own controls, the network's are hardly used, so a quick solve will do.
        Effort ofOwn = decided && !learner.times().isEmpty() ? Effort.QUICK : effort;

        List<Supplier<Controls>> work = new ArrayList<>();
        tasks.forEach(task -> work.add(() -> solver.keepOrSolve(task, staleness, ofTasks)));
        Occasion any = new Occasion(Scope.NETWORK, learner.outlook(null), new Timetable.Variant("", model), shared);
        for (Task task : tasks(List.of(any), null)) {
            work.add(() -> solver.solve(task, usual, ofOwn, task.basis().hasLimits() ? solver.digest(shared) : null));
        }
        List<Controls> solved = work.parallelStream().map(Supplier::get).toList();
        Controls own = solved.get(solved.size() - 1).withCompetition(competition);
        return new Plan(own, solved.subList(0, solved.size() - 1), learner);
    }

    private static List<Task> tasks(List<Occasion> alike, Learner.@Nullable Outlook outlook) {
        Basis basis = alike.get(0).basis();
        List<Scope> scopes = alike.stream().map(Occasion::scope).toList();
        Task plain = new Task(scopes, basis.withoutLimits(), alike.get(0), outlook);
        if (!basis.hasLimits()) {
            return List.of(plain);
        }

        return List.of(new Task(scopes.stream().map(Basis::manualScope).toList(), basis, alike.get(0), outlook), plain);
    }
}
