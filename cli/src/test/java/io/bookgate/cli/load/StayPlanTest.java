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
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An export against a hotel's books. Dates are days of March 2026, and the export is taken on the 10th. */
class StayPlanTest {
    private static final Network INN = NetworkFile.parse(
            "id: inn\nstays: {roomTypes: [{id: double, rooms: 5, rate: 100}, {id: suite, rooms: 1, rate: 200}]}"
                    .getBytes(UTF_8),
            "inn.yaml");
    private static final Instant TAKEN = Instant.parse("2026-03-10T12:00:00Z");

    private final Rulebook rules = Rulebook.of(new NetworkModel(INN), List.of());
    private final MemoryLedger ledger = new MemoryLedger();
    private final List<StoredBooks.Period> closed = new ArrayList<>();

    @TempDir
    Path folder;

    private static LocalDate march(int day) {
        return LocalDate.of(2026, 3, day);
    }

    private void decide(Request request, int day) {
        Ruling ruling = DecisionRule.decide(
                rules, ledger, request, march(day).atTime(11, 0).toInstant(ZoneOffset.UTC));
        assertThat(ruling.decision().reason()).as(ruling.decision().detail()).isNull();
        ruling.applyTo(ledger);
    }

    private void book(int arrival, Double... rates) {
        decide(StayRequest.Book.of("inn", "A", Stay.atRates("double", march(arrival), 1, List.of(rates))), 1);
    }

    private void closeThrough(int last) {
        for (int day = 5; day <= last; day++) {
            decide(Request.Close.of("inn", march(day).toString()), 10);
            closed.add(new StoredBooks.Period(march(day).toString(), PeriodStatus.CLOSED, null));
        }
    }

    /** The kind, the id and the nights that follow from a row of room type, arrival, nights, rate and status. */
    private String plan(String roomType, int arrival, int nights, double rate, String status) throws IOException {
        Path export = Files.writeString(
                folder.resolve("export.csv"),
                "id,room_type,arrival,nights,rate,booked_at,status\nA," + roomType + "," + march(arrival) + "," + nights
                        + "," + rate + ",2026-03-01," + status + "\n");
        History history = StaysHistory.read(export, SheetLayout.DETECT, INN);
        String home = ledger.home("A");
        List<StoredBooking> stays = home == null
                ? List.of()
                : List.of(new StoredBooking(home, "A", ledger.booking(home, "A"), Instant.EPOCH, false));
        return LoadPlan.between(
                        history, INN, ExportDate.of(history, TAKEN, TAKEN), new StoredBooks(closed, stays, List.of()))
                .stream()
                .map(each -> each.kind().word() + " " + each.id()
                        + each.parts().stream()
                                .map(night ->
                                        " " + LocalDate.parse(night.period()).getDayOfMonth() + "@"
                                                + Math.round(night.fare()))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }

    @Test
    void aStayThatWasCancelledThisWeekIsLoadedForThePickupOfItsLaterNights() throws IOException {
        Path export = Files.writeString(folder.resolve("cancelled.csv"), """
                id,room_type,arrival,nights,rate,booked_at,status,cancelled_at
                lately,double,2026-03-08,5,100,2026-02-01,cancelled,2026-03-06
                long-ago,double,2026-03-08,5,100,2026-02-01,cancelled,2026-02-06
                """);
        History history = StaysHistory.read(export, SheetLayout.DETECT, INN);

        assertThat(LoadPlan.between(history, INN, ExportDate.of(history, TAKEN, TAKEN), StoredBooks.NONE))
                .extracting(Difference::id)
                .containsExactly("lately");
    }

    @Test
    void ratesByNightStayWhileTheTotalAgrees() throws IOException {
        book(20, 80.0, 80.0, 150.0);

        assertThat(plan("double", 20, 3, 103.33, "booked")).isEqualTo("same A 20@80 21@80 22@150");
        assertThat(plan("suite", 20, 3, 103.33, "booked")).isEqualTo("amend A 20@80 21@80 22@150");
        assertThat(plan("double", 20, 3, 103.32, "booked")).isEqualTo("amend A 20@103 21@103 22@103");
    }

    @Test
    void aGuestInTheHouseKeepsTheClosedNightsAndTheOthersBearTheTotal() throws IOException {
        book(8, 50.0, 50.0, 100.0, 200.0);
        closeThrough(9);

        assertThat(plan("double", 8, 4, 100, "booked")).isEqualTo("same A 8@50 9@50 10@100 11@200");
        assertThat(plan("double", 8, 5, 80, "booked")).isEqualTo("amend A 8@50 9@50 10@100 11@100 12@100");
        assertThat(plan("double", 9, 3, 100, "booked")).isEqualTo("amend A 8@50 9@50 10@125 11@125");
        assertThat(plan("double", 8, 1, 50, "booked")).isEqualTo("amend A 8@50 9@50");
        assertThat(plan("double", 20, 1, 90, "booked")).isEqualTo("move A~2 20@90");
    }

    @Test
    void aNewGuestInTheHouseGetsTheNightsAfterThoseThatAreClosed() throws IOException {
        closeThrough(9);

        assertThat(plan("double", 3, 9, 70, "booked")).isEqualTo("book A 10@70 11@70");
        assertThat(plan("double", 3, 7, 70, "booked")).isEmpty();
        assertThat(plan("double", 3, 9, 70, "no-show")).isEmpty();
        assertThat(plan("double", 3, 9, 70, "cancelled")).isEmpty();

        book(10, 70.0, 70.0);
        assertThat(plan("double", 3, 9, 70, "booked")).isEqualTo("same A 10@70 11@70");
    }

    @Test
    void aNoShowThatIsBookedAgainIsReinstated() throws IOException {
        book(8, 60.0, 60.0, 60.0);
        decide(new StayRequest.NoShow("inn", "A", Stamp.NONE), 8);
        assertThat(plan("double", 8, 3, 60, "booked")).isEqualTo("reinstate A 8@60 9@60 10@60");

        // The second night has closed without the guest, so the rest is a stay of its own.
        closeThrough(9);
        assertThat(plan("double", 8, 3, 60, "booked")).isEqualTo("reinstate A~2 10@60");
        assertThat(plan("double", 8, 3, 60, "no-show")).isEmpty();
    }
}
