package io.bookgate.optimizer.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A hotel is learned and solved by the night, and its stays stay whole. */
class NightPlanTest {
    private static final LocalDate FIRST = LocalDate.of(2027, 1, 4);
    private static final int DAYS = 70;
    private static final Instant NOW =
            FIRST.plusDays(DAYS).atStartOfDay(ZoneOffset.UTC).toInstant();

    /** A Friday, four weeks after the history ends. */
    private static final LocalDate FRIDAY = FIRST.plusDays(DAYS + 32);

    private static Network hotel(Policy policy, int rooms) {
        return Network.builder("inn")
                .horizonDays(60)
                .policy(policy)
                .stays(Stays.of(
                        Stays.RoomType.of("double", rooms, rooms + 2, 100).withUpgradeTo("suite"),
                        Stays.RoomType.of("suite", 2, 2, 200)))
                .build();
    }

    /** Each day, so many doubles arrive for each length. They book up to three weeks ahead, at rates from 60 to 140. */
    private static List<Aggregate> history(Network network, BiFunction<DayOfWeek, Integer, Integer> arrivals) {
        MemoryGate gate = MemoryGate.forHistory(network, true);
        SplittableRandom random = new SplittableRandom(1);
        for (LocalDate day : FIRST.datesUntil(FIRST.plusDays(DAYS)).toList()) {
            for (int nights = 1; nights <= 30; nights++) {
                for (int i = 0; i < arrivals.apply(day.getDayOfWeek(), nights); i++) {
                    Stay stay = Stay.atRate("double", day, nights, 1, random.nextInt(60, 141));
                    Instant at = day.minusDays(random.nextInt(21))
                            .atStartOfDay(ZoneOffset.UTC)
                            .toInstant();
                    gate.decide(
                            new StayRequest.Book(
                                    "inn",
                                    day + "/" + nights + "/" + i,
                                    StayRequest.Details.of(stay),
                                    true,
                                    null,
                                    Stamp.ofTime(at)),
                            Instant.EPOCH);
                }
            }
            gate.decide(Request.Close.of("inn", day.toString()), Instant.EPOCH);
        }
        return gate.history();
    }

    private static Rulebook rules(Network network, List<Aggregate> history, Overrides... overrides) {
        Plan plan = Planner.plan(new Situation(network, history, List.of(overrides), List.of(), 1));
        return new Rulebook(new NetworkModel(network), plan.all(), List.of(overrides), Bounds.OPEN_PERIODS);
    }

    private static double floor(Rulebook rules, LocalDate night, int type) {
        return Availability.of(rules, new MemoryLedger(), night.toString(), Stamp.NONE, NOW)
                .bidPrice(type);
    }

    private static Overrides festival(LocalDate night) {
        return new Overrides(
                "inn",
                night.toString(),
                Map.of(),
                Map.of(),
                null,
                null,
                Map.of(),
                3.0,
                null,
                null,
                Map.of(),
                Map.of(),
                null,
                Map.of());
    }

    @Test
    void aStayOfThirtyNightsIsForecastOnAllOfThem() {
        Network network = hotel(Policy.ADAPTIVE, 100);

        Rulebook rules = rules(network, history(network, (day, nights) -> nights == 1 ? 5 : nights == 30 ? 1 : 0));

        assertThat(rules.controlsFor(FRIDAY.toString()).expectedDemand()).isCloseTo(5 + 30, within(1.5));
    }

    @Test
    void aWeekendStayFillsSundayNightAndMondayNightAlike() {
        Network network = hotel(Policy.ADAPTIVE, 10);

        Rulebook rules = rules(
                network,
                history(network, (day, nights) -> day == DayOfWeek.SUNDAY && nights == 2 ? 24 : nights == 1 ? 2 : 0));

        LocalDate sunday = FRIDAY.plusDays(2);
        assertThat(rules.controlsFor(sunday.plusDays(1).toString()).expectedDemand())
                .isCloseTo(26, within(2.0));
        assertThat(floor(rules, sunday, 0) + floor(rules, sunday.plusDays(1), 0))
                .isBetween(140.0, 240.0);
        assertThat(floor(rules, sunday.plusDays(3), 0)).isLessThan(5);
        assertThat(floor(rules, sunday, 1)).isGreaterThanOrEqualTo(floor(rules, sunday, 0));
    }

    @Test
    void anEventRaisesTheFloorsOfItsOwnNightsAlone() {
        Network network = hotel(Policy.ADAPTIVE, 20);
        List<Aggregate> history = history(network, (day, nights) -> nights <= 3 ? 2 : 0);

        Rulebook usual = rules(network, history);
        Rulebook busy = rules(network, history, festival(FRIDAY), festival(FRIDAY.plusDays(1)));

        for (LocalDate night : List.of(FRIDAY, FRIDAY.plusDays(1))) {
            assertThat(floor(usual, night, 0)).isLessThan(10);
            assertThat(floor(busy, night, 0)).isGreaterThan(50);
            assertThat(busy.controlsFor(night.toString()).expectedDemand()).isCloseTo(3 * 12, within(2.0));
        }
        assertThat(floor(busy, FRIDAY.plusDays(2), 0)).isEqualTo(floor(usual, FRIDAY.plusDays(2), 0));
    }

    @ParameterizedTest
    @EnumSource(Policy.class)
    void everyPolicySellsAnEmptyNightToWhoeverPaysWell(Policy policy) {
        Network network = hotel(policy, 6);
        Rulebook rules = rules(network, history(network, (day, nights) -> nights <= 2 ? 3 : 0));

        Decision decision = DecisionRule.decide(
                        rules,
                        new MemoryLedger(),
                        StayRequest.Book.of("inn", "a", Stay.atRate("double", FRIDAY, 1, 1, 400)),
                        NOW)
                .decision();

        assertThat(decision.outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(rules.controlsFor(FRIDAY.toString()).policy()).isEqualTo(policy);
        assertThat(rules.controlsFor(FRIDAY.toString()).aggregates()).isEqualTo(DAYS);
    }
}
