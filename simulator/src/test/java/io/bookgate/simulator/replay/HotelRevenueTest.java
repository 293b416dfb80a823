package io.bookgate.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.history.bookings.History;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Guards what the default policy earns for a made-up hotel with a season, dearer weekends and cancellations. */
class HotelRevenueTest {
    private static final LocalDate FIRST = LocalDate.of(2025, 1, 6);
    private static final int DAYS = 2 * 364;
    private static final int[] LENGTHS = {1, 1, 1, 2, 2, 2, 3, 3, 4, 7, 7, 10};

    private static final String NETWORK = """
            id: bay
            horizonDays: 120
            stays:
              roomTypes: [{id: room, rooms: 30, ceiling: 42, rate: 100}]
            """;

    @TempDir
    Path folder;

    @Test
    void adaptiveGetsMostOfTheWayFromFirstComeFirstServedToHindsight() throws IOException {
        Network network = NetworkFile.read(Files.writeString(folder.resolve("bay.yaml"), NETWORK));
        History history =
                StaysHistory.read(Files.writeString(folder.resolve("bay.csv"), export(7)), SheetLayout.DETECT, network);
        Backtest backtest = new Backtest(network, history, false, "2026-01-05", "2026-12-20");

        double fcfs = revenue(backtest, Contender.FCFS);
        double adaptive = revenue(backtest, Contender.of(Policy.ADAPTIVE));
        double hindsight = revenue(backtest, Contender.HINDSIGHT);

        assertThat((adaptive - fcfs) / (hindsight - fcfs)).isBetween(0.62, 1.0);
    }

    private static double revenue(Backtest backtest, Contender contender) {
        return backtest.run(contender, LocalSeller.withSeed(1), () -> {})
                .total()
                .revenue();
    }

    /** Summer has twice the rooms' worth of demand. Late guests pay more, and a fifth of all cancel. */
    private static String export(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder csv = new StringBuilder("id,arrival,nights,rate,booked_at,status,cancelled_at\n");
        int id = 0;
        for (int day = 0; day < DAYS; day++) {
            LocalDate arrival = FIRST.plusDays(day);
            double season = 1 + 0.5 * Math.cos(2 * Math.PI * (day - 200) / 364);
            boolean weekend = day % 7 == 4 || day % 7 == 5;
            double guests = 12 * season * (weekend ? 1.5 : 1);
            for (double at = random.nextExponential(); at < guests; at += random.nextExponential()) {
                int lead = (int) Math.min(110, 25 * random.nextExponential());
                double rate = 90
                        * Math.sqrt(season)
                        * (weekend ? 1.15 : 1)
                        * (1 + 0.3 * Math.exp(-lead / 10.0))
                        * Math.exp(0.3 * random.nextGaussian());
                boolean cancels = random.nextDouble() < 0.2;
                csv.append(String.format(
                        Locale.ROOT,
                        "s%d,%s,%d,%.2f,%s,%s,%s\n",
                        id++,
                        arrival,
                        LENGTHS[random.nextInt(LENGTHS.length)],
                        rate,
                        arrival.minusDays(lead),
                        cancels ? "cancelled" : "booked",
                        cancels ? arrival.minusDays(random.nextInt(lead + 1)) : ""));
            }
        }
        return csv.toString();
    }
}
