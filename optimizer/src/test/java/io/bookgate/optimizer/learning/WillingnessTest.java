package io.bookgate.optimizer.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.Pace;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Season;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Seven days of 20 customers each, and fares of 10, 20 and 30, of which each keeps a share of those before. */
class WillingnessTest {
    private static final int DAYS = 7;
    private static final LocalDate MONDAY = LocalDate.of(2027, 3, 1);

    private final SplittableRandom random = new SplittableRandom(5);
    private final List<Aggregate> history = new ArrayList<>();

    private static NetworkModel model(int ladders, FareLadder.Belief belief, Season... seasons) {
        List<BookingClass> classes = new ArrayList<>();
        List<FareLadder> all = new ArrayList<>();
        for (int ladder = 0; ladder < ladders; ladder++) {
            for (int rank = 0; rank < 3; rank++) {
                classes.add(BookingClass.of(ladder + "/" + rank, 10 + 10 * rank, "seats"));
            }
            all.add(FareLadder.of("l" + ladder, ladder + "/0", ladder + "/1", ladder + "/2")
                    .withDemand(belief));
        }
        return new NetworkModel(Network.builder("n")
                .horizonDays(DAYS)
                .seasons(List.of(seasons))
                .resources(List.of(Resource.of("seats", 100 * ladders)))
                .classes(classes)
                .ladders(all)
                .build());
    }

    /** Adds a period, given for each ladder the rank on offer by the days left. */
    private void sell(IntToDoubleFunction level, double keeps, IntUnaryOperator... offers) {
        Map<String, Long> demand = new HashMap<>();
        Map<String, ClassDetail> detail = new HashMap<>();
        for (int ladder = 0; ladder < offers.length; ladder++) {
            for (int rank = 0; rank < 3; rank++) {
                Map<Integer, Double> sold = new HashMap<>();
                Map<Integer, Double> offered = new HashMap<>();
                long units = 0;
                for (int day = 0; day < DAYS; day++) {
                    if (offers[ladder].applyAsInt(day) == rank) {
                        int count = PoissonDistribution.of(20 * level.applyAsDouble(day) * Math.pow(keeps, rank))
                                .inverseCumulativeProbability(random.nextDouble());
                        sold.put(day, (double) count);
                        offered.put(day, 1.0);
                        units += count;
                    }
                }
                demand.put(ladder + "/" + rank, units);
                detail.put(
                        ladder + "/" + rank,
                        new ClassDetail(
                                units,
                                (double) units,
                                (double) units,
                                sold,
                                Map.of(),
                                Map.of(),
                                Map.of(),
                                offered,
                                null));
            }
        }
        history.add(Aggregate.of("n", MONDAY.plusDays(history.size()).toString(), demand)
                .withDetail(detail));
    }

    private IntUnaryOperator anyFares() {
        int[] ranks = random.ints(DAYS, 0, 3).toArray();
        return day -> ranks[day];
    }

    private void sellAtAnyFares(int periods, double keeps) {
        for (int period = 0; period < periods; period++) {
            sell(day -> 1, keeps, anyFares());
        }
    }

    private static double willing(Forecast forecast, int ladder, int rank) {
        return IntStream.range(rank, 3)
                .mapToDouble(k -> forecast.of(3 * ladder + k).mean())
                .sum();
    }

    private static double keeps(Forecast forecast, int ladder) {
        return Math.sqrt(willing(forecast, ladder, 2) / willing(forecast, ladder, 0));
    }

    @Test
    void salesAndOffersTeachHowManyComeAndWhatTheyPayWhateverWasBelieved() {
        sellAtAnyFares(40, 0.6);
        for (double half : new double[] {10, 200}) {
            Forecast learned = new Learner(
                            model(1, new FareLadder.Belief(BookingClass.Demand.of(20), List.of(half), null)), history)
                    .forecast();
            assertThat(willing(learned, 0, 0)).isCloseTo(140, withinPercentage(6));
            assertThat(keeps(learned, 0)).isCloseTo(0.6, within(0.05));
            assertThat(learned.pace()).isEqualTo(Pace.LASTING);
        }
    }

    @Test
    void busyPeriodsThatCloseCheapFaresDoNotMakeDearOnesLookPopular() {
        for (int period = 0; period < 80; period++) {
            boolean busy = random.nextBoolean();
            IntUnaryOperator any = anyFares();
            sell(day -> busy ? 1.5 : 0.5, 0.6, day -> any.applyAsInt(day) % 2 + (busy ? 1 : 0));
        }
        Forecast learned = new Learner(model(1, null), history).forecast();
        assertThat(keeps(learned, 0)).isCloseTo(0.6, within(0.05));
        assertThat(learned.commonLumpiness()).isBetween(0.15, 0.35);
        assertThat(learned.pace().persistence()).isGreaterThan(0.8);
    }

    @Test
    void whereEarlyBookingsMeanFewerLateOnesPaceCountsTheOtherWay() {
        for (int period = 0; period < 60; period++) {
            double lead = random.nextDouble(-0.5, 0.5);
            sell(day -> day > 3 ? 1 + lead : 1 - lead / 2, 0.8, anyFares());
        }
        assertThat(new Learner(model(1, null), history).forecast().pace().persistence())
                .isBetween(-0.8, -0.3);
    }

    @Test
    void whereEarlyLeadsSayNothingOfLateDemandPaceIsPassedOver() {
        for (int period = 0; period < 60; period++) {
            double lead = random.nextDouble(-0.5, 0.5);
            sell(day -> day > 3 ? 1 + lead : 1, 0.8, anyFares());
        }
        assertThat(new Learner(model(1, null), history).forecast().pace()).isEqualTo(Pace.PASSING);
    }

    @Test
    void aLadderThatNeverLeftItsLowestFareBorrowsFromTheOthers() {
        for (int period = 0; period < 30; period++) {
            sell(day -> 1, 0.85, day -> 0, anyFares(), anyFares(), anyFares(), anyFares(), anyFares());
        }
        Aggregate last = history.get(history.size() - 1);
        double[][] alone = new Learner(model(1, null), history).fitted(last).get(0);
        double[][] together = new Learner(model(6, null), history).fitted(last).get(0);
        // The prior's: a step of 10 over the middle fare of 20, and 13% steeper half way through the horizon.
        assertThat(alone[1][3] / alone[0][3]).isCloseTo(Math.exp(-0.5 * 1.13), within(0.01));
        assertThat(together[1][3] / together[0][3]).isCloseTo(0.85, within(0.1));
    }

    @Test
    void aLastingChangeInWhatCustomersPayIsFollowed() {
        sellAtAnyFares(150, 0.4);
        sellAtAnyFares(20, 0.8);
        assertThat(keeps(new Learner(model(1, null), history).forecast(), 0)).isCloseTo(0.8, within(0.08));
    }

    @Test
    void aSeasonAndAWeekdayHaveTheirOwnWillingness() {
        for (int week = 0; week < 12; week++) {
            sellAtAnyFares(4, 0.5);
            sellAtAnyFares(1, 0.9);
            sellAtAnyFares(2, 0.5);
        }
        Season friday = new Season("friday", List.of(DayOfWeek.FRIDAY), null, null, null);
        for (NetworkModel model : List.of(model(1, null), model(1, null, friday))) {
            Learner learner = new Learner(model, history);
            assertThat(keeps(learner.forecast("2027-05-28"), 0)).isCloseTo(0.9, within(0.08));
            assertThat(keeps(learner.forecast("2027-05-26"), 0)).isCloseTo(0.5, within(0.08));
            assertThat(willing(learner.forecast("2027-05-28"), 0, 0)).isCloseTo(140, withinPercentage(15));
        }
    }

    @Test
    void aMistypedFigureAndAggregatesWithoutOffersTeachNothing() {
        sellAtAnyFares(20, 0.6);
        sell(day -> day == 3 ? 1_000 : 1, 0.6, day -> day == 3 ? 2 : 0);
        sellAtAnyFares(5, 0.6);
        history.add(Aggregate.of("n", "2027-04-01", Map.of("0/0", 0L, "0/2", 500L)));
        Learner learner = new Learner(model(1, null), history);
        assertThat(learner.outliers()).extracting(Outlier::period).containsExactly("2027-03-21");
        assertThat(keeps(learner.forecast(), 0)).isCloseTo(0.6, within(0.04));
    }
}
