package io.bookgate.optimizer.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.OfferLog.Arrival;
import io.bookgate.schemas.OfferLog.Spell;
import io.bookgate.schemas.Resource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Three departures, on sale for six days at 20, 30 or 40. With all at 20 they sell 12, 6 and 6 a day, and each further 10
 * on all of them keeps 70% of the customers.
 */
class MarketDemandTest {
    private static final int DAYS = 6;
    private static final double[] APPEALS = {12, 6, 6};
    private static final double KEEPS = 0.7;
    private static final LocalDate MONDAY = LocalDate.of(2027, 3, 1);

    private final SplittableRandom random = new SplittableRandom(11);
    private final List<Aggregate> history = new ArrayList<>();
    private int days;

    /** One period's counters, by class. */
    private static final class Period {
        final Map<String, Map<Integer, Double>> sold = new HashMap<>();
        final Map<String, Map<Integer, Double>> offered = new HashMap<>();
        final Map<String, List<Spell>> spells = new HashMap<>();

        void add(String id, double from, double until, double fare, int units) {
            sold.computeIfAbsent(id, unused -> new HashMap<>()).merge((int) until, (double) units, Double::sum);
            offered.computeIfAbsent(id, unused -> new HashMap<>()).merge((int) until, from - until, Double::sum);
            spells.computeIfAbsent(id, unused -> new ArrayList<>()).add(new Spell(from, until, fare));
        }

        Aggregate aggregate(String period, boolean daysStated) {
            Map<String, Long> demand = new HashMap<>();
            Map<String, ClassDetail> detail = new HashMap<>();
            sold.forEach((id, own) -> {
                double units = own.values().stream().mapToDouble(each -> each).sum();
                demand.put(id, (long) units);
                detail.put(
                        id,
                        new ClassDetail(
                                (long) units, units, units, own, Map.of(), Map.of(), Map.of(), offered.get(id), null));
            });
            return logged(period, demand, detail, new OfferLog(spells, Map.of(), false, daysStated));
        }
    }

    private static Aggregate logged(
            String period, Map<String, Long> demand, Map<String, ClassDetail> detail, OfferLog log) {
        return new Aggregate(
                "n",
                period,
                Aggregate.Source.GATE,
                demand,
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                detail,
                false,
                Map.of(),
                log);
    }

    private static NetworkModel model(int ladders, double... fares) {
        List<BookingClass> classes = new ArrayList<>();
        List<FareLadder> all = new ArrayList<>();
        for (int ladder = 0; ladder < ladders; ladder++) {
            for (int rank = 0; rank < 3; rank++) {
                classes.add(BookingClass.of(ladder + "/" + rank, fares[rank], "seats"));
            }
            all.add(FareLadder.of("l" + ladder, ladder + "/0", ladder + "/1", ladder + "/2")
                    .withMarket("line"));
        }
        return new NetworkModel(Network.builder("n")
                .horizonDays(DAYS + 1)
                .resources(List.of(Resource.of("seats", 100 * ladders)))
                .classes(classes)
                .ladders(all)
                .build());
    }

    /**
     * Sells a day. Fares change twice a day, and a busy day has dearer ones.
     *
     * @param hoursApart how much later each departure is by the clock; 0 if all state the same time left
     */
    private void sell(double closeness, double level, boolean onePeriod, int hoursApart) {
        Period[] periods = {new Period(), new Period(), new Period()};
        for (double from = DAYS; from > 0; from -= 0.5) {
            int[] ranks = IntStream.range(0, 3)
                    .map(i -> random.nextInt(level > 1 ? 1 : 0, level < 1 ? 2 : 3))
                    .toArray();
            double[] weights = IntStream.range(0, 3)
                    .mapToDouble(i -> APPEALS[i] / 24 * Math.pow(KEEPS, ranks[i] / (1 - closeness)))
                    .toArray();
            double all = Arrays.stream(weights).sum();
            for (int i = 0; i < 3; i++) {
                double mean = level * 12 * Math.pow(all, 1 - closeness) * weights[i] / all;
                double later = i * hoursApart / 24.0;
                periods[onePeriod ? 0 : i].add(
                        (onePeriod ? i : 0) + "/" + ranks[i],
                        from + later,
                        from + later - 0.5,
                        20 + 10 * ranks[i],
                        PoissonDistribution.of(mean).inverseCumulativeProbability(random.nextDouble()));
            }
        }
        LocalDate date = MONDAY.plusDays(days++);
        for (int i = 0; i < (onePeriod ? 1 : 3); i++) {
            String id = onePeriod
                    ? date.toString()
                    : date.atTime(0, 0)
                            .plusMinutes(Math.min(1439, i * 60L * (hoursApart > 0 ? hoursApart : 3)))
                            .toString();
            history.add(periods[i].aggregate(id, hoursApart == 0));
        }
    }

    private static double willing(Forecast forecast, int ladder, int rank) {
        return IntStream.range(0, forecast.steps())
                .mapToDouble(step -> forecast.willing(ladder, step)[rank])
                .sum();
    }

    private static double keeps(Forecast forecast) {
        return Math.sqrt(willing(forecast, 0, 2) / willing(forecast, 0, 0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 0.8})
    void customersWhoMoveBetweenDeparturesAreNotTakenForNewOnes(double closeness) {
        IntStream.range(0, 60).forEach(day -> sell(closeness, 1, false, 0));
        Learner learner = new Learner(model(1, 20, 30, 40), history);
        Forecast first = learner.forecast("2027-05-03T00:00");
        assertThat(first.choice(0).closeness()).isCloseTo(closeness, within(0.08));
        assertThat(keeps(first)).isCloseTo(KEEPS, within(0.04));
        assertThat(willing(first, 0, 1) / willing(learner.forecast("2027-05-03T06:00"), 0, 1))
                .isCloseTo(2, withinPercentage(10));
    }

    @Test
    void aDayOfWhichOnlyOneDepartureHasClosedIsLearnedFromWithTheRest() {
        IntStream.range(0, 61).forEach(day -> sell(0.8, 1, false, 0));
        Learner learner = new Learner(model(1, 20, 30, 40), history.subList(0, history.size() - 2));
        assertThat(learner.forecast().choice(0).closeness()).isCloseTo(0.8, within(0.08));
    }

    @Test
    void theLaddersOfAMarketAreAlternativesInOnePeriod() {
        IntStream.range(0, 60).forEach(day -> sell(0.8, 1, true, 0));
        Forecast learned = new Learner(model(3, 20, 30, 40), history).forecast();
        assertThat(learned.choice(2).closeness()).isCloseTo(0.8, within(0.05));
        assertThat(keeps(learned)).isCloseTo(KEEPS, within(0.04));
    }

    @Test
    void manyLaddersWithTheSameFaresShareACurveAndKeepTheirOwnAppeal() {
        IntStream.range(0, 60).forEach(day -> sell(0.8, 1, true, 0));
        Forecast learned = new Learner(model(12, 20, 30, 40), history).forecast();
        assertThat(learned.choice(2).closeness()).isCloseTo(0.8, within(0.05));
        assertThat(keeps(learned)).isCloseTo(KEEPS, within(0.04));
        assertThat(willing(learned, 0, 1) / willing(learned, 2, 1)).isCloseTo(2, withinPercentage(10));
    }

    @Test
    void byTheClockALaterDepartureHasMoreTimeLeftAtTheSameMoment() {
        IntStream.range(0, 60).forEach(day -> sell(0.8, 1, false, 12));
        assertThat(new Learner(model(1, 20, 30, 40), history)
                        .forecast()
                        .choice(0)
                        .closeness())
                .isCloseTo(0.8, within(0.05));
    }

    @Test
    void unrelatedDeparturesThatAreBusyAndDearAtWeekendsAreNotTakenToBeClose() {
        IntStream.range(0, 120).forEach(day -> sell(0, day % 7 > 3 ? 1.5 : 0.5, false, 0));
        Forecast learned = new Learner(model(1, 20, 30, 40), history).forecast();
        assertThat(learned.choice(0).closeness()).isZero();
        assertThat(keeps(learned)).isCloseTo(KEEPS, within(0.04));
    }

    @Test
    void salesCountAtTheFareThatWasOnOfferWhateverTheClassCostsNow() {
        IntStream.range(0, 60).forEach(day -> sell(0.5, 1, false, 0));
        Forecast before = new Learner(model(1, 20, 30, 40), history).forecast();
        Forecast after = new Learner(model(1, 30, 35, 50), history).forecast();
        assertThat(willing(after, 0, 0)).isCloseTo(willing(before, 0, 1), withinPercentage(5));
        assertThat(willing(after, 0, 2)).isCloseTo(KEEPS * willing(before, 0, 2), withinPercentage(10));
        Forecast repriced = before.on(before.model().withFares(Map.of("0/0", 30.0, "0/1", 35.0, "0/2", 50.0)));
        assertThat(willing(repriced, 0, 0)).isCloseTo(willing(before, 0, 1), withinPercentage(1e-6));
        assertThat(willing(repriced, 0, 2)).isCloseTo(KEEPS * willing(before, 0, 2), withinPercentage(10));
    }

    @Test
    void requestsThatTellOnlyTheirDayAreSpreadOverItInTheirOrder() {
        // The first departure sells at 20 and at 30, and is then at 40. The second sells between those two, and stays
        // at 20.
        OfferLog first = new OfferLog(
                Map.of("0/0", List.of(new Spell(7, 2.5, 20)), "0/2", List.of(new Spell(2.5, 0, 40))),
                Map.of("0/0", List.of(new Arrival(2, 100, 20)), "0/1", List.of(new Arrival(2, 300, 30))),
                true,
                true);
        OfferLog second = new OfferLog(
                Map.of("0/0", List.of(new Spell(7, 0, 20))),
                Map.of("0/0", List.of(new Arrival(2, 200, 20))),
                true,
                true);
        Map<String, List<Spell>> spells = TimesOfArrival.spells(
                        model(1, 20, 30, 40),
                        List.of(
                                logged("2027-03-01T08:00", Map.of(), Map.of(), first),
                                logged("2027-03-01T12:00", Map.of(), Map.of(), second)))
                .get("2027-03-01T08:00");
        assertThat(spells.get("0/0")).containsExactly(new Spell(7, 3, 20), new Spell(3, 2.75, 20));
        assertThat(spells.get("0/1")).containsExactly(new Spell(2.75, 2.25, 30));
        assertThat(spells.get("0/2")).containsExactly(new Spell(2.25, 0, 40));
    }
}
