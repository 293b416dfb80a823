package io.bookgate.simulator.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestTest {
    private static final String PAIR = """
            id: pair
            horizonDays: 30
            resources: [{id: seats, capacity: 2, ceiling: 3}]
            classes:
              - {id: flex, fare: 100, penalty: 300, refund: 0.5, routes: [[seats]]}
              - {id: saver, fare: 40, penalty: 150, routes: [[seats]]}
            """;
    private static final String SOLD = """
            id,period,class,booked_at,fare,status,cancelled_at
            a,2026-03-14,saver,2026-03-01,,booked,
            b,2026-03-14,flex,2026-03-02,120,cancelled,2026-03-05
            c,2026-03-14,flex,2026-03-03,,booked,
            d,2026-03-14,saver,2026-03-05,,no-show,
            e,2026-03-14,flex,2026-03-06,110,booked,
            f,2026-03-14,flex,2026-03-07,130,rejected,
            """;

    @TempDir
    Path folder;

    private Backtest backtest(String yaml, String csv, boolean frozen, String from) throws IOException {
        Network network = NetworkFile.parse(yaml.getBytes(UTF_8), "network");
        History history =
                HistoryFile.read(Files.writeString(folder.resolve("h.csv"), csv), SheetLayout.DETECT, network);
        return new Backtest(network, history, frozen, from, null);
    }

    private Result run(String yaml, String csv, String contender) throws IOException {
        return run(backtest(yaml, csv, false, null), contender);
    }

    private static Result run(Backtest backtest, String contender) {
        return backtest.run(Contender.named(contender), LocalSeller.withSeed(1), () -> {});
    }

    private static List<String> decisions(Result result) throws IOException {
        StringBuilder csv = new StringBuilder();
        result.outcomes().write(csv);
        return csv.toString().lines().toList();
    }

    @Test
    void periodsThatWereStillOnSaleAtTheExportAreScoredOnlyOnRequest() throws IOException {
        String export = SOLD + "g,2026-03-28,saver,2026-03-07,,booked,\n";
        Backtest usual = backtest(PAIR, export, false, null);

        assertThat(usual.scoredIds()).containsExactly("2026-03-14");
        assertThat(new Backtest(usual.network(), usual.history(), false, null, "2026-03-28").scoredIds())
                .containsExactly("2026-03-14", "2026-03-28");
        assertThat(backtest(PAIR, export, false, "2026-03-15").scoredIds()).containsExactly("2026-03-28");
    }

    @Test
    void firstComeFirstServedStopsAtCapacityAndResellsWhatIsCancelled() throws IOException {
        Result result = run(PAIR, SOLD, "fcfs");
        assertThat(decisions(result))
                .containsExactly(
                        "id,period,class,quantity,outcome,reason",
                        "a,2026-03-14,saver,1,accepted,",
                        "b,2026-03-14,flex,1,accepted,",
                        "c,2026-03-14,flex,1,rejected,ceiling",
                        "d,2026-03-14,saver,1,accepted,",
                        "e,2026-03-14,flex,1,rejected,ceiling",
                        "f,2026-03-14,flex,1,rejected,ceiling");
        assertThat(result.total()).isEqualTo(new Earnings(new Revenue(40 + 120 + 40, 60, 0), 6, 3, 1, 1, 0, 1, 2, 0));
    }

    @Test
    void whatWasReallySoldPaysNoPenaltyButWouldForDenyingTheCheapest() throws IOException {
        assertThat(run(PAIR, SOLD, "actual").total().revenue()).isEqualTo(410 - 60);
        assertThat(backtest(PAIR, SOLD, false, null).actualAtCapacity())
                .isEqualTo(new Earnings(new Revenue(40 + 120 + 100 + 40 + 110, 60, 150), 6, 5, 1, 1, 1, 2, 2, 0));
    }

    @Test
    void hindsightTakesTheBestWhoComeAndAllWhoPayWithoutComing() throws IOException {
        assertThat(run(PAIR, SOLD, "hindsight").total().revenue()).isEqualTo(130 + 110 + 60 + 40);
    }

    @Test
    void hindsightSellsAndDeniesWhereThePenaltyIsBelowTheFare() throws IOException {
        String cheap = PAIR.replace("penalty: 150", "penalty: 10");
        assertThat(run(cheap, "period,class,quantity\nw,saver,5\n", "hindsight")
                        .total()
                        .revenue())
                .isEqualTo(5 * 40 - 3 * 10);
    }

    @Test
    void cargoIsChargedByWeightOrVolumeAndServiceMayReroute() throws IOException {
        String cargo = """
                id: hold
                volumePerWeight: 0.01
                resources:
                  - {id: early, capacity: {weight: 100, volume: 1}}
                  - {id: late, capacity: {weight: 100, volume: 1}}
                classes:
                  - {id: any, rate: 2, penaltyRate: 5, size: {weight: 50, volume: 0.2}, routes: [[early], [late]]}
                  - {id: rush, rate: 3, penaltyRate: 9, size: {weight: 50, volume: 0.2}, routes: [[early]]}
                """;
        String sold = "period,class,weight,volume\nw,any,90,0.1\nw,rush,10,1\nw,any,,\n";
        // First come, first served holds the first on `early`, where the bulky second no longer fits.
        assertThat(run(cargo, sold, "fcfs").total().revenue()).isEqualTo(2 * 90 + 2 * 50);
        // As sold, `early` is full of the bulky one, and 140 kg are left for the 100 of `late`. Moving 90 kg to `early`
        // takes a tenth of its volume: 40 kg there displace 2/45 of the bulky one, which costs less than denying them.
        Earnings actual = backtest(cargo, sold, false, null).actualAtCapacity();
        assertThat(actual.money().fares()).isEqualTo(2 * 90 + 3 * 100 + 2 * 50);
        assertThat(actual.money().penalties()).isCloseTo(9 * 100 * 2.0 / 45, within(1e-6));
    }

    @Test
    void aGroupIsAcceptedWholeOrNotAtAll() throws IOException {
        Result result = run(PAIR, """
                id,group,period,class,quantity,booked_at
                a,,2026-03-21,saver,2,2026-03-01
                b,trip,2026-03-14,flex,1,2026-03-02
                b,trip,2026-03-21,flex,1,2026-03-02
                c,,2026-03-14,saver,2,2026-03-03
                """, "fcfs");
        assertThat(decisions(result).subList(1, 5))
                .extracting(line -> line.contains("accepted"))
                .containsExactly(true, false, false, true);
    }

    @Test
    void aRepeatedOrLateRowEarnsNothing() throws IOException {
        Backtest backtest = backtest(PAIR, """
                id,period,class,booked_at
                a,2026-03-14,flex,2026-03-01
                a,2026-03-14,flex,2026-03-01
                a,2026-03-14,saver,2026-03-02
                b,2026-03-14,flex,2026-03-15
                """, false, null);
        for (String contender : List.of("fcfs", "actual", "hindsight")) {
            assertThat(run(backtest, contender).total().revenue()).isEqualTo(100);
        }
        assertThat(decisions(run(backtest, "fcfs")))
                .endsWith("a,2026-03-14,saver,1,rejected,id-conflict", "b,2026-03-14,flex,1,rejected,period-closed");
        assertThat(backtest.history().notes()).hasSize(2);
    }

    /** Keeps every answer, as a controller does. */
    private record Remembering(Seller seller) implements Seller {
        @Override
        public Network network() {
            return seller.network();
        }

        @Override
        public void send(Request request, Consumer<Decision> answer) {
            seller.send(request, answer);
        }

        @Override
        public int cheapestOpen(String period, int ladder, int quantity, Stamp time) {
            return seller.cheapestOpen(period, ladder, quantity, time);
        }

        @Override
        public void end(Request.Close close, boolean refit) {
            seller.end(close, refit);
        }

        @Override
        public void flush() {}

        @Override
        public Controls controlsFor(String period) {
            return seller.controlsFor(period);
        }

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void forgettingTheAnswersThatNobodyAsksForAgainChangesNoResult(int seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("id,period,class,booked_at,status,cancelled_at\n");
        List<String> fates = List.of("booked,", "booked,", "cancelled,2026-03-06", "no-show,", "rejected,");
        for (int row = 0; row < 120; row++) {
            int id = random.nextInt(15);
            int day = 1 + random.nextInt(9);
            // A later row with the period and id of an earlier one is a retry or, in another class, a conflict.
            csv.append("b%d,2026-03-%d,%s,2026-03-0%d,%s\n"
                    .formatted(
                            id,
                            10 + random.nextInt(15),
                            day < 5 ? "saver" : "flex",
                            day,
                            fates.get(id % fates.size())));
        }
        Backtest backtest = backtest(PAIR, csv.toString(), false, null);
        Result kept = backtest.run(
                Contender.FCFS, (network, learns) -> new Remembering(new LocalSeller(network, 1)), () -> {});
        Result forgetful = run(backtest, "fcfs");
        assertThat(decisions(forgetful)).isEqualTo(decisions(kept)).anyMatch(line -> line.endsWith("id-conflict"));
        assertThat(forgetful.periods()).isEqualTo(kept.periods());
    }

    @Test
    void scoringStartsAtAPeriodOrADate() throws IOException {
        String sold = "period,class\n2026-03-21,flex\n2026-03-14,saver\n";
        assertThat(backtest(PAIR, sold, false, "2026-03-21").scoredIds()).containsExactly("2026-03-21");
        assertThat(run(backtest(PAIR, sold, false, "2026-03-15"), "fcfs")
                        .total()
                        .revenue())
                .isEqualTo(100);
        assertThatThrownBy(() -> backtest(PAIR, sold, false, "2026-04-01")).hasMessageContaining("No period is left");
        assertThatThrownBy(() -> backtest(PAIR, sold, false, "march")).hasMessageContaining("--score-from");
    }

    @Test
    void aPolicyLearnsToKeepRoomForLateFaresUnlessFrozen() throws IOException {
        StringBuilder sold = new StringBuilder("period,class,days_before\n");
        for (int week = 0; week < 4; week++) {
            sold.append(("w" + week + ",saver,20\n").repeat(6)).append(("w" + week + ",flex,2\n").repeat(6));
        }
        String network = PAIR.replace("ceiling: 3", "ceiling: 2");
        assertThat(run(network, sold.toString(), "msg").periods())
                .extracting(Earnings::revenue)
                .containsExactly(80.0, 200.0, 200.0, 200.0);
        assertThat(run(backtest(network, sold.toString(), true, null), "msg")
                        .total()
                        .revenue())
                .isEqualTo(4 * 80);
    }

    @ParameterizedTest
    @ValueSource(strings = {"msg", "adaptive"})
    void decisionsUpToADateDoNotChangeWhenEverythingLaterDoes(String policy) throws IOException {
        String network = PAIR.replace("capacity: 2, ceiling: 3", "capacity: 8, ceiling: 10");
        List<String> original = decisions(run(network, diverging(Integer.MAX_VALUE), policy));
        assertThat(original).anyMatch(line -> line.endsWith("limit") || line.endsWith("bid-price"));
        for (int day : new int[] {12, 19, 26}) {
            List<String> changed = decisions(run(network, diverging(day), policy));
            List<String> earlier = original.stream()
                    .filter(line -> line.startsWith("id") || Integer.parseInt(line.split("-", -1)[0]) <= day)
                    .toList();
            assertThat(changed).startsWith(earlier.toArray(String[]::new)).isNotEqualTo(original);
        }
    }

    /** Five weeks of requests, whose ids start with their day. Whatever happens after the given day is another story. */
    private static String diverging(int lastSharedDay) {
        LocalDate start = LocalDate.of(2026, 3, 1);
        Random shared = new Random(1);
        Random other = new Random(2);
        StringBuilder csv = new StringBuilder("id,period,class,booked_at,fare,status,cancelled_at\n");
        for (int day = 0; day < 35; day++) {
            Random random = day <= lastSharedDay ? shared : other;
            for (int i = 0; i < (day <= lastSharedDay ? 4 : 7); i++) {
                int end = Math.min(35, 7 * (day / 7 + 1 + random.nextInt(2)));
                boolean flex = end - day < 3 + random.nextInt(4);
                int fare = (flex ? 100 : 40) + random.nextInt(10);
                int cancelled = random.nextInt(5) == 0 ? day + random.nextInt(end - day + 1) : Integer.MAX_VALUE;
                boolean noShow = random.nextInt(10) == 0;
                if (cancelled > lastSharedDay && end > lastSharedDay) {
                    cancelled = other.nextBoolean() ? end : Integer.MAX_VALUE;
                    noShow = other.nextBoolean();
                }
                String fate = cancelled <= end ? "cancelled," + start.plusDays(cancelled) : noShow ? "no-show," : ",";
                csv.append(day + "-" + i + "," + start.plusDays(end) + (flex ? ",flex," : ",saver,"))
                        .append(start.plusDays(day) + "," + fare + "," + fate + "\n");
            }
        }
        return csv.toString();
    }

    @Test
    void thePastCountsEveryRequestAndOnlyWhatWasReallyBooked() throws IOException {
        Backtest backtest = backtest(PAIR, SOLD + "g,2026-03-21,flex,2026-03-07,,booked,\n", false, null);
        List<Aggregate> past = ObservedDemand.aggregates(
                backtest.network(), backtest.history(), Instant.parse("2026-03-15T00:00:00Z"));
        assertThat(past).singleElement().satisfies(aggregate -> {
            assertThat(aggregate.source()).isEqualTo(Aggregate.Source.EXTERNAL);
            assertThat(aggregate.demand()).isEqualTo(Map.of("flex", 4L, "saver", 2L));
            assertThat(aggregate.booked()).isEqualTo(Map.of("flex", 3L, "saver", 2L));
            assertThat(aggregate.cancelled()).isEqualTo(Map.of("flex", 1L, "saver", 0L));
            assertThat(aggregate.shown()).isEqualTo(Map.of("flex", 2L, "saver", 1L));
        });
    }

    @Test
    void theIntervalOfAFewPeriodsIsStudents() {
        // Gains of 1, 2, 3 and 6 have a standard deviation of 2.160, and t is 3.182 at three degrees of freedom.
        Gain gain = Gain.of(earning(11, 12, 13, 16), earning(10, 10, 10, 10));
        assertThat(gain.total()).isEqualTo(12);
        assertThat(gain.margin()).isCloseTo(3.182 * 2.160 * 2, within(0.01));
        assertThat(Gain.of(earning(1, 2), earning(0, 0)).margin()).isNaN();
    }

    private static Result earning(double... revenues) {
        List<Earnings> periods = new ArrayList<>();
        Arrays.stream(revenues)
                .forEach(fares -> periods.add(new Earnings(new Revenue(fares, 0, 0), 0, 0, 0, 0, 0, 0, 0, 0)));
        return new Result(Contender.FCFS, periods, null, List.of());
    }
}
