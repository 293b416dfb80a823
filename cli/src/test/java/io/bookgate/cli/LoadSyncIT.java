package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.client.Clients;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.controller.kafka.Application;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nightly exports against a running controller. */
class LoadSyncIT {
    private static final String HEADINGS = "id,period,class,booked_at,quantity,status\n";
    private static Deployment live;
    private final Year nextYear = Year.now(ZoneOffset.UTC).plusYears(1);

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

    /** Puts the dates in the coming year, since neither the past nor the far future is on sale. */
    private String dated(String text) {
        return text.replace("YYYY", nextYear.toString());
    }

    private Run load(String network, String rows, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("n.yaml"), "id: " + network + """

                resources: [{id: seats, capacity: 9}]
                classes: [{id: y, fare: 50, routes: [[seats]]}]
                """);
        Path history = Files.writeString(
                folder.resolve("h.csv"), HEADINGS + dated(rows).replace(",y,", ",y,2026-01-01,"));
        return live.bookgate(Stream.concat(Stream.of("load", file, history, "--as-of=2026-02-01"), Stream.of(flags))
                .toArray());
    }

    private List<String> books(String id) {
        Network network =
                NetworkFile.read(folder.resolve("n.yaml")).toBuilder().id(id).build();
        return StoredBooks.read(new Clients(TestKafka.config()), Application.GATE.changelog(live.topics()), network)
                .bookings()
                .stream()
                .flatMap(entry -> entry.booking().parts().stream()
                        .map(part -> entry.id() + " " + part.period() + " " + part.quantity()))
                .sorted()
                .toList();
    }

    /** The gate commits its changelog and its answers together, but a reader may see either first. */
    private void assertBooks(String network, String... expected) {
        await().atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(books(network))
                        .containsExactlyElementsOf(
                                Stream.of(expected).map(this::dated).toList()));
    }

    @Test
    void syncAmendsReinstatesAndMovesAndAPlainLoadOnlyNamesThose() throws IOException {
        String first = """
                back,YYYY-06-01,y,1,cancelled
                grows,YYYY-06-01,y,2,booked
                moves,YYYY-06-02,y,3,booked
                """;
        String second = """
                back,YYYY-06-01,y,1,booked
                grows,YYYY-06-01,y,12,booked
                moves,YYYY-06-03,y,3,booked
                """;
        assertThat(load("nightly", first).code()).isZero();
        Run listed = load("nightly", second, "--sync", "--dry-run", "--format=json");
        assertThat(listed.json().findValuesAsText("change")).containsExactly("reinstate", "amend", "move");
        Run plain = load("nightly", second);
        assertThat(plain.code()).isEqualTo(1);
        assertThat(plain.err())
                .contains(
                        "\"back\"",
                        "\"grows\"",
                        dated("\"moves\" in YYYY-06-03: on the books in YYYY-06-02"),
                        "--sync");
        assertBooks("nightly", "grows YYYY-06-01 2", "moves YYYY-06-02 3");

        Run synced = load("nightly", second, "--sync", "--format=json");
        assertThat(Stream.of("amended", "reinstated", "moved")
                        .map(name -> synced.json().get(name).asInt()))
                .containsExactly(1, 1, 1);
        assertBooks("nightly", "back~2 YYYY-06-01 1", "grows YYYY-06-01 12", "moves YYYY-06-03 3");
        assertThat(load("nightly", second, "--format=json").json().get("known").asInt())
                .isEqualTo(3);

        assertThat(load("nightly", first, "--sync").code()).isZero();
        assertBooks("nightly", "grows YYYY-06-01 2", "moves~2 YYYY-06-02 3");
    }

    @Test
    void whatTheExportLacksIsCancelledOnlyOnRequestWithinItsDatesAndNeverForABadRow() throws IOException {
        String kept = "a,YYYY-06-01,y,1,booked\nc,YYYY-06-03,y,1,booked\n";
        load("partial", kept + "b,YYYY-06-02,y,1,booked\nd,YYYY-06-04,y,1,booked\n");
        Run named = load("partial", kept, "--sync");
        assertThat(named.code()).isZero();
        assertThat(named.out()).contains(dated("\"b\" in YYYY-06-02"), dated("\"d\" in YYYY-06-04"));
        Run unsafe = load(
                "partial",
                kept + "b,YYYY-06-02,y,one,booked\n",
                "--cancel-missing",
                "--bad-rows=" + folder.resolve("bad.csv"));
        assertThat(unsafe.code()).isEqualTo(2);
        assertThat(books("partial")).hasSize(4);
        load("partial", kept, "--sync", "--cancel-missing");
        assertBooks("partial", "a YYYY-06-01 1", "c YYYY-06-03 1", "d YYYY-06-04 1");
    }

    @Test
    void aRowThatGainsAnIdIsNotBookedAgain() throws IOException {
        load("nameless", ",YYYY-06-01,y,2,booked\n");
        Run again = load("nameless", "a,YYYY-06-01,y,2,booked\nb,YYYY-06-01,y,2,booked\n", "--format=json");
        assertThat(Stream.of("known", "booked")
                        .map(name -> again.json().get(name).asInt()))
                .containsExactly(1, 1);
    }

    @Test
    void aLaterDraftOfAHotelLoadsThoughItsRatesAndRoomsHaveMoved() throws IOException {
        String stays = "id,arrival,nights,rate,booked_at\na,YYYY-06-01,1,50,2026-01-01\nb,YYYY-06-06,3,70,2026-01-01\n";
        Path network = folder.resolve("inn.yaml");

        for (String export : List.of(stays, stays + "c,YYYY-06-01,1,200,2026-01-09\nd,YYYY-06-02,2,300,2026-01-09\n")) {
            Path file = Files.writeString(folder.resolve("inn.csv"), dated(export), UTF_8);
            Files.writeString(network, Run.bookgate("init", "--stays", file).out());
            Run load = live.bookgate("load", network, file, "--as-of=2026-02-01", "--format=json");
            assertThat(load.code()).as(load.err()).isZero();
            assertThat(load.json().get("booked").asInt()).isEqualTo(2);
        }
    }
}
