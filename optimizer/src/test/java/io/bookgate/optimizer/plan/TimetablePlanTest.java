package io.bookgate.optimizer.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.Optimizer;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Space;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts and controls for departures by the hour. */
class TimetablePlanTest {
    private static final List<LocalTime> TIMES =
            IntStream.range(0, 8).mapToObj(k -> LocalTime.of(6 + 2 * k, 0)).toList();
    private static final Network LINE = Network.builder("line")
            .policy(Policy.DLP)
            .seasons(List.of(new Season("holiday", List.of(), "08-15", "08-15", null)))
            .resources(List.of(Resource.of("seats", 30)))
            .classes(List.of(BookingClass.of("flex", 40, "seats"), BookingClass.of("saver", 10, "seats")))
            .build();

    private static ScheduleEntry entry(List<DayOfWeek> weekdays, String from, ScheduleEntry.Settings settings) {
        return new ScheduleEntry(weekdays, TIMES, from, null, List.of(), settings);
    }

    /** Poisson demand with a mean of 8 flex and 12 saver, times a level. */
    private static List<Aggregate> history(int days, ToDoubleFunction<LocalDateTime> level) {
        SplittableRandom random = new SplittableRandom(7);
        LocalDate end = LocalDate.of(2027, 1, 1);
        return end.minusDays(days)
                .datesUntil(end)
                .flatMap(day -> TIMES.stream().map(day::atTime))
                .map(at -> Aggregate.of(
                        "line",
                        at.toString(),
                        Map.of(
                                "flex",
                                poisson(8 * level.applyAsDouble(at), random),
                                "saver",
                                poisson(12 * level.applyAsDouble(at), random))))
                .toList();
    }

    private static long poisson(double mean, SplittableRandom random) {
        long count = 0;
        for (double left = mean - random.nextExponential(); left > 0; left -= random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static Rulebook rules(
            Network network, List<Aggregate> history, List<Overrides> onSale, List<Overrides> ofClosed) {
        Plan plan = Planner.plan(new Situation(network, history, onSale, List.of(), 1, ofClosed));
        return new Rulebook(new NetworkModel(network), plan.all(), onSale, 10);
    }

    private static double demand(Rulebook rules, String period) {
        return rules.controlsFor(period).expectedDemand();
    }

    private static Overrides override(String period, Double demandFactor, Boolean learn) {
        return new Overrides(
                "line",
                period,
                Map.of(),
                Map.of(),
                null,
                null,
                Map.of(),
                demandFactor,
                learn,
                null,
                Map.of(),
                Map.of(),
                null,
                Map.of());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPeriodCanBeBothAHolidayAndAMorning(boolean scheduled) {
        Network network = LINE.toBuilder()
                .schedule(scheduled ? List.of(entry(List.of(), null, ScheduleEntry.Settings.NONE)) : List.of())
                .build();
        List<Aggregate> history = history(
                730, at -> (at.getHour() == 6 ? 3 : 1) * (at.getMonthValue() == 8 && at.getDayOfMonth() == 15 ? 3 : 1));

        Rulebook rules = rules(network, history, List.of(), List.of());

        assertThat(demand(rules, "2027-08-16T12:00")).isCloseTo(20, withinPercentage(10));
        assertThat(demand(rules, "2027-08-16T06:00")).isCloseTo(60, withinPercentage(10));
        assertThat(demand(rules, "2027-08-15T12:00")).isCloseTo(60, withinPercentage(10));
        assertThat(demand(rules, "2027-08-15T06:00")).isCloseTo(180, withinPercentage(10));
    }

    @Test
    void aFridayEveningIsFoundAndARetimedDepartureIsLikeItsNeighbour() {
        List<Aggregate> history =
                history(140, at -> at.getHour() == 18 && at.getDayOfWeek() == DayOfWeek.FRIDAY ? 2.2 : 1);
        ScheduleEntry retimed = new ScheduleEntry(
                List.of(),
                List.of(LocalTime.of(8, 0), LocalTime.of(18, 20)),
                null,
                null,
                List.of(),
                ScheduleEntry.Settings.NONE);

        Rulebook rules = rules(LINE.toBuilder().schedule(List.of(retimed)).build(), history, List.of(), List.of());

        assertThat(demand(rules, "2027-01-08T18:20")).isCloseTo(44, withinPercentage(12));
        assertThat(demand(rules, "2027-01-07T18:20")).isCloseTo(20, withinPercentage(12));
        assertThat(demand(rules, "2027-01-08T08:00")).isCloseTo(20, withinPercentage(12));
    }

    @Test
    void departuresThatAreAlikeGetNoControlsOfTheirOwn() {
        assertThat(Optimizer.learn(LINE, history(60, at -> 1), 1)).hasSize(1);
    }

    @Test
    void controlsAreSolvedForEachPeriodsOwnCapacityAndFaresEvenWithNoHistory() {
        Network network = LINE.toBuilder()
                .policy(Policy.MSG)
                .classes(LINE.classes().stream()
                        .map(sold -> sold.withDemand(
                                new BookingClass.Demand(25, sold.fare() > 20 ? List.of(0.0, 1.0) : List.of(1.0, 0.0))))
                        .toList())
                .schedule(List.of(
                        entry(List.of(), null, ScheduleEntry.Settings.NONE),
                        entry(
                                List.of(DayOfWeek.FRIDAY),
                                null,
                                new ScheduleEntry.Settings(Map.of("seats", new Space.Units(40)), Map.of())),
                        entry(List.of(), "2031-01-01", new ScheduleEntry.Settings(Map.of(), Map.of("flex", 12.0)))))
                .build();

        Rulebook rules = rules(network, List.of(), List.of(), List.of());

        // Littlewood's rule protects 28 seats for a fare of 40, and 20 for one of 12.
        assertThat(rules.termsFor("2030-03-14T06:00").limit(1)).isCloseTo(2, within(2.0));
        assertThat(rules.termsFor("2030-03-15T06:00").limit(1)).isCloseTo(12, within(2.0));
        assertThat(rules.termsFor("2031-03-14T06:00").limit(1)).isCloseTo(20, within(2.0));
    }

    @Test
    void aDemandFactorIsExpectedAndThenDividedOut() {
        List<Aggregate> history = history(10, at -> at.getDayOfMonth() > 27 ? 3 : 1);
        List<Overrides> busy = history.subList(48, 80).stream()
                .map(each -> override(each.period(), 3.0, null))
                .toList();

        Rulebook rules = rules(LINE, history, List.of(override("2027-01-05T06:00Z", 2.0, null)), busy);

        assertThat(demand(rules, "2027-01-05T08:00")).isCloseTo(20, withinPercentage(6));
        assertThat(demand(rules, "2027-01-05T06:00")).isCloseTo(2 * demand(rules, "2027-01-05T08:00"), within(0.02));
    }

    @Test
    void aPeriodThatIsNotLearnedFromChangesNothing() {
        List<Aggregate> history = history(10, at -> 1);
        List<Aggregate> more = new ArrayList<>(history);
        more.add(Aggregate.of("line", "2027-01-01T06:00", Map.of("flex", 2L, "saver", 0L)));

        assertThat(rules(LINE, more, List.of(), List.of(override("2027-01-01T06:00:00Z", null, false)))
                        .controlsFor("p"))
                .isEqualTo(rules(LINE, history, List.of(), List.of()).controlsFor("p"));
    }

    @Test
    void threeYearsAreRememberedInBoundedSpace() {
        List<Aggregate> history = LocalDate.of(2023, 1, 1)
                .datesUntil(LocalDate.of(2027, 1, 1))
                .flatMap(day -> IntStream.range(0, 20).mapToObj(hour -> day.atTime(hour, 0)))
                .map(at -> Aggregate.of("line", at.toString(), Map.of()))
                .toList();

        List<Aggregate> kept = HistorySample.of(history);

        assertThat(kept).hasSize(1_200 + 1_130 * 8);
        assertThat(kept.get(0).period()).isLessThan("2024-01-01");
        assertThat(kept.stream()
                        .collect(Collectors.groupingBy(each -> each.period().substring(11), Collectors.counting()))
                        .values())
                .hasSize(20)
                .allMatch(count -> count > 400);
    }
}
