package io.bookgate.optimizer.plan;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.Digest;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.learning.RateLearner;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.window.Window;
import io.bookgate.optimizer.window.WindowDemand;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the controls of a network whose bookings run over several periods, a window of periods at a time. */
final class WindowSolver {
    /** The most periods that one window is solved for: a week, and the up to two more days of a year's last week. */
    private static final int CORE = 9;

    private static final int WEEK = 7;

    private final Situation now;
    private final NetworkModel model;
    private final List<Aggregate> history;
    private final Learner learner;
    private final Solver solver;
    private final Staleness staleness;
    /** The learner of rates, or null if the controls are to carry no informational figures. */
    private final @Nullable Supplier<RateLearner> rates;

    private final int margin;
    private final Map<Learner.Outlook, Forecast> forecasts = new ConcurrentHashMap<>();

    /** By date, the overrides and presets that bear on a solve. */
    private final Map<LocalDate, Occasion> overridden = new TreeMap<>();

    /**
     * Occasions that are solved together, each at its place from the first.
     *
     * @param starting by place, the forecast of the runs that begin there
     * @param settled by place, the occasion of a period that is solved with settings of its own, or else null
     */
    private record Group(
            Map<Integer, Occasion> occasions, IntFunction<Forecast> starting, IntFunction<@Nullable Occasion> settled) {
        Basis basis(int place) {
            Occasion own = settled.apply(place);
            return own == null ? Basis.of(null, null) : own.basis().withoutLimits();
        }

        DemandFactor factor(int place) {
            Occasion own = settled.apply(place);
            return own == null ? DemandFactor.NONE : own.factor();
        }
    }

    WindowSolver(
            Situation now,
            NetworkModel model,
            List<Aggregate> history,
            Learner learner,
            Solver solver,
            @Nullable Supplier<RateLearner> rates) {
        this.now = now;
        this.model = model;
        this.history = history;
        this.learner = learner;
        this.solver = solver;
        this.rates = rates;
        margin = Window.margin(model);
        staleness = new Staleness(
                model.network(),
                learner.latest(),
                history.size(),
                learner.forecast(),
                Math.sqrt(model.upgrades().poolIds().size()));
    }

    /** The controls of the calendar and of the periods with settings of their own, followed by the network's. */
    List<Controls> solve(List<Overrides> settings, Function<String, DemandFactor> factors) {
        Basis plain = Basis.of(null, null);
        Occasion any = new Occasion(Scope.NETWORK, learner.outlook(null), new Timetable.Variant("", model), plain);
        LocalDate latest = learner.latest();
        List<Group> groups = new ArrayList<>();
        if (latest != null) {
            Occasions.ofOverrides(model, learner, null, settings, factors).stream()
                    .filter(own -> own.outlook().day().isAfter(latest)
                            && !own.basis().withoutLimits().equals(plain))
                    .forEach(own -> overridden.put(own.outlook().day(), own));
            groups.addAll(ofCalendar(Occasions.ofCalendar(model, learner, plain)));
            groups.addAll(dated(List.copyOf(overridden.values()), WEEK, true));
        }
        // A year's windows are variations on one problem, so if bid prices alone won for the network, no other
        // candidates are tried for them.
        Effort ofGroups = solver.pricesLead() ? Effort.QUICK.withoutRivals() : Effort.QUICK;
        groups.add(typical(List.of(any)));
        ForkJoinTask<RateLearner> learning =
                rates == null ? null : ForkJoinTask.adapt(rates::get).fork();
        List<Controls> solved = groups.parallelStream()
                .flatMap(group -> (group.occasions.containsValue(any)
                                ? solve(group, ofGroups)
                                : keepOrSolve(group, ofGroups))
                        .stream())
                .toList();
        return learning == null ? solved : priced(solved, groups, learning.join());
    }

    private static List<Controls> priced(List<Controls> solved, List<Group> groups, RateLearner rates) {
        Map<Scope, Learner.Outlook> outlooks = new HashMap<>();
        groups.forEach(group -> group.occasions.values().forEach(each -> outlooks.put(each.scope(), each.outlook())));
        return solved.parallelStream()
                .map(controls -> {
                    DemandForecast forecast = controls.forecast();
                    return forecast == null || forecast.priced() != null
                            ? controls
                            : controls.withForecast(
                                    forecast.withPriced(rates.at(requireNonNull(outlooks.get(controls.scope())))));
                })
                .toList();
    }

    private List<Group> ofCalendar(List<Occasion> all) {
        Map<List<Integer>, List<Occasion>> alike = all.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(
                                slot(each).season(),
                                slot(each).week(),
                                Math.min(0, slot(each).weekday())),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Group> groups = new ArrayList<>();
        for (List<Occasion> some : alike.values()) {
            groups.addAll(
                    slot(some.get(0)).week() == CalendarSlot.ANY ? List.of(typical(some)) : dated(some, CORE, false));
        }
        return groups;
    }

    private static CalendarSlot slot(Occasion occasion) {
        return occasion.outlook().slot();
    }

    /** A season's weekdays, or one period of no weekday, in a week that is like those around it. */
    private Group typical(List<Occasion> occasions) {
        Learner.Outlook first = occasions.get(0).outlook();
        boolean byWeekday = first.slot().weekday() != CalendarSlot.ANY;
        Map<Integer, Occasion> places = new TreeMap<>();
        occasions.forEach(each -> places.put(Math.max(0, slot(each).weekday()), each));
        return new Group(
                places,
                place -> forecast(new Learner.Outlook(
                        new CalendarSlot(
                                first.slot().season(),
                                CalendarSlot.ANY,
                                byWeekday ? Math.floorMod(place, WEEK) : CalendarSlot.ANY,
                                CalendarSlot.ANY),
                        first.day())),
                place -> null);
    }

    /** Occasions in date order, in groups that span at most so many days, among the dates that really surround them. */
    private List<Group> dated(List<Occasion> occasions, int days, boolean withSettings) {
        List<Group> groups = new ArrayList<>();
        for (int i = 0;
                i < occasions.size() && !occasions.get(i).outlook().day().isAfter(now.until()); ) {
            LocalDate first = occasions.get(i).outlook().day();
            Map<Integer, Occasion> places = new TreeMap<>();
            for (; i < occasions.size() && occasions.get(i).outlook().day().isBefore(first.plusDays(days)); i++) {
                places.put(
                        (int) ChronoUnit.DAYS.between(
                                first, occasions.get(i).outlook().day()),
                        occasions.get(i));
            }
            groups.add(new Group(
                    places,
                    place -> starting(first.plusDays(place)),
                    place -> withSettings ? overridden.get(first.plusDays(place)) : null));
        }
        return groups;
    }

    private Forecast starting(LocalDate date) {
        return forecast(learner.outlook(model.timetable().of(date.toString()).date()));
    }

    /** Within a year, the day does not change a slot's forecast. */
    private Forecast forecast(Learner.Outlook outlook) {
        LocalDate year = outlook.slot().week() == CalendarSlot.ANY
                ? LocalDate.EPOCH
                : outlook.day().withDayOfYear(1);
        return forecasts.computeIfAbsent(
                new Learner.Outlook(outlook.slot(), year), unused -> learner.forecast(outlook));
    }

    private List<Controls> keepOrSolve(Group group, Effort effort) {
        List<Controls> kept = new ArrayList<>();
        for (Map.Entry<Integer, Occasion> each : group.occasions.entrySet()) {
            Controls held = solver.inForce(each.getValue().scope());
            String basis = digest(group, each.getKey());
            // Only the group's first period is checked for a change in demand.
            if (held == null
                    || (kept.isEmpty()
                            ? staleness.isStale(
                                    held,
                                    basis,
                                    () -> demand(group, each.getKey()),
                                    each.getValue().outlook())
                            : !basis.equals(held.basis()))) {
                return solve(group, effort);
            }
            kept.add(
                    held.forecast() != null
                            ? held
                            : explained(held, group, each.getKey(), () -> demand(group, each.getKey())));
        }
        return kept;
    }

    private List<Controls> solve(Group group, Effort effort) {
        IntFunction<Restrictions> solved = new Window(
                        model,
                        place -> group.starting.apply(place - margin),
                        places(group).mapToObj(group::basis).toList(),
                        places(group).mapToObj(group::factor).toList(),
                        learner.cancellationTilt())
                .solve(forecast -> Policies.solve(model.network().policy(), forecast, now.seed(), effort, null));
        List<Controls> all = new ArrayList<>();
        group.occasions.forEach((place, occasion) -> {
            Restrictions own = solved.apply(place + margin);
            Forecast demand = demand(group, place);
            boolean any = demand.total() > 0;
            Controls controls = Solver.controls(
                    now,
                    history,
                    occasion.scope(),
                    own,
                    any && solver.estimatesRevenue() ? solver.expectedRevenue(demand, own, effort) : null,
                    any ? Math.rint(100 * demand.total()) / 100 : null,
                    occasion.scope().equals(Scope.NETWORK) ? null : digest(group, place));
            all.add(explained(controls, group, place, () -> demand));
        });
        return all;
    }

    /** The positions of the periods in a group's window, with the margin on each side. */
    private IntStream places(Group group) {
        return IntStream.rangeClosed(-margin, Collections.max(group.occasions.keySet()) + margin);
    }

    /**
     * The digest of the settings that a period's controls depend on. It ends with the digest of the period's own
     * settings, which is all that the gate checks.
     */
    private String digest(Group group, int place) {
        Basis own = group.basis(place);
        if (own.equals(Basis.of(null, null))) {
            return solver.digest(own);
        }
        List<String> window = places(group)
                .mapToObj(each -> group.basis(each).suffix()
                        + group.factor(each).steps().stream()
                                .map(step -> "/" + step.daysBefore() + "x" + step.factor())
                                .collect(Collectors.joining()))
                .toList();
        return Digest.of(window) + "/" + solver.digest(own);
    }

    /** The demand of one period by class, under its settings. */
    private Forecast demand(Group group, int place) {
        Forecast usual = WindowDemand.ofPeriod(model, later -> group.starting.apply(place + later));
        return group.factor(place)
                .applyTo(usual.on(model.with(group.basis(place).capacities())));
    }

    private Controls explained(Controls controls, Group group, int place, Supplier<Forecast> expected) {
        Forecast demand = rates == null ? null : expected.get();
        return demand == null || demand.total() == 0
                ? controls
                : controls.withForecast(
                        PublishedForecast.write(group.factor(place).takeOutOf(demand)));
    }
}
