package io.bookgate.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.history.bookings.History;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PastSales;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which past nights a load reports, and with what sales. Dates are days of March 2026. */
class PastPeriodsTest {
    private static final Network INN = NetworkFile.parse(
            "id: inn\nstays: {roomTypes: [{id: double, rooms: 5, rate: 100}]}".getBytes(UTF_8), "inn.yaml");
    private static final Timetable NIGHTS = new NetworkModel(INN).timetable();
    private static final Instant TENTH = Instant.parse("2026-03-10T09:00:00Z");

    private Set<String> learnedFromOutside = Set.of();

    @TempDir
    Path folder;

    /** Each row has an arrival, its nights, its rate and its status. */
    private List<Request.Past> reports(StoredBooks books, Instant taken, boolean replace, String... rows)
            throws IOException {
        History history = export(rows);
        PastPeriods past = PastPeriods.of(history, NIGHTS, ExportDate.of(history, taken, TENTH), TENTH);
        return new PastReports(past, NIGHTS, books, KnownPeriods.of(books, learnedFromOutside, NIGHTS))
                .toSend(replace, TENTH);
    }

    private Stream<String> learnedFrom(String... rows) throws IOException {
        History history = export(rows);
        ExportDate taken = ExportDate.of(history, TENTH, TENTH);
        PastPeriods past = PastPeriods.of(history, NIGHTS, taken, TENTH);
        return PastDemand.of(INN, history, taken, NIGHTS, new KnownPeriods(Set.of(), Set.of()), past, false)
                .past()
                .stream()
                .map(Aggregate::period);
    }

    private History export(String... rows) throws IOException {
        StringBuilder csv = new StringBuilder("id,room_type,booked_at,arrival,nights,rate,status\n");
        for (String row : rows) {
            csv.append("S").append(csv.length()).append(",double,2026-02-20,2026-03-" + row + "\n");
        }
        return StaysHistory.read(Files.writeString(folder.resolve("export.csv"), csv), SheetLayout.DETECT, INN);
    }

    private static List<String> said(List<Request.Past> reports) {
        return reports.stream()
                .map(each -> {
                    PastSales sales = each.classes().get("double");
                    return each.period().substring(8) + " " + each.known().word()
                            + (sales == null
                                    ? ""
                                    : " " + (sales.booked() - sales.cancelled()) + " for "
                                            + Math.round(sales.fares() - sales.absent()));
                })
                .sorted()
                .toList();
    }

    private static StoredBooks with(List<Request.Past> pasts) {
        return new StoredBooks(List.of(), List.of(), pasts);
    }

    @Test
    void everyNightThatIsOverHasItsStaysAndOneBetweenThemIsEmpty() throws IOException {
        assertThat(said(reports(
                        StoredBooks.NONE,
                        TENTH,
                        false,
                        "04,2,100,booked",
                        "05,1,80,booked",
                        "05,1,70,cancelled",
                        "07,2,60,no-show",
                        "09,3,90,booked")))
                .containsExactly(
                        "04 all 1 for 100",
                        "05 all 2 for 180",
                        "06 all",
                        "07 all 1 for 0",
                        "08 all 0 for 0",
                        "09 all 1 for 90");
    }

    @Test
    void anExportOfTheGuestsOnHandDoesNotKnowTheNightsThatOthersHaveLeft() throws IOException {
        assertThat(said(reports(StoredBooks.NONE, TENTH, false, "07,5,100,booked", "09,1,80,booked")))
                .containsExactly("07 none", "08 none", "09 all 2 for 180");
    }

    @Test
    void nightsThatTheExportDoesNotKnowAreNotLearnedFrom() throws IOException {
        assertThat(learnedFrom("07,5,100,booked", "09,1,80,booked")).containsExactly("2026-03-09");
        assertThat(learnedFrom("07,5,100,booked", "07,1,90,booked", "09,1,80,booked"))
                .contains("2026-03-07", "2026-03-09");
    }

    @Test
    void aFullerExportCompletesTheNightsOfWhichAnUnmarkedLoadBookedAPart() throws IOException {
        MemoryLedger ledger = new MemoryLedger();
        Request stay = StayRequest.Book.of(
                "inn", "A", Stay.atRates("double", LocalDate.parse("2026-03-05"), 1, List.of(100.0, 100.0)));
        DecisionRule.decide(
                        Rulebook.of(new NetworkModel(INN), List.of()), ledger, stay, TENTH.minus(Duration.ofDays(9)))
                .applyTo(ledger);
        String home = ledger.home("A");
        StoredBooks books = new StoredBooks(
                List.of(),
                List.of(new StoredBooking(home, "A", ledger.booking(home, "A"), Instant.EPOCH, false)),
                List.of());
        String[] rows = {"05,2,100,booked", "05,1,80,booked"};

        assertThat(reports(books, TENTH, false, rows)).isEmpty();
        learnedFromOutside = Set.of(
                NIGHTS.of("2026-03-05").identity(), NIGHTS.of("2026-03-06").identity());
        assertThat(said(reports(books, TENTH, false, rows))).containsExactly("05 all 2 for 180");
    }

    @Test
    void aNightThatEndedAfterTheExportWasTakenIsKnownInPartUntilALaterOneComes() throws IOException {
        String[] early = {"05,1,80,booked", "07,2,100,booked"};
        List<Request.Past> first = reports(StoredBooks.NONE, TENTH.minus(Duration.ofDays(2)), false, early);
        assertThat(said(first)).contains("07 all 1 for 100", "08 part 1 for 100");

        assertThat(said(reports(with(first), TENTH, false, early[0], early[1], "08,1,50,booked")))
                .containsExactly("08 all 2 for 150");
    }

    @Test
    void anExportThatBeginsLaterDoesNotTakeTheEarlierGuestsOffItsFirstNights() throws IOException {
        List<Request.Past> whole = reports(StoredBooks.NONE, TENTH, false, "04,3,100,booked", "06,1,80,booked");

        assertThat(reports(with(whole), TENTH, false, "06,1,80,booked")).isEmpty();
        assertThat(said(reports(with(whole), TENTH, true, "06,1,80,booked"))).containsExactly("06 all 1 for 80");
    }
}
