package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                .containsExactly(new Stays.RoomType("double", 2, 2, 90), new Stays.RoomType("suite", 1, 3, 250));
        assertThat(NetworkFile.read(init("--rooms", 5)).stays().roomTypes())
                .containsExactly(new Stays.RoomType("room", 5, 5, 170));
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
