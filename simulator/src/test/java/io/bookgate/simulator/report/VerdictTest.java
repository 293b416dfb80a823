package io.bookgate.simulator.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Contender;
import io.bookgate.simulator.replay.LocalSeller;
import io.bookgate.simulator.replay.Result;
import io.bookgate.simulator.replay.Standings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
    private static final Network ONE_SEAT = Network.builder("one")
            .horizonDays(30)
            .resources(List.of(Resource.of("seat", 1)))
            .classes(List.of(BookingClass.of("low", 40, "seat"), BookingClass.of("high", 100, "seat")))
            .build();

    @TempDir
    Path folder;

    /** Each week's rows are a class, days before and a status. */
    private Verdict verdict(String policy, String... weeks) throws IOException {
        StringBuilder text = new StringBuilder("period,class,days_before,status\n");
        for (int week = 0; week < weeks.length; week++) {
            for (String row : weeks[week].split(" ", -1)) {
                text.append(LocalDate.of(2027, 1, 3).plusWeeks(week) + "," + row + "\n");
            }
        }
        Path file = Files.writeString(folder.resolve("h.csv"), text);
        Backtest backtest =
                new Backtest(ONE_SEAT, HistoryFile.read(file, SheetLayout.DETECT, ONE_SEAT), false, null, null);
        List<Result> results = Stream.of(policy, "fcfs")
                .distinct()
                .map(name -> backtest.run(Contender.named(name), LocalSeller.withSeed(1), () -> {}))
                .toList();
        return new Verdict(backtest, new Standings(results, null));
    }

    @Test
    void aGainOnFirstComeFirstServedStandsBesideALossOnWhatWasSold() throws IOException {
        // The policy sells the first week at 40 and then learns: 340, against 160 and 400.
        String week = "low,5,rejected high,2,booked high,1,rejected high,1,rejected";
        Verdict verdict = verdict("msg", week, week, week, week);
        assertThat(verdict.headline())
                .isEqualTo("The msg policy would have earned 112.5% more than first come, first served (which may be"
                        + " chance), and 15.0% less than what was really sold (which may be chance)");
        assertThat(verdict.confidence()).contains("between −11 and +371 on first", "between −251 and +131 on what");
        assertThat(verdict.caveats()).isEmpty();
    }

    @Test
    void undatedCancellationsAreNamedWhenTheyDecide() throws IOException {
        Verdict verdict = verdict("fcfs", "low,20,cancelled high,2,booked");
        assertThat(verdict.headline()).endsWith("earned 40, 71.4% less than what was really sold");
        assertThat(verdict.caveats().get(0))
                .contains(
                        "Undated cancellations decide",
                        "earns 40 if they hold",
                        "140 if they free",
                        "--undated-cancellations");
        assertThat(verdict("fcfs", "high,20,booked low,2,cancelled").caveats())
                .noneMatch(each -> each.contains("Undated"));
    }

    @Test
    void penaltiesOfTheRealSalesAreNotPassedOffAsAGain() throws IOException {
        Verdict verdict = verdict("fcfs", "high,9,booked high,2,booked");
        assertThat(verdict.headline())
                .endsWith("earned 100, 50.0% less than what was really sold in more than the stated capacity");
        assertThat(verdict.gainOnActual()).isEqualTo("−100");
        assertThat(verdict.caveats())
                .singleElement()
                .asString()
                .contains("1 of those units do not fit", "The real 200 has no penalty", "cost 400 in penalties");
    }

    @Test
    void aHistoryThatWasNeverFullLeavesLittleToDecide() throws IOException {
        assertThat(verdict("fcfs", "high,9,booked", "low,9,booked").caveats())
                .anyMatch(each -> each.contains("little to decide") && each.endsWith("in 0 of 2 periods."))
                .anyMatch(each -> each.contains("no policy can earn more"));
    }
}
