package io.bookgate.history.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftsTest {
    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final String EXPORT = """
            Reference,Arrival,Nights,ADR,Lead time,Status,Status date
            =A1,2026-03-13,11,80,10,Check-Out,2026-03-24
            B,2026-03-14,1,120.5,0,Canceled,2026-03-14
            B,2026-03-14,1,130,3,Check-Out,2026-03-15
            C,2026-03-14,0,90,3,Check-Out,2026-03-14
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("h.csv"), text);
    }

    private Network drafted(String history) throws IOException {
        String yaml =
                new NetworkDraft(HistoryFile.readAlone(file(history), SheetLayout.DETECT, UTC)).yaml("007", UTC, null);
        Network network = NetworkFile.parse(yaml.getBytes(UTF_8), "draft");
        assertThat(HistoryFile.read(file(history), SheetLayout.DETECT, network).rows())
                .isPositive();
        return network;
    }

    @Test
    void aDraftHasMeanFaresThePeakAsCapacityAndNoBeliefs() throws IOException {
        Network network = drafted("""
                period,class,days_before,quantity,fare,status
                w1,null,40,3,100,booked
                w1,null,3,1,200,cancelled
                w1,"a: ""b"" #\\
                c",3,2,,booked
                w2,null,3,4,125,booked
                """);
        assertThat(network.id()).isEqualTo("007");
        assertThat(network.horizonDays()).isEqualTo(41);
        assertThat(network.resources().get(0).capacity()).isEqualTo(new Space.Units(5));
        assertThat(network.classes())
                .containsExactly(BookingClass.of("null", 125, "main"), BookingClass.of("a: \"b\" #\\\nc", 100, "main"));
    }

    @Test
    void weightsMakeACargoDraft() throws IOException {
        Network network = drafted("period,class,fare,weight,volume\nw,box,300,100,0.3\nw,box,500,300,0.9\n");
        assertThat(network.resources().get(0).capacity()).isEqualTo(new Space.Cargo(400, 2));
        assertThat(network.classes().get(0).fare()).isEqualTo(2);
        assertThat(network.classes().get(0).size()).isEqualTo(new BookingClass.Size(200, 0.6, 0.5));
    }

    @Test
    void aStayIsOneRowUnderItsFirstNight() throws IOException {
        StaysFile export = StaysFile.read(file(EXPORT), SheetLayout.DETECT, UTC);
        assertThat(export.totals())
                .isEqualTo("4 rows, of which 3 are stays, with 13 room-nights and 1,130.50 at their rates."
                        + " Of these, 2 booked, 1 cancelled; the booked have 12 room-nights, worth 1,010.00.");
        assertThat(export.notes()).contains("Left out, having no night: row 5.");
        String yaml = new StaysDraft(export, Map.of(), Map.of()).yaml("inn", UTC);
        Network network = NetworkFile.parse(yaml.getBytes(UTF_8), "draft");
        assertThat(network.stays().roomTypes()).containsExactly(Stays.RoomType.of("room", 2, 3, 110));
        assertThat(network.horizonDays()).isEqualTo(14);

        History history = StaysHistory.read(file(EXPORT), SheetLayout.DETECT, network);
        assertThat(IntStream.range(0, history.rows())
                        .mapToObj(row -> history.id(row) + " " + history.periodId(history.period(row)) + " "
                                + history.fare(row) + " " + history.nights(row)))
                .containsExactly("=A1 2026-03-13 80.0 11", "B 2026-03-14 120.5 1", "B/2 2026-03-14 130.0 1");
        assertThat(history.periods()).isEqualTo(11);
        assertThat(history.stay(0)).isEqualTo(Stay.atRate("room", LocalDate.of(2026, 3, 13), 11, 1, 80));
    }

    @Test
    void aDepartureAndATotalServeForNightsAndRate() throws IOException {
        String text = "Check-in,Check-out,Total,Rooms,Booking date\n2026-03-09,2026-03-11,400,2,2026-03-01 09:30\n";
        assertThat(StaysFile.read(file(text), SheetLayout.DETECT, UTC).stays())
                .singleElement()
                .extracting(StayRow::nights, StayRow::rate, StayRow::bookedAt)
                .containsExactly(2, 100.0, "2026-03-01T09:30");
        assertThatThrownBy(() -> StaysFile.read(file(text.replace("Total", "Sum paid")), SheetLayout.DETECT, UTC))
                .hasMessageContaining("--column \"total=Sum paid\"");
    }

    @Test
    void classesThatSellOneAfterAnotherAreDraftedAsLadders() throws IOException {
        StringBuilder one = new StringBuilder("period,class,fare,days_before\n");
        StringBuilder two = new StringBuilder(one);
        StringBuilder mixed = new StringBuilder(one);
        for (int i = 0; i < 120; i++) {
            int day = 29 - i % 30;
            int step = (i % 30 + i / 30) / 12;
            one.append("w" + i / 30 + "," + "QMY".charAt(step) + "," + (10 + 10 * step) + "," + day + "\n");
            two.append("w" + i / 30 + ",north-" + step + "," + (10 + step) + "," + day + "\n");
            two.append("w" + i / 30 + ",south-" + step + "," + (20 + step) + "," + day + "\n");
            two.append("w" + i / 30 + ",staff,1," + day + "\n");
            mixed.append("w" + i / 30 + (i % 3 == 0 ? ",flex,90," : ",saver,30,") + day / 10 + "\n");
        }
        assertThat(drafted(one.toString()).ladders()).containsExactly(FareLadder.of("fares", "Q", "M", "Y"));
        assertThat(drafted(two.toString()).ladders())
                .containsExactly(
                        FareLadder.of("north", "north-0", "north-1", "north-2").withMarket("main"),
                        FareLadder.of("south", "south-0", "south-1", "south-2").withMarket("main"));
        String cabins = two.toString().replace("north", "OPO-LIS-standard").replace("south", "OPO-LIS-comfort");
        assertThat(drafted(cabins).ladders()).extracting(FareLadder::market).containsExactly("OPO-LIS", "OPO-LIS");
        assertThat(drafted(cabins.replace("OPO-LIS-comfort", "OPO-FAO-standard"))
                        .ladders())
                .extracting(FareLadder::market)
                .containsExactly(null, null);
        assertThat(drafted(mixed.toString()).ladders()).isEmpty();
    }
}
