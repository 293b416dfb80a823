package io.bookgate.analysis.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.SimulatedHotel;
import io.bookgate.analysis.books.Sale;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.projection.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * From history to alerts, by the code that runs in production: the learner is told nothing of the demand, and the
 * periods that are judged are not among those that it learned from. {@code -Dbookgate.figures=true} prints the figures.
 */
class CalibrationTest {
    private static final double CENT = 0.01;
    private static final int HISTORY = 104;
    private static final int JUDGED = 150;
    private static final int UNUSUAL = 15;

    /** Each has a history of its own, so that no one history's luck decides. */
    private static final int SEEDS = 4;

    private static final long FIRST_SEED = Long.getLong("bookgate.firstSeed", 1);

    /** The periods whose revenue is judged. They are shared out among as many histories as are quick to learn from. */
    private static final int VALUED = 600;

    private static final double[] LEAD_TIMES = {45, 30, 14, 7, 3};

    private static final String CLASSES = """
            id: line
            horizonDays: 60
            policy: emsr-b
            resources: [{id: seats, capacity: 180}]
            classes:
              - {id: saver, fare: 40, routes: [[seats]], demand: {mean: 110, profile: [4, 4, 2, 1]}}
              - {id: standard, fare: 75, routes: [[seats]], demand: {mean: 60, profile: [1, 2, 3, 3]}}
              - {id: flex, fare: 140, routes: [[seats]], demand: {mean: 30, profile: [0, 1, 2, 7]}}
            """;

    private static final String LADDER = """
            id: line
            horizonDays: 60
            policy: dpd
            resources: [{id: seats, capacity: 100}]
            classes:
              - {id: f40, fare: 40, routes: [[seats]]}
              - {id: f60, fare: 60, routes: [[seats]]}
              - {id: f90, fare: 90, routes: [[seats]]}
            ladders:
              - {id: economy, classes: [f40, f60, f90], demand: {mean: 200, profile: [3, 3, 4], halfWouldPay: [60, 65, 90]}}
            """;

    /** How often ranges held. One with no width, such as that of a period which is sold out, is no range. */
    private static final class Coverage {
        private int ranges;
        private int held;

        void add(Interval range, double outcome) {
            if (range.high() - range.low() > CENT) {
                ranges++;
                held += holds(range, outcome) ? 1 : 0;
            }
        }

        double share() {
            return (double) held / ranges;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.1f%% of %d", 100 * share(), ranges);
        }
    }

    /** By lead time, shares of the periods. */
    private static final class Scores {
        final double[] demand = new double[LEAD_TIMES.length];
        final Coverage[] revenue =
                Stream.generate(Coverage::new).limit(LEAD_TIMES.length).toArray(Coverage[]::new);
        final double[] ordinary = new double[LEAD_TIMES.length];
        final double[] fast = new double[LEAD_TIMES.length];
        final double[] slow = new double[LEAD_TIMES.length];
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.2, 1.5", "0.15, 0.1, 1", "0.35, 0, 1"})
    void rangesHoldFourPeriodsInFiveAndOnlyUnusualOnesAreFlagged(double periodCv, double classCv, double party) {
        Scores scores = score(CLASSES, periodCv, classCv, party, 12);

        assertFourInFive(scores.revenue);

        assertThat(Arrays.stream(scores.demand))
                .allSatisfy(share -> assertThat(share).isBetween(0.72, 0.88));
        assertThat(Arrays.stream(scores.ordinary))
                .allSatisfy(share -> assertThat(share).isLessThanOrEqualTo(0.05));
        // A quarter of the way in, parties and a class's own luck still hide some.
        assertThat(Arrays.stream(scores.fast).skip(1))
                .allSatisfy(share -> assertThat(share).isGreaterThan(0.8));
        assertThat(Arrays.stream(scores.slow).skip(1))
                .allSatisfy(share -> assertThat(share).isGreaterThan(0.8));
    }

    @Test
    void aLadderIsJudgedByItsSalesAtTheFaresThatWereOpen() {
        Scores scores = score(LADDER, 0.25, 0, 1, SEEDS);

        assertFourInFive(scores.revenue);

        assertThat(Arrays.stream(scores.demand))
                .allSatisfy(share -> assertThat(share).isBetween(0.72, 0.88));
        assertThat(Arrays.stream(scores.ordinary))
                .allSatisfy(share -> assertThat(share).isLessThanOrEqualTo(0.05));
        assertThat(Arrays.stream(scores.fast).skip(1))
                .allSatisfy(share -> assertThat(share).isGreaterThan(0.8));
        assertThat(Arrays.stream(scores.slow).skip(1))
                .allSatisfy(share -> assertThat(share).isGreaterThan(0.8));
    }

    /** Nights in a row share their guests, so one lead time alone has too few cases to judge by. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15})
    void aNightsRevenueIsInItsRangeOnTheRatesAndOnTheCalendar(double rateCv) {
        Coverage onRates = new Coverage();
        Coverage onCalendar = new Coverage();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            SimulatedHotel hotel = new SimulatedHotel(HISTORY + 170, rateCv, seed, "");
            hotel.sellUntil(HISTORY);
            hotel.books.refit();
            List<Map.Entry<Integer, PeriodOutlook>> seen = new ArrayList<>();
            for (int day = HISTORY; day < HISTORY + 140; day += 2) {
                hotel.sellUntil(day);
                for (int ahead : new int[] {21, 14, 7, 2}) {
                    seen.add(Map.entry(day + ahead, hotel.outlook(day + ahead)));
                }
            }
            hotel.sellUntil(HISTORY + 165);
            for (Map.Entry<Integer, PeriodOutlook> night : seen) {
                double earned = hotel.revenue(night.getKey());
                onRates.add(night.getValue().turnout(type -> 1).all().revenue(), earned);
                onCalendar.add(night.getValue().projection().revenue(), earned);
            }
        }
        if (Boolean.getBoolean("bookgate.figures")) {
            System.out.printf("Hotel, rate CV %s: %s on the rates, %s on the calendar%n", rateCv, onRates, onCalendar);
        }

        assertFourInFive(onRates, onCalendar);
    }

    private static void assertFourInFive(Coverage... all) {
        assertThat(all).allSatisfy(coverage -> {
            assertThat(coverage.ranges).isGreaterThan(VALUED / 2);
            assertThat(coverage.share()).isBetween(0.75, 0.85);
        });
    }

    private static Scores score(String network, double periodCv, double classCv, double party, int histories) {
        Scores scores = new Scores();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + histories; seed++) {
            SimulatedSales sales = new SimulatedSales(network, periodCv, classCv, party, seed);
            Rulebook rules = sales.learn(HISTORY);
            boolean judged = seed < FIRST_SEED + SEEDS;
            for (int n = 0; n < (judged ? JUDGED : VALUED / histories); n++) {
                SimulatedSales.Sale sale = sales.new Sale(rules, HISTORY + n, Double.NaN);
                List<PeriodOutlook> outlooks =
                        Arrays.stream(LEAD_TIMES).mapToObj(sale::sellUntil).toList();
                double revenue = sale.close().projection().revenue().mean();
                for (int k = 0; n < VALUED / histories && k < LEAD_TIMES.length; k++) {
                    scores.revenue[k].add(outlooks.get(k).projection().revenue(), revenue);
                }
                if (judged) {
                    judge(outlooks, sale.demand(), scores);
                }
            }
            for (int n = HISTORY; judged && n < HISTORY + UNUSUAL; n++) {
                countFlags(sales.new Sale(rules, n, 2.5), "fast", scores.fast);
                countFlags(sales.new Sale(rules, n, 0.2), "slow", scores.slow);
            }
        }
        if (Boolean.getBoolean("bookgate.figures")) {
            System.out.printf(
                    "CV %s and %s, parties of %s, at %s days:%n  demand in range %s%n  revenue in range %s%n  ordinary flagged %s%n  fast %s%n  slow %s%n",
                    periodCv,
                    classCv,
                    party,
                    Arrays.toString(LEAD_TIMES),
                    percents(scores.demand),
                    Arrays.toString(scores.revenue),
                    percents(scores.ordinary),
                    percents(scores.fast),
                    percents(scores.slow));
        }
        return scores;
    }

    private static void judge(List<PeriodOutlook> outlooks, int demand, Scores scores) {
        double one = 1.0 / (SEEDS * JUDGED);
        for (int k = 0; k < LEAD_TIMES.length; k++) {
            PeriodOutlook outlook = outlooks.get(k);
            scores.demand[k] += holds(outlook.demand().until(0), demand) ? one : 0;
            scores.ordinary[k] += PeriodAlerts.of(outlook).isEmpty() ? 0 : one;
        }
    }

    private static void countFlags(SimulatedSales.Sale sale, String kind, double[] shares) {
        for (int k = 0; k < LEAD_TIMES.length; k++) {
            boolean flagged = PeriodAlerts.of(sale.sellUntil(LEAD_TIMES[k])).stream()
                    .anyMatch(alert -> alert.kind().equals(kind));
            shares[k] += flagged ? 1.0 / (SEEDS * UNUSUAL) : 0;
        }
    }

    private static boolean holds(Interval range, double outcome) {
        return range.low() - CENT <= outcome && outcome <= range.high() + CENT;
    }

    private static List<String> percents(double[] shares) {
        return Arrays.stream(shares)
                .mapToObj(share -> String.format(Locale.ROOT, "%.1f%%", 100 * share))
                .toList();
    }
}
