package io.bookgate.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.simulator.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LadderBacktestTest {
    private static final Network COACH = Network.builder("coach")
            .horizonDays(4)
            .resources(List.of(Resource.of("seats", 40)))
            .classes(List.of(BookingClass.of("low", 10, "seats"), BookingClass.of("high", 30, "seats")))
            .ladders(List.of(FareLadder.of("trip", "low", "high")))
            .build();

    @TempDir
    Path folder;

    private History history(Network network, String csv) throws IOException {
        return HistoryFile.read(Files.writeString(folder.resolve("h.csv"), csv), SheetLayout.DETECT, network);
    }

    /** Six buy on each day at 10, and four on each day at 30. One in ten cancels. The fare rises on a day that varies. */
    private Backtest backtest(boolean varied) throws IOException {
        StringBuilder csv = new StringBuilder("period,class,booked_at,status,cancelled_at\n");
        for (int period = 0; period < 15; period++) {
            LocalDate date = LocalDate.of(2026, 1, 1).plusWeeks(period);
            for (int day = 3; day >= 0; day--) {
                boolean high = varied && day <= period % 3;
                for (int i = 0; i < (high ? 4 : 6); i++) {
                    csv.append(date + (high ? ",high," : ",low,") + date.minusDays(day)
                            + (i == 0 && day % 2 == 1 ? ",cancelled," + date : ",booked,") + "\n");
                }
            }
        }
        return new Backtest(COACH, history(COACH, csv.toString()), false, "2026-02-01", null);
    }

    private static Result run(Backtest backtest, String contender) {
        return backtest.run(Contender.named(contender), LocalSeller.withSeed(1), () -> {});
    }

    @Test
    void offersAreReadFromTheSalesAndEndWhenThereIsNoRoom() throws IOException {
        String csv = "period,class,days_before,quantity\np,low,3.5,1\np,low,2.75,1\np,high,1.75,1\nfull,high,2.5,40\n";
        List<Aggregate> past = ObservedDemand.aggregates(COACH, history(COACH, csv), Instant.MAX);
        assertThat(past.get(0).detail().get("low").offered()).containsOnly(entry(3, 1.0), entry(2, 0.75));
        assertThat(past.get(0).detail().get("high").offered())
                .containsOnly(entry(2, 0.25), entry(1, 1.0), entry(0, 1.0));
        assertThat(past.get(1).detail().get("high").offered()).containsOnly(entry(3, 1.0), entry(2, 0.5));
    }

    @Test
    void thoseWhoLeftComeBackAtTheLowestFareAndTheRealRowsKeepTheirPlaces() throws IOException {
        Backtest backtest = backtest(true);
        Result lowest = run(backtest, "fcfs");
        assertThat(run(backtest, "actual").total().money().fares()).isEqualTo(19 * 6 * 10 + 21 * 4 * 30);
        assertThat(lowest.total().accepted()).isCloseTo(10 * 24, withinPercentage(10));
        assertThat(lowest.total().money().fares()).isEqualTo(10 * lowest.total().accepted());
        StringBuilder decisions = new StringBuilder();
        lowest.outcomes().write(decisions);
        assertThat(decisions.toString().lines().skip(1))
                .hasSize(backtest.history().rows())
                .allMatch(line -> line.endsWith(",low,1,accepted,"));
    }

    @Test
    void aPolicyFindsTheBetterFareAndTheReportSaysOnWhatThatRests() throws IOException {
        Backtest backtest = backtest(true);
        Result result = run(backtest, "dpd");
        SellUpRange range = SellUpRange.of(backtest, result, LocalSeller.withSeed(1), () -> {});
        // Four a day at 30 throughout would earn a third more than was earned.
        assertThat(range.fitted()).isBetween(0.2, 0.45).isStrictlyBetween(range.weaker(), range.stronger());
        StringBuilder html = new StringBuilder();
        Report.write(
                backtest,
                new Standings(
                        List.of(result, run(backtest, "fcfs"), run(backtest, "actual"), run(backtest, "hindsight")),
                        range),
                "h.csv",
                html);
        assertThat(html)
                .contains(
                        "<h1>On a fitted model of customers, the dpd policy",
                        "more than what was really sold",
                        "if fewer sell up")
                .doesNotContain("never varied", "NaN");
    }

    @Test
    void faresThatNeverVariedAreSaidToTeachNothing() throws IOException {
        Backtest backtest = backtest(false);
        assertThat(SellUpRange.of(backtest, run(backtest, "fcfs"), LocalSeller.withSeed(1), () -> {})
                        .describe())
                .contains("\"trip\" never varied in the history, so nothing can be learned");
    }

    @Test
    void aHistoryWithoutTimesIsRefusedWithTheRemedy() throws IOException {
        History timeless = history(COACH, "period,class\np,low\np,high\n");
        assertThatThrownBy(() -> new Backtest(COACH, timeless, false, null, null))
                .hasMessageContainingAll("\"trip\"", "Give days_before");
    }
}
