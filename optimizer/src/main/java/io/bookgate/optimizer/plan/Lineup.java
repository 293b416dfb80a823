package io.bookgate.optimizer.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which departures share a day: those of the schedule, or else those that the same weekday has lately had. */
final class Lineup {
    private final NetworkModel model;
    private final Learner learner;

    Lineup(NetworkModel model, Learner learner) {
        this.model = model;
        this.learner = learner;
    }

    /** The forecast to solve an occasion for, in which customers may move to the day's other departures. */
    Forecast beside(Occasion occasion, Forecast usual) {
        Diversion.Period own = occasion.period(usual);
        List<Diversion.Period> others = new ArrayList<>();
        if (IntStream.range(0, model.ladders().count())
                .anyMatch(ladder -> usual.choice(ladder).closeness() > 0)) {
            CalendarSlot slot = occasion.outlook().slot();
            for (Timetable.Period other : neighbours(occasion.outlook())) {
                Forecast scaled = usual.on(
                        model,
                        c -> learner.relativeDemand(
                                slot, time(other), model.ladders().atRank(c, 0)));
                others.add(Diversion.Period.of(scaled, other.variant().model()));
            }
        }
        return Diversion.of(own, others);
    }

    /**
     * The day's departures other than the one at the outlook's time. If none is at that time, the one with the median
     * demand is left out.
     */
    private List<Timetable.Period> neighbours(Learner.Outlook outlook) {
        List<Timetable.Period> day = new ArrayList<>(
                outlook.day().equals(LocalDate.EPOCH)
                        ? nextWeek().max(Comparator.comparingInt(List::size)).orElseThrow()
                        : on(outlook.day()));
        int minute = outlook.slot().minute();
        if (!day.isEmpty() && !day.removeIf(period -> time(period).toSecondOfDay() / 60 == minute)) {
            int c = model.ladders().classes(0)[0];
            day.sort(Comparator.comparingDouble(period -> learner.relativeDemand(outlook.slot(), time(period), c)));
            day.remove(day.size() / 2);
        }
        return day;
    }

    private Stream<List<Timetable.Period>> nextWeek() {
        LocalDate today = requireNonNullElse(learner.latest(), Occasions.beforeAnyChange(model.network()));
        return today.plusDays(1).datesUntil(today.plusDays(8)).map(this::on);
    }

    private List<Timetable.Period> on(LocalDate day) {
        Timetable timetable = model.timetable();
        Stream<String> ids = timetable.isScheduled()
                ? timetable.on(day).stream()
                : learner.timesOn(day.getDayOfWeek()).stream()
                        .map(time -> day.atTime(time).toString());
        return ids.map(timetable::of)
                .filter(period -> period.date() != null && period.date().time() != null)
                .toList();
    }

    private static LocalTime time(Timetable.Period period) {
        PeriodDate date = requireNonNull(period.date());
        return requireNonNull(date.time());
    }

    /** For the gate: the markets whose customers move, with all their alternatives. */
    List<Competition> competition(Forecast usual) {
        List<Competition> markets = new ArrayList<>();
        for (int[] market : model.ladders().markets()) {
            double closeness = usual.choice(market[0]).closeness();
            List<Competition.Alternative> alternatives = closeness > 0 ? alternatives(market, usual) : List.of();
            if (alternatives.size() > 1 && alternatives.size() <= Bounds.CLASSES) {
                markets.add(new Competition(Math.rint(100 * closeness) / 100, alternatives));
            }
        }
        return markets;
    }

    private List<Competition.Alternative> alternatives(int[] market, Forecast usual) {
        List<@Nullable LocalTime> times = new ArrayList<>(Stream.concat(
                        model.network().schedule().stream().flatMap(entry -> entry.times().stream()),
                        nextWeek().flatMap(List::stream).map(Lineup::time))
                .distinct()
                .sorted()
                .toList());
        if (times.isEmpty()) {
            times.add(null);
        }
        double[] appeals = new double[times.size() * market.length];
        for (int i = 0; i < appeals.length; i++) {
            int ladder = market[i % market.length];
            LocalTime time = times.get(i / market.length);
            appeals[i] = IntStream.range(0, usual.steps())
                            .mapToDouble(step -> usual.willing(ladder, step)[
                                    usual.choice(ladder).usualRank()])
                            .sum()
                    * (time == null
                            ? 1
                            : learner.relativeDemand(
                                    CalendarSlot.ALL, time, model.ladders().classes(ladder)[0]));
        }
        double all = Arrays.stream(appeals).sum();
        return IntStream.range(0, all > 0 ? appeals.length : 0)
                .mapToObj(i -> new Competition.Alternative(
                        model.ladders().id(market[i % market.length]),
                        times.get(i / market.length),
                        Math.rint(1e4 * appeals[i] / all) / 1e4))
                .toList();
    }
}
