package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                .containsExactly(Stays.RoomType.of("double", 2, 2, 90), Stays.RoomType.of("suite", 1, 3, 250));
        assertThat(NetworkFile.read(init("--rooms", 5)).stays().roomTypes())
                .containsExactly(Stays.RoomType.of("room", 5, 5, 170));
        assertThat(Run.bookgate("init", "--stays", export, "--rooms", "dubble=3")
                        .err())
                .contains("Did you mean \"double\"?");
    }

    @Test
    void aReplayIsScoredByNightAndRefusesAStayWhole() throws IOException {
        Path decisions = folder.resolve("decisions.csv");
        Path report = folder.resolve("report.html");
        JsonNode result = Run.bookgate(
                        "replay",
                        init("--rooms", "double=1"),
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
        String verdict = "would have earned 161,620, 3.2% less than what was really sold";
        assertThat(replay.out()).contains(verdict);
        assertThat(Files.readString(report)).contains(verdict);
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
