package io.bookgate.optimizer.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.terms.ControlsChoice;
import io.bookgate.optimizer.BookingDesk;
import io.bookgate.optimizer.Optimizer;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Space;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlannerTest {
    private static final LocalDate MONDAY = LocalDate.of(2025, 1, 6);
    private static final Network LEG = Network.builder("n")
            .horizonDays(30)
            .resources(List.of(Resource.of("leg", 50)))
            .classes(List.of(BookingClass.of("flex", 200, "leg"), BookingClass.of("saver", 50, "leg")))
            .build();

    private static List<Aggregate> history(int periods, IntFunction<Aggregate> period) {
        return IntStream.range(0, periods).mapToObj(period).toList();
    }

    private static Aggregate period(Object id, long flex, long saver) {
        return Aggregate.of("n", id.toString(), Map.of("flex", flex, "saver", saver));
    }

    private static int sells(Network network, List<Controls> controls, String period, String classId) {
        BookingDesk desk = new BookingDesk(network);
        desk.enforce(controls);
        return (int) IntStream.range(0, 200)
                .mapToObj(i -> desk.decide(
                        Request.Book.of("n", period, "r" + i, classId, 1), Instant.parse("2025-01-01T00:00:00Z")))
                .filter(decision -> decision.outcome() == Outcome.ACCEPTED)
                .count();
    }

    @Test
    void withNothingKnownItSellsUpToCapacityAndNoFurther() {
        Network overbookable = LEG.toBuilder()
                .resources(List.of(Resource.of("leg", 50, 0, 70)))
                .build();
        assertThat(sells(overbookable, List.of(Optimizer.optimize(overbookable)), "p", "saver"))
                .isEqualTo(50);
    }

    @ParameterizedTest
    @EnumSource(names = {"MSG", "ADAPTIVE"})
    void aClassWithNoDemandForThirtyPeriodsSellsWhenDemandComes(Policy policy) {
        Network network = LEG.toBuilder().policy(policy).build();
        List<Controls> controls = Optimizer.learn(network, history(30, j -> period("p" + j, 0, 90)), 1);
        assertThat(sells(network, controls, "next", "flex")).isEqualTo(50);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FCFS")
    void emptyPeriodsEqualFaresAndNoCapacityGiveSensibleControls(Policy policy) {
        Network equal = LEG.toBuilder()
                .policy(policy)
                .resources(List.of(Resource.of("leg", 50), Resource.of("shut", 0)))
                .classes(List.of(
                        BookingClass.of("flex", 80, "leg"),
                        BookingClass.of("saver", 80, "leg"),
                        BookingClass.of("none", 80, "shut")))
                .build();
        List<Controls> empty = Optimizer.learn(equal, history(3, j -> period("p" + j, 0, 0)), 1);
        assertThat(sells(equal, empty, "next", "saver")).isEqualTo(50);
        List<Controls> busy = Optimizer.learn(equal, history(3, j -> period("p" + j, 60, 60)), 1);
        assertThat(busy.get(0).expectedRevenue()).isBetween(0.98 * 50 * 80, 50.0 * 80);
        assertThat(sells(equal, busy, "next", "none")).isZero();
    }

    @Test
    void theSameHistoryAndSeedGiveTheSameControls() {
        Network adaptive = LEG.toBuilder().policy(Policy.ADAPTIVE).build();
        List<Aggregate> history = history(8, j -> period("p" + j, 20 + j % 3, 70 - j));
        assertThat(Optimizer.learn(adaptive, history, 5)).isEqualTo(Optimizer.learn(adaptive, history, 5));
    }

    /** A backtest skips the explanations, and must still sell as the updater would. */
    @ParameterizedTest
    @EnumSource(names = {"MSG", "ADAPTIVE"})
    void unexplainedControlsDecideAsTheExplainedOnesDo(Policy policy) {
        Network network = LEG.toBuilder().policy(policy).build();
        List<Controls> explained = List.of();
        List<Controls> plain = List.of();
        for (int periods = 54; periods <= 58; periods++) {
            List<Aggregate> past =
                    history(periods, j -> period(MONDAY.plusDays(j), j % 7 == 4 ? 40 : 10, j > 54 ? 120 : 80));
            explained = Planner.plan(new Situation(network, past, List.of(), explained, 1))
                    .all();
            plain = Planner.unexplained(new Situation(network, past, List.of(), plain, 1))
                    .all();

            assertThat(plain).hasSizeGreaterThan(1).allMatch(controls -> controls.forecast() == null);
            assertThat(plain)
                    .usingRecursiveFieldByFieldElementComparatorIgnoringFields("forecast", "expectedRevenue")
                    .isEqualTo(explained);
        }
    }

    @Test
    void eachWeekdayGetsItsOwnLimitsWhichStayUntilTheyAreStale() {
        IntFunction<Aggregate> day = j -> period(MONDAY.plusDays(j), j % 7 == 4 ? 40 : 10, 80);
        List<Controls> first = Optimizer.learn(LEG, history(56, day), 1);
        assertThat(sells(LEG, first, "2025-03-07", "saver")).isBetween(3, 12);
        assertThat(sells(LEG, first, "2025-03-06", "saver")).isBetween(35, 43);

        List<Controls> second = Planner.plan(new Situation(LEG, history(57, day), List.of(), first, 1))
                .all();
        assertThat(second.stream().filter(controls -> controls.version() == 2))
                .extracting(Controls::scope)
                .containsExactly(Scope.NETWORK);
        Network larger =
                LEG.toBuilder().resources(List.of(Resource.of("leg", 80))).build();
        assertThat(Planner.plan(new Situation(larger, history(57, day), List.of(), second, 1))
                        .all())
                .hasSize(8)
                .allMatch(controls -> controls.version() == 3);
    }

    @Test
    void anOverriddenPeriodIsSolvedForItsOwnCapacityAndDroppedWithTheOverride() {
        List<Aggregate> history = history(20, j -> period("p" + j, 20, 90));
        var larger = Map.of("leg", new Overrides.Capacity(new Space.Units(80), null));
        List<Overrides> overrides = List.of(Overrides.of("n", "big", larger, Map.of()));
        List<Controls> plan = Planner.plan(new Situation(LEG, history, overrides, List.of(), 1))
                .all();
        assertThat(plan).extracting(Controls::scope).containsExactly(Scope.ofPeriod("big"), Scope.NETWORK);
        int more = plan.get(0).restrictions().limits().get("saver")
                - plan.get(1).restrictions().limits().get("saver");
        assertThat(more).isBetween(26, 34);
        assertThat(Planner.plan(new Situation(LEG, history, List.of(), plan, 1)).all())
                .hasSize(1);
    }

    /** In the period "big" a saver pays even if denied, so that limits, which can sell them all, beat prices. */
    @Test
    void aPeriodInWhichPricesLostKeepsItsRivalsThoughPricesWonForTheNetwork() {
        Network network = LEG.toBuilder()
                .policy(Policy.ADAPTIVE)
                .resources(List.of(Resource.of("leg", 20)))
                .classes(List.of(
                        BookingClass.of("flex", 200, "leg"),
                        BookingClass.of("saver", 50, "leg").withPenalty(20)))
                .build();
        var high = Map.of("leg", new Overrides.Capacity(null, new Space.Units(200)));
        List<Overrides> overrides = List.of(Overrides.of("n", "big", high, Map.of()));
        BookingDesk desk = new BookingDesk(network);
        List<Controls> plan = List.of();
        for (int j = 0; j < 3; j++) {
            LocalDate day = MONDAY.plusWeeks(j);
            for (int i = 0; i < 100; i++) {
                desk.decide(
                        Request.Book.of("n", day.toString(), "r" + i, i % 8 == 0 ? "flex" : "saver", 1),
                        day.atStartOfDay(ZoneOffset.UTC)
                                .minusHours(6L * (100 - i))
                                .toInstant());
            }
            desk.decide(
                    Request.Close.of("n", day.toString()),
                    day.atStartOfDay(ZoneOffset.UTC).toInstant());
            plan = Planner.plan(new Situation(network, desk.history(), overrides, plan, 1))
                    .all();

            assertThat(plan).extracting(Controls::scope).containsExactly(Scope.ofPeriod("big"), Scope.NETWORK);
            assertThat(plan.get(1).restrictions().bidPrices()).isNotNull();
            assertThat(plan.get(0).aggregates()).isEqualTo(j + 1);
            assertThat(plan.get(0).restrictions().bidPrices()).isNull();
        }
    }

    /** The controls that the gate takes for the period "p", with the same controls at hand whatever the overrides. */
    private static Controls chosen(List<Controls> plan, Overrides networkWide, Overrides own) {
        Map<Scope, Controls> published = plan.stream().collect(Collectors.toMap(Controls::scope, each -> each));
        ControlsChoice choice = new ControlsChoice(published, networkWide, own);
        Controls ofPeriod = choice.at(Scope.ofPeriod("p"));
        return ofPeriod != null ? ofPeriod : choice.at(Scope.NETWORK);
    }

    private static Overrides limit(String period, String classId, Integer limit) {
        return Overrides.of("n", period, Map.of(), Collections.singletonMap(classId, limit));
    }

    private static Overrides seats(int seats, Map<String, Integer> limits) {
        var capacity = Map.of("leg", new Overrides.Capacity(new Space.Units(seats), null));
        return Overrides.of("n", "p", capacity, limits);
    }

    private static List<Controls> plan(Network network, Overrides... overrides) {
        return Planner.plan(new Situation(
                        network, history(20, j -> period("p" + j, 30, 90)), List.of(overrides), List.of(), 1))
                .all();
    }

    @Test
    void spaceIsNotProtectedForAClassWhileItIsClosedByHand() {
        Overrides closed = limit(null, "flex", 0);
        List<Controls> plan = plan(LEG, closed);
        assertThat(sells(LEG, List.of(chosen(plan, closed, null)), "p", "saver"))
                .isEqualTo(50);
        assertThat(chosen(plan, closed, limit("p", "saver", 45))).isEqualTo(chosen(plan, closed, null));

        Controls open = plan.get(plan.size() - 1);
        assertThat(sells(LEG, List.of(open), "p", "saver")).isBetween(12, 22);
        assertThat(chosen(plan, null, null)).isEqualTo(open);
        assertThat(chosen(plan, limit(null, "flex", 25), null)).isEqualTo(open);
        assertThat(chosen(plan, closed, limit("p", "flex", null))).isEqualTo(open);
    }

    @ParameterizedTest
    @EnumSource(Policy.class)
    void whenAManualLimitGoesTheControlsAreThoseOfANetworkThatNeverHadOne(Policy policy) {
        Network network = LEG.toBuilder().policy(policy).build();
        assertThat(chosen(plan(network, limit(null, "saver", 0)), null, null))
                .isEqualTo(plan(network).get(0));
    }

    @Test
    void aPeriodsControlsHoldOnlyForTheCapacityAndLimitsThatTheyWereSolvedFor() {
        Overrides both = seats(80, Map.of("flex", 0));
        List<Controls> plan = plan(LEG, both);
        Controls usual = plan(LEG).get(0);

        assertThat(chosen(plan, null, both).restrictions().limits()).containsEntry("saver", null);
        assertThat(chosen(plan, null, seats(80, Map.of())))
                .isEqualTo(plan(LEG, seats(80, Map.of())).get(0));
        assertThat(chosen(plan, null, seats(40, Map.of("flex", 0)))).isEqualTo(usual);
        assertThat(chosen(plan, null, null)).isEqualTo(usual);
    }

    @Test
    void aManualLimitLeavesTheSeasonsOwnControlsAsTheyAre() {
        List<Aggregate> history = history(56, j -> period(MONDAY.plusDays(j), j % 7 == 4 ? 40 : 10, 80));
        List<Controls> first = Optimizer.learn(LEG, history, 1);
        Overrides closed = limit(null, "flex", 0);
        List<Controls> second = Planner.plan(new Situation(LEG, history, List.of(closed), first, 1))
                .all();

        assertThat(second).hasSize(16).containsAll(first.subList(0, 7));
        Map<Scope, Controls> published = second.stream().collect(Collectors.toMap(Controls::scope, each -> each));
        Controls friday = new ControlsChoice(published, closed, null).at(Scope.ofSeason("~fri"));
        assertThat(sells(LEG, List.of(friday), "2025-03-07", "saver")).isEqualTo(50);
        assertThat(Planner.plan(new Situation(LEG, history, List.of(), second, 1))
                        .all())
                .hasSize(8);
    }
}
