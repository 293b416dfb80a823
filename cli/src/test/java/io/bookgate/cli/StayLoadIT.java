package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hotel's export through a running controller. */
class StayLoadIT {
    private static final String HEADINGS = "id,room type,arrival,nights,rate,booked_at,status\n";

    private static Deployment live;

    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        live = new Deployment();
    }

    @AfterAll
    static void stop() {
        live.close();
    }

    private Path network(String id, String policy) throws IOException {
        return Files.writeString(
                folder.resolve("n.yaml"),
                "id: " + id + "\npolicy: " + policy
                        + "\nhorizonDays: 28\nstays: {roomTypes: [{id: double, rooms: 3, rate: 100}, {id: suite, rooms: 1, rate: 200}]}");
    }

    /** Each row is an id, a room type, the days from today to the arrival, the nights, the rate and the status. */
    private Path export(String... rows) throws IOException {
        return Files.writeString(
                folder.resolve("export.csv"),
                Stream.of(rows)
                        .map(row -> row.split(" ", -1))
                        .map(cells -> String.join(
                                ",",
                                cells[0],
                                cells[1],
                                today.plusDays(Integer.parseInt(cells[2])).toString(),
                                cells[3],
                                cells[4],
                                today.minusDays(40).toString(),
                                cells[5]))
                        .collect(Collectors.joining("\n", HEADINGS, "\n")));
    }

    private Map<String, Integer> load(Path network, Path export, String... flags) {
        String asOf = "--as-of=" + today;
        Run run =
                live.bookgate(Stream.concat(Stream.of("load", network, export, asOf, "--format=json"), Stream.of(flags))
                        .toArray());
        Map<String, Integer> counts = new HashMap<>();
        run.json()
                .forEachEntry((name, count) -> counts.compute(
                        name, (key, none) -> count.asInt() == 0 || key.equals("aggregates") ? null : count.asInt()));
        return counts;
    }

    @Test
    void aLaterExportChangesStaysUnderTheirIds() throws IOException {
        Path network = network("synced", "fcfs");
        assertThat(load(
                        network,
                        export(
                                "past double -30 2 90 booked",
                                "in double -1 9 100 booked",
                                "moves double 10 2 100 booked",
                                "goes suite 10 3 250 booked",
                                "lost suite 12 1 250 booked",
                                "no double 11 1 50 rejected")))
                .isEqualTo(Map.of("booked", 4, "turnedAway", 1));

        Path later = export(
                "past double -30 2 90 booked",
                "in double -1 4 100 booked",
                "moves suite 24 5 300 booked",
                "goes suite 10 3 250 cancelled",
                "no double 11 1 50 rejected",
                "new double 3 1 80 booked");
        assertThat(live.bookgate("load", network, later, "--as-of=" + today, "--dry-run")
                        .out())
                .contains("1 \"suite\" from " + today.plusDays(24))
                .doesNotContain("n-r1");
        assertThat(load(network, later, "--sync", "--cancel-missing"))
                .isEqualTo(Map.of("booked", 1, "cancelled", 2, "amended", 2, "known", 2));
        assertThat(load(network, later, "--sync")).isEqualTo(Map.of("known", 5));
        assertThat(live.bookgate("audit", "--network", "synced", "--wait", "2m").out())
                .contains("No faults.");
    }

    @Test
    void aNoShowIsReportedOnceItIsDueAndReinstatedWhenItIsBookedAgain() throws IOException {
        Path network = network("missed", "fcfs");
        Path missed =
                export("one double 0 1 100 no-show", "long double 0 3 100 no-show", "early suite 5 2 200 no-show");
        assertThat(live.bookgate("load", network, missed, "--as-of=" + today).out())
                .contains("so they keep their rooms: \"early\" arriving " + today.plusDays(5) + ".");

        Path again = export("one double 0 1 100 booked", "long double 0 3 100 booked", "early suite 5 2 200 booked");
        assertThat(load(network, again, "--sync")).isEqualTo(Map.of("reinstated", 2, "known", 1));
        assertThat(load(network, again, "--sync")).isEqualTo(Map.of("known", 3));

        load(network, export("long double 0 3 100 no-show"), "--sync");
        assertThat(live.bookgate("load", network, export("long double 0 3 100 booked"), "--as-of=" + today, "--dry-run")
                        .out())
                .containsPattern("reinstate +" + today + " +long +a no-show on the books");
    }

    @Test
    void aReplayThroughTheControllerDecidesAsTheOfflineOneDoes() throws IOException {
        Random random = new Random(5);
        StringBuilder csv = new StringBuilder(HEADINGS);
        for (int i = 0; i < 90; i++) {
            LocalDate arrival = LocalDate.of(2025, 12, 15).plusDays(random.nextInt(21));
            csv.append(String.join(
                            ",",
                            "s" + i,
                            i % 4 == 0 ? "suite" : "double",
                            arrival.toString(),
                            "" + (1 + random.nextInt(5)),
                            "" + (40 + random.nextInt(200)),
                            arrival.minusDays(random.nextInt(12)).toString(),
                            i % 7 == 0 ? "cancelled" : i % 11 == 0 ? "no-show" : "booked"))
                    .append('\n');
        }
        Path decisions = folder.resolve("decisions.csv");
        Object[] command = {
            "replay",
            network("tried", "dlp"),
            Files.writeString(folder.resolve("h.csv"), csv),
            "--policies=dlp",
            "--decisions",
            decisions
        };

        Run offline = Run.bookgate(command);
        List<String> expected = Files.readAllLines(decisions);
        assertThat(expected).anyMatch(line -> line.endsWith("bid-price"));
        assertThat(live.bookgate(command).out()).isEqualTo(offline.out());
        assertThat(Files.readAllLines(decisions)).isEqualTo(expected);
    }
}
