package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.rates.CountedBooks;
import io.bookgate.analysis.rates.RateRows;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.rates.SheetCsv;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.history.bookings.History;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import io.bookgate.simulator.recommend.Morning;
import io.bookgate.simulator.replay.ObservedDemand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A running gate against the offline path, which is given the export of what the gate has sold. */
class LiveRatesTest extends HotelFixture {
    private static final String HOTEL = "{'id':'n','policy':'adaptive','horizonDays':14,'stays':{'roomTypes':["
            + "{'id':'double','rooms':9,'rate':100,'upgradeTo':['suite']},{'id':'suite','rooms':3,'rate':200}]}}";

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final List<String> rows = new ArrayList<>();
    private final List<LocalDate> arrivals = new ArrayList<>();

    private LocalDate today() {
        return LocalDate.ofInstant(driver.now(), ZoneOffset.UTC);
    }

    private void sell(int days) {
        for (int day = 0; day < days; day++) {
            for (int i = 0; i < 4; i++) {
                LocalDate arrival = today().plusDays(random.nextInt(12));
                String type = random.nextInt(4) == 0 ? "suite" : "double";
                int nights = 1 + random.nextInt(3);
                int rate = 90 + random.nextInt(40);
                book("S" + rows.size(), type, arrival.toString(), nights, ",'force':true,'rate':" + rate);
                rows.add(arrival + "," + nights + "," + rate + "," + type + "," + today() + ",booked,");
                arrivals.add(arrival);
            }
            int row = rows.size() - 1 - random.nextInt(Math.min(12, rows.size()));
            if (arrivals.get(row).isAfter(today()) && rows.get(row).endsWith("booked,")) {
                send("stay-cancel", "S" + row, "");
                rows.set(row, rows.get(row).replace("booked,", "cancelled," + today()));
            }
            pass(1);
        }
    }

    @Test
    void theGateGivesTheRowsThatItsExportDoes() throws IOException {
        driver.send(TOPICS.networks(), "n", HOTEL);
        sell(20);
        pass(344);
        sell(14);
        driver.restart();
        driver.steps(3);
        Network hotel = NetworkFile.fromRecord(Driver.bytes(HOTEL.replace('\'', '"')));
        History export = StaysHistory.read(
                Files.writeString(
                        folder.resolve("export.csv"),
                        "arrival,nights,rate,room_type,booked_at,status,cancelled_at\n" + String.join("\n", rows)),
                SheetLayout.DETECT,
                hotel);
        Instant morning = today().atStartOfDay(ZoneOffset.UTC).toInstant();
        Situation learned = new Situation(
                hotel, ObservedDemand.aggregates(hotel, export, morning), List.of(), List.of(), Situation.DEFAULT_SEED);
        Planner.plan(learned)
                .all()
                .forEach(each ->
                        driver.send(TOPICS.limits(), each.scope().key("n"), new String(Records.write(each), UTF_8)));
        driver.steps(3);
        BooksReader books = reader.books("n");

        // For these nights, last year's spans of time left are single days.
        RateSheet live = new RateRows(books, PostedRates.NONE, morning)
                .sheet(new DateRange(today(), today().plusDays(6)), new CountedBooks(books));

        assertThat(books.period(today().minusDays(364).toString()).period().status())
                .isEqualTo(PeriodStatus.FREED);
        assertThat(live.rows())
                .hasSize(14)
                .anyMatch(row -> row.lastYear() > 0)
                .anyMatch(row -> row.pickup1d() != 0)
                .anyMatch(row -> row.forecast() > row.onBooks());
        assertThat(SheetCsv.of(live))
                .isEqualTo(SheetCsv.of(
                        Morning.of(hotel, export, today(), PostedRates.NONE).rates(7)));
    }
}
