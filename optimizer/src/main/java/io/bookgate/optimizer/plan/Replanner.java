package io.bookgate.optimizer.plan;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.adaptive.AdaptivePolicy;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the controls that the next refit would give a period under other overrides. It solves as {@link Planner}
 * does with its quick effort, but from the forecast that the last refit published, so it needs no history. Periods that
 * are alike share a solve. It is not thread-safe, and is only for networks whose bookings stay within one period.
 */
public final class Replanner {
    /** The expected demand of periods that share a solve lies within about this share, as in a refit. */
    private static final double TOLERANCE = 0.04;

    private final NetworkModel model;
    private final List<Competition> competition;
    private final Map<Problem, Supplier<Controls>> solves = new HashMap<>();

    /**
     * A period under the overrides that are wanted.
     *
     * @param held the controls whose forecast is the period's at the timetable's fares
     * @param wholeDays whether its requests tell the time left in whole days
     */
    public record Wanted(String period, Controls held, Basis basis, DemandFactor factor, boolean wholeDays) {}

    /** {@code level} is the logarithm of the expected demand, in steps of the tolerance. */
    private record Problem(
            DemandForecast usual, String variant, Basis basis, long level, boolean wholeDays, List<LocalTime> times) {}

    /** Takes the markets as the network's own controls have them. */
    public Replanner(NetworkModel model, List<Competition> competition) {
        this.model = model;
        this.competition = competition;
    }

    /** The number of distinct solves that the periods planned so far need. */
    public int solves() {
        return solves.size();
    }

    /**
     * Returns a supplier of the period's controls, which have no particular scope. They are solved on first use, from
     * any thread.
     */
    public Supplier<Controls> plan(Wanted wanted) {
        Timetable.Period period = model.timetable().of(wanted.period);
        NetworkModel scheduled = period.variant().model();
        DemandForecast published = requireNonNull(wanted.held.forecast());
        Forecast usual = PublishedForecast.readTogether(published, scheduled).withClock(clock(wanted));
        Diversion.Period own = Diversion.Period.of(wanted.factor.applyTo(usual), wanted.basis.applyTo(scheduled));
        List<LocalTime> times = times(period.date());
        Problem problem = new Problem(
                published,
                period.variant().name(),
                wanted.basis,
                Math.round(Math.log(own.usual().total()) / TOLERANCE),
                wanted.wholeDays,
                times);
        return solves.computeIfAbsent(problem, unused -> once(() -> solve(wanted, own, others(usual, period, times))));
    }

    /** If the adaptive policy set no bid prices, requests probably do not give the time left. */
    private static Forecast.Clock clock(Wanted wanted) {
        if (wanted.held.policy() == Policy.ADAPTIVE
                && wanted.held.restrictions().bidPrices() == null) {
            return Forecast.Clock.UNKNOWN;
        }
        return wanted.wholeDays ? Forecast.Clock.DAYS : Forecast.Clock.EXACT;
    }

    private Controls solve(Wanted wanted, Diversion.Period own, List<Diversion.Period> others) {
        Controls held = wanted.held;
        Forecast beside = Diversion.of(own, others);
        Forecast forecast = beside.within(wanted.basis.limits()).worthSelling();
        Effort effort =
                AdaptivePolicy.pricesWillDo(model, held.restrictions()) ? Effort.QUICK.withoutRivals() : Effort.QUICK;
        Restrictions solved = forecast.total() == 0
                ? Restrictions.FCFS
                : Policies.solve(model.network().policy(), forecast, Situation.DEFAULT_SEED, effort, null);
        return Controls.of(held.network(), held.version() + 1, model.network().policy(), solved)
                .withForecast(Diversion.published(beside, own.sold(), wanted.factor));
    }

    /**
     * A period's own time of day, followed by those of its day's competing departures. It is empty if the period has no
     * time or the network has no competition.
     */
    private List<LocalTime> times(@Nullable PeriodDate date) {
        LocalTime own = date == null ? null : date.time();
        if (date == null || own == null || competition.isEmpty()) {
            return List.of();
        }
        Stream<LocalTime> others = competition.stream()
                .flatMap(market -> market.alternatives().stream())
                .flatMap(alternative -> Stream.ofNullable(alternative.time()))
                .filter(time -> at(date, time).exists());
        return Stream.concat(Stream.of(own), others).distinct().toList();
    }

    private Timetable.Period at(PeriodDate day, LocalTime time) {
        return model.timetable().of(day.date().atTime(time).toString());
    }

    /** The competing departures. Each has the period's own demand, scaled by the ratio of their market shares. */
    private List<Diversion.Period> others(Forecast usual, Timetable.Period period, List<LocalTime> times) {
        return times.stream()
                .skip(1)
                .map(time -> Diversion.Period.of(
                        usual.on(usual.model(), c -> {
                            double own = share(c, times.get(0));
                            return own > 0 ? share(c, time) / own : 1;
                        }),
                        at(requireNonNull(period.date()), time).variant().model()))
                .toList();
    }

    private double share(int c, LocalTime time) {
        int ladder = model.ladders().of(c);
        return competition.stream()
                .flatMap(market -> market.alternatives().stream())
                .filter(each -> ladder >= 0
                        && time.equals(each.time())
                        && each.ladder().equals(model.ladders().id(ladder)))
                .mapToDouble(Competition.Alternative::share)
                .sum();
    }

    private static Supplier<Controls> once(Supplier<Controls> solve) {
        ForkJoinTask<Controls> task = ForkJoinTask.adapt(solve::get);
        return task::invoke;
    }
}
