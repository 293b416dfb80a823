package io.bookgate.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.history.bookings.History;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hotel's yardsticks, worked out by hand. */
class StayBacktestTest {
    private static final String TYPES =
            "roomTypes: [{id: double, rooms: 1, rate: 100, upgradeTo: [suite]}, {id: suite, rooms: 1, rate: 200}]";
    private static final String ONE_ROOM = "roomTypes: [{id: double, rooms: 1, rate: 100}]";

    @TempDir
    Path folder;

    /** Each stay is a room type, its arrival's day in March 2026, its nights, its rate and, unless it is booked, its status. */
    private Backtest backtest(String stays, String... rows) throws IOException {
        Network network =
                NetworkFile.read(Files.writeString(folder.resolve("inn.yaml"), "id: inn\nstays: {" + stays + "}"));
        StringBuilder csv = new StringBuilder("room_type,arrival,nights,rate,booked_at,status\n");
        for (String row : rows) {
            String[] cells = (row + " booked").split(" ", -1);
            LocalDate arrival = LocalDate.of(2026, 3, Integer.parseInt(cells[1]));
            csv.append(String.join(",", cells[0], arrival.toString(), cells[2], cells[3], "2026-02-01", cells[4]))
                    .append('\n');
        }
        History history =
                StaysHistory.read(Files.writeString(folder.resolve("inn.csv"), csv), SheetLayout.DETECT, network);
        return new Backtest(network, history, false, null, "2026-03-31");
    }

    private static Result run(Backtest backtest, Contender contender) {
        return backtest.run(contender, LocalSeller.withSeed(1), () -> {});
    }

    private static List<Long> byNight(Backtest backtest, Contender contender) {
        return run(backtest, contender).periods().stream()
                .map(night -> Math.round(night.revenue()))
                .toList();
    }

    @Test
    void guestsAreUpgradedAtTheirOwnRateAndNeverDowngraded() throws IOException {
        Backtest backtest = backtest(TYPES, "double 2 1 100", "double 2 1 90", "suite 3 1 200", "suite 3 1 150");

        assertThat(byNight(backtest, Contender.FCFS)).containsExactly(190L, 200L);
        assertThat(byNight(backtest, Contender.HINDSIGHT)).containsExactly(190L, 200L);
        assertThat(run(backtest, Contender.ACTUAL).periods())
                .extracting(night -> Math.round(night.denied()))
                .containsExactly(0L, 1L);
        assertThat(backtest.actualAtCapacity().money().penalties()).isCloseTo(3 * 150, within(1e-6));
    }

    @Test
    void hindsightKeepsTheSuiteForWhoeverPaysMost() throws IOException {
        Backtest backtest = backtest(TYPES, "double 2 1 100", "double 2 1 90", "suite 2 1 200 rejected");

        assertThat(byNight(backtest, Contender.FCFS)).containsExactly(190L);
        assertThat(byNight(backtest, Contender.HINDSIGHT)).containsExactly(300L);
    }

    @Test
    void aStayIsTakenOrWalkedWhole() throws IOException {
        // Night by night, 100 + 250 + 100 could be had.
        Backtest backtest = backtest(ONE_ROOM, "double 2 3 100", "double 3 1 250");
        assertThat(byNight(backtest, Contender.HINDSIGHT)).containsExactly(100L, 100L, 100L);
        assertThat(backtest.actualAtCapacity().money().penalties()).isCloseTo(3 * 250, within(1e-6));

        Backtest dearer = backtest(ONE_ROOM, "double 2 3 100", "double 3 1 350");
        assertThat(byNight(dearer, Contender.HINDSIGHT)).containsExactly(0L, 350L, 0L);
        assertThat(dearer.actualAtCapacity().denied()).isCloseTo(3, within(1e-6));
        assertThat(dearer.actualAtCapacity().money().penalties()).isCloseTo(3 * 300, within(1e-6));
        assertThat(byNight(dearer, Contender.ACTUAL)).containsExactly(100L, 450L, 100L);
    }

    @Test
    void theFilesNightSettingsApply() throws IOException {
        Backtest backtest = backtest(
                ONE_ROOM + ", nights: [{from: 2026-03-02, rooms: 2}, {from: 2026-03-03, rooms: 0},"
                        + " {from: 2026-03-04, minNights: 2}]",
                "double 2 1 100",
                "double 2 1 90",
                "double 3 1 80",
                "double 4 1 70");

        assertThat(byNight(backtest, Contender.FCFS)).containsExactly(190L, 0L, 0L);
        // A restriction is a control, which does not bind the bound.
        assertThat(byNight(backtest, Contender.HINDSIGHT)).containsExactly(190L, 0L, 70L);
        assertThat(run(backtest, Contender.ACTUAL).periods())
                .extracting(night -> Math.round(night.denied()) + " of " + Math.round(night.capacity()))
                .containsExactly("0 of 2", "1 of 0", "0 of 1");
    }

    @Test
    void anOccupiedRoomCostsItsNightAndAnEmptyOneNothing() throws IOException {
        Backtest backtest = backtest(
                ONE_ROOM + ", costPerNight: 20",
                "double 2 2 100",
                "double 2 1 60",
                "double 4 1 15",
                "double 5 1 100 no-show");

        assertThat(byNight(backtest, Contender.HINDSIGHT)).containsExactly(80L, 80L, 0L, 0L);
        assertThat(byNight(backtest, Contender.ACTUAL)).containsExactly(120L, 80L, -5L, 0L);
        assertThat(run(backtest, Contender.ACTUAL).total().costs()).isCloseTo(4 * 20, within(1e-6));
    }
}
