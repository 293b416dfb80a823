package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a hotel's export to its report, with no file in between. */
class StayCommandsTest {
    private static final String EXPORT = """
            id,room type,arrival,nights,rate,booked_at,status,cancelled_at
            A,double,2026-01-02,4,100,2025-12-01,booked,
            B,double,2026-01-05,2,80,2025-12-02,booked,
            C,suite,2026-01-03,1,300,2025-12-03,cancelled,2025-12-20
            D,Suite,2026-01-03,3,200,2025-12-21,booked,
            """;

    @TempDir
    Path folder;

    private Path export;

    @BeforeEach
    void write() throws IOException {
        export = Files.writeString(folder.resolve("inn.csv"), EXPORT);
    }

    private Path init(Object... flags) throws IOException {
        Run run = Run.bookgate(Stream.concat(Stream.of("init", "--stays", export), Stream.of(flags))
                .toArray());
        assertThat(run.code()).as(run.err()).isZero();
        return Files.writeString(folder.resolve("inn.yaml"), run.out());
    }

    @Test
    void theDraftHasTheExportsRoomTypesOrOneForTheWholeHotel() throws IOException {
        assertThat(NetworkFile.read(init("--ceiling", "suite=3")).stays().roomTypes())
                .containsExactly(
                        Stays.RoomType.of("double", 2, 2, 90).withUpgradeTo("suite"),
                        Stays.RoomType.of("suite", 1, 3, 250));
        assertThat(Files.readString(init())).contains("# CHECK: upgradeTo follows the rates.");
        assertThat(NetworkFile.read(init("--rooms", 5)).stays().roomTypes())
                .containsExactly(Stays.RoomType.of("room", 5, 5, 170));
        assertThat(Run.bookgate("init", "--stays", export, "--rooms", "dubble=3")
                        .err())
                .contains("Did you mean \"double\"?");
    }

    @Test
    void roomTypesOfAnyNameAreDraftedInTheOrderOfTheirRatesAndSold() throws IOException {
        List<String> names = List.of("no", "007", "1/2n", "Zimmer, \"groß\" #1", "[a]: {b}", "~", "和室");
        StringBuilder csv = new StringBuilder("id,room type,arrival,nights,rate,booked_at,status\n");
        for (int rank = names.size() - 1; rank >= 0; rank--) {
            csv.append("s" + rank + ",\"" + names.get(rank).replace("\"", "\"\"") + "\",2026-01-02,2," + (100 + rank)
                    + ",2026-01-01,booked\n");
        }
        Files.writeString(export, csv);
        Path network = init();

        List<Stays.RoomType> types = NetworkFile.read(network).stays().roomTypes();
        assertThat(types).extracting(Stays.RoomType::id).isEqualTo(names);
        assertThat(types).flatExtracting(Stays.RoomType::upgradeTo).isEqualTo(names.subList(1, names.size()));
        assertThat(Run.bookgate("replay", network, export, "--policies=fcfs").out())
                .contains("earned 1,442, the same as what was really sold");
    }

    @Test
    void caseTellsRoomTypesApartOnlyWhereTheNetworkHasBoth() throws IOException {
        Path network = network("roomTypes: [{id: DOUBLE, rooms: 2, rate: 90}, {id: suite, rooms: 1, rate: 300},"
                + " {id: Suite, rooms: 1, rate: 200}]");
        Path decisions = folder.resolve("decisions.csv");
        Run.bookgate("replay", network, export, "--policies=fcfs", "--decisions", decisions);

        assertThat(Files.readAllLines(decisions))
                .extracting(line -> line.split(",", -1)[1])
                .containsExactly("room_type", "DOUBLE", "DOUBLE", "suite", "Suite");
    }

    private Path network(String stays) throws IOException {
        return Files.writeString(folder.resolve("inn.yaml"), "id: inn\nhorizonDays: 28\nstays: {" + stays + "}");
    }

    /** Three guests a night at 100, for the 28 nights of February 2026. */
    private void exportThreeGuestsANight() throws IOException {
        StringBuilder csv = new StringBuilder("id,arrival,nights,rate,lead_time,status\n");
        for (int guest = 0; guest < 3 * 28; guest++) {
            csv.append("g" + guest + "," + LocalDate.of(2026, 2, 1 + guest / 3) + ",1,100,2,booked\n");
        }
        Files.writeString(export, csv);
    }

    @Test
    void whatWasReallyEarnedPaysNoPenaltyForAStatedCapacity() throws IOException {
        exportThreeGuestsANight();
        Path network = network("roomTypes: [{id: double, rooms: 2, rate: 100}]");
        Path report = folder.resolve("report.html");
        String headline = "earned 5,600, 33.3% less than what was really sold";

        assertThat(Run.bookgate("replay", network, export, "--policies=fcfs,actual,hindsight", "--report", report)
                        .out())
                .containsPattern("actual +8,400.00 +2,800.00 +0 +- +84 +0 +28 ")
                .contains(headline, "28 of those room-nights do not fit", "would have cost 8,400 in penalties")
                .doesNotContain("Costs");
        assertThat(Files.readString(report))
                .contains(headline, "<dd>−2,800</dd>", "As really sold</th><td>8,400</td>", "cost 8,400 in penalties");

        JsonNode result = Run.bookgate("replay", network, export, "--policies=hindsight,actual", "--format=json")
                .json();
        assertThat(result.at("/policies/0/gain").asDouble()).isEqualTo(-2_800);
        assertThat(result.at("/policies/1/revenue").asDouble()).isEqualTo(8_400);
        assertThat(result.at("/actualAtCapacity/denied").asDouble()).isEqualTo(28);
        assertThat(result.at("/actualAtCapacity/penalties").asDouble()).isEqualTo(8_400);
        assertThat(result.at("/actualAtCapacity/revenue").asDouble()).isZero();
    }

    @Test
    void theCostOfOccupiedRoomsIsShown() throws IOException {
        exportThreeGuestsANight();
        Path network = network("costPerNight: 10, roomTypes: [{id: double, rooms: 2, rate: 100}]");
        Path report = folder.resolve("report.html");

        assertThat(Run.bookgate("replay", network, export, "--policies=fcfs,actual", "--report", report)
                        .out())
                .containsPattern("Occupancy +Costs\\R")
                .containsPattern("fcfs +5,040.00 .* 560.00\\R")
                .containsPattern("actual +7,560.00 .* 840.00\\R");
        assertThat(Files.readString(report)).contains("penalties and costs of 560", "costs 10.00 a night");
        assertThat(Run.bookgate("replay", network, export, "--policies=fcfs", "--format=json")
                        .json()
                        .at("/periods/0/costs")
                        .asDouble())
                .isEqualTo(20);
    }

    @Test
    void optimizePrintsEachRoomTypesFloorByNight() throws IOException {
        Path network = network("costPerNight: 12, roomTypes: [{id: double, rooms: 4, rate: 100, upgradeTo: [suite]},"
                + " {id: suite, rooms: 1, rate: 200}], nights: [{from: 2026-03-03, roomType: suite, rooms: 0},"
                + " {from: 2026-03-03, name: Fair, minNights: 2}]");

        // With no demand known, a room is worth what it costs.
        assertThat(Run.bookgate("optimize", network, "--period=2026-03-03").out())
                .containsPattern("2026-03-03 +double +4 +- +12.00 +12.00 +12.00 +Fair, minNights 2")
                .containsPattern("2026-03-03 +suite +0 +- +- +- +- +Fair")
                .doesNotContain("2026-03-04", "class");
        assertThat(Run.bookgate("optimize", network, "--as-of=2026-03-01", "--format=csv")
                        .out()
                        .lines())
                .hasSize(1 + 14 * 2)
                .last()
                .asString()
                .startsWith("2026-03-14,suite,1,");
        assertThat(Run.bookgate("optimize", network, "--period=2026-03-03T10:00")
                        .err())
                .contains("Name a night by its date");
    }

    @Test
    void aHotelCannotBeSimulatedAndIsToldWhatCan() throws IOException {
        Path network = init();
        for (String command : List.of("simulate", "compare")) {
            Run run = Run.bookgate(command, network);
            assertThat(run.code()).isEqualTo(2);
            assertThat(run.err()).contains("sells stays", "bookgate replay");
        }
    }

    @Test
    void aReportDoesNotPassThePricesOfPoolsOffAsAFloor() throws IOException {
        exportThreeGuestsANight();
        Path network = network("roomTypes: [{id: double, rooms: 2, rate: 100}]");
        Path report = folder.resolve("report.html");

        assertThat(Run.bookgate("replay", network, export, "--policies=adaptive", "--report", report)
                        .code())
                .isZero();
        assertThat(Files.readString(report)).contains("adaptive").doesNotContain("Typical bid price");
    }

    @Test
    void aReplayIsScoredByNightAndRefusesAStayWhole() throws IOException {
        Path decisions = folder.resolve("decisions.csv");
        Path report = folder.resolve("report.html");
        JsonNode result = Run.bookgate(
                        "replay",
                        network("roomTypes: [{id: double, rooms: 1, rate: 90}, {id: suite, rooms: 1, rate: 250}]"),
                        export,
                        "--policies",
                        "fcfs",
                        "--score-from",
                        "2026-01-03",
                        "--score-to",
                        "2026-01-06",
                        "--format",
                        "json",
                        "--decisions",
                        decisions,
                        "--report",
                        report)
                .json();

        assertThat(result.get("periods"))
                .extracting(night -> night.get("period").asText() + " "
                        + night.get("revenue").asInt() + " "
                        + night.get("occupancy").asInt())
                .containsExactly("2026-01-03 300 1", "2026-01-04 300 1", "2026-01-05 300 1", "2026-01-06 0 0");
        assertThat(Files.readAllLines(decisions)).hasSize(5).contains("B,double,2026-01-05,2,1,160,rejected,ceiling");
        assertThat(Files.readString(report))
                .contains("4 nights, 2026-01-03 to 2026-01-06", "suite, 2 or 3 nights")
                .doesNotContain("n-r1", "period");
    }

    @Test
    void eachQuestionAboutAnExportBeginsALine() {
        assertThat(Run.bookgate("init", "--stays", "../examples/harbour-export.csv")
                        .err())
                .contains("2 things need an answer.\n1. There is no column", "arrival=HEADING\n2. Row 146");
    }

    @Test
    void theExampleExportReachesAReportUneditedWithTheSameMoney() throws IOException {
        export = Path.of("../examples/harbour-export.csv");
        String badRows = "--bad-rows=" + folder.resolve("bad.csv");
        List<Object> command = new ArrayList<>(List.of(
                "init",
                "--stays",
                export,
                "--rooms=Doppel=9",
                "--rooms=Suite=3",
                "--column=arrival=Jahr+Monat+Tag",
                badRows));
        assertThat(Run.bookgate(command.toArray()).err()).contains("\"Absage\" (", "--status \"Absage=");
        command.add("--status=Absage=rejected");
        Run drafted = Run.bookgate(command.toArray());
        assertThat(drafted.err()).contains("1,932 are stays, with 4,729 room-nights and 417,097.50", ": 3 rows.");
        Path network = Files.writeString(folder.resolve("harbour.yaml"), drafted.out());
        assertThat(Run.bookgate("validate", network, export, badRows).out())
                .contains("417,097.50")
                .doesNotContain("Warning");

        Path report = folder.resolve("harbour.html");
        Run replay = Run.bookgate(
                "replay",
                network,
                export,
                badRows,
                "--policies=fcfs",
                "--score-from=2026-03-30",
                "--score-to=2026-10-04",
                "--report",
                report);
        String verdict = "would have earned 165,234, 1.0% less than what was really sold";
        assertThat(replay.out()).contains(verdict);
        assertThat(Files.readString(report)).contains(verdict);

        Files.writeString(network, drafted.out().replace(", upgradeTo: [Suite]", ""));
        assertThat(Run.bookgate(
                                "replay",
                                network,
                                export,
                                badRows,
                                "--policies=fcfs",
                                "--score-from=2026-03-30",
                                "--score-to=2026-10-04")
                        .out())
                .contains("would have earned 161,620, 3.2% less than what was really sold");
    }

    @Test
    void aDraftsDefaultsLetPoliciesSellWhatTheHotelSold() throws IOException {
        Files.writeString(export, """
                arrival,nights,lead_time,rate,status
                2027-02-03,1,40,70,cancelled
                2027-02-03,1,1,90,booked
                """);
        Path network = init();
        assertThat(Files.readString(network)).contains("rooms: 1, ceiling: 2");
        assertThat(Run.bookgate("replay", network, export, "--policies=fcfs").out())
                .contains("earned 90, the same as what was really sold", "Undated cancellations decide");
    }

    /** The files are as {@code import stays} of release 0.2.0 wrote them, less the nights and classes that no row uses. */
    @Test
    void aHotelWrittenAsWeeksIsAnOrdinaryNetworkAndHistory() throws IOException {
        Path network = Files.writeString(folder.resolve("weeks.yaml"), """
                id: inn
                horizonDays: 14
                timeZone: UTC
                policy: adaptive
                resources:
                  - {id: mon, capacity: 1, ceiling: 1}
                  - {id: sun, capacity: 1, ceiling: 1}
                classes:
                  - {id: mon-1n-from0, fare: 80, penalty: 240, refund: 1, routes: [[mon]]}
                  - {id: mon-1n-from120, fare: 130, penalty: 390, refund: 1, routes: [[mon]]}
                  - {id: sun-1n-from0, fare: 80, penalty: 240, refund: 1, routes: [[sun]]}
                """);
        Path history = Files.writeString(folder.resolve("weeks.csv"), """
                id,group,period,class,booked_at,quantity,fare,status,cancelled_at
                A,A,2026-03-15,sun-1n-from0,2026-03-03,1,80.00,booked,
                A,A,2026-03-22,mon-1n-from0,2026-03-03,1,80.00,booked,
                B,,2026-03-22,mon-1n-from120,2026-03-11,1,130.00,booked,
                """);
        Run replay =
                Run.bookgate("replay", network, history, "--policies=fcfs", "--score-to=2026-03-22", "--format=json");

        // A has both its nights, so B finds Monday full.
        assertThat(replay.json().at("/policies/0/revenue").asDouble()).isEqualTo(160);
    }

    @Test
    void aLaterExportIsReadWhateverItAdds() throws IOException {
        Path network = init();
        Files.writeString(
                export,
                EXPORT
                        + "E,loft,2026-02-01,1,90,2026-01-01,booked,\nF,double,2026-02-01,120,9000,2026-01-01,booked,\n");

        assertThat(Run.bookgate("validate", network, export).out())
                .contains("5 stays (4 booked, 1 cancelled), 130 room-nights", "no such room type: 1 in \"loft\"");
        assertThat(Run.bookgate("replay", network, export, "--policies", "fcfs").code())
                .isZero();
    }
}
