package io.bookgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.web.cluster.Dispatcher;
import io.bookgate.web.cluster.Peers;
import io.bookgate.web.console.ConsoleFile;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Endpoint;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.Permission;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every id goes to the instance that owns its network, both straight and through another. */
class PathsTest {
    private static final String PATH = "/v1/networks/{network}/bookings/{id}";

    private static TestServer owner;
    private static TestServer other;

    @BeforeAll
    static void start() {
        owner = new TestServer(
                get("/health/live", Handler.now(call -> TestServer.text("ok").with(Call.APPLICATION, "ours"))),
                get(PATH, Handler.now(call -> TestServer.text("[" + call.segment("id") + "]")))
                        .taking("limit"),
                get(
                        "/console/{file}",
                        Handler.now(call -> TestServer.text("served "
                                + ConsoleFile.named(call.segment("file")).isPresent()))));
        Dispatcher dispatcher = new Dispatcher(
                network -> false,
                network -> Optional.of(new HostInfo("127.0.0.1", owner.port())),
                new Peers("ours"),
                TestServer.roomy(),
                Runnable::run,
                TestServer.PATIENT);
        other = new TestServer(get(PATH, dispatcher.atOwner(Handler.now(call -> TestServer.text("not the owner")))));
    }

    private static Endpoint get(String path, Handler handler) {
        return new Endpoint("GET", path, Permission.READ, 0, handler);
    }

    @AfterAll
    static void stop() {
        other.close();
        owner.close();
    }

    private static void assertArrives(String sent, String id) {
        for (TestServer server : new TestServer[] {owner, other}) {
            assertThat(server.send("GET /v1/networks/n/bookings/" + sent, ""))
                    .as(sent)
                    .endsWith("\r\n[" + id + "]");
        }
    }

    @Test
    void anyEscapedIdArrivesIntact() {
        Stream.concat(
                        IntStream.range(0, 128).mapToObj(Character::toString),
                        Stream.of(
                                "a\0b",
                                "..",
                                "../../../../../../..",
                                "a//b",
                                "%00",
                                "%2B",
                                "%25",
                                "%u0041",
                                "é😀\u0085"))
                .forEach(id -> assertArrives(HexFormat.of().withPrefix("%").formatHex(id.getBytes(UTF_8)), id));
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "..", "a;b=c", ";", "..;", "a+b", "a&b=c", "2027-07-06T01:00+02:00"})
    void whatNeedsNoEscapeArrivesAsItIs(String id) {
        assertArrives(id, id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%", "a%2", "%zz", "%ff", "%C0%AF", "%ED%A0%80", "%u0041", "%-0"})
    void aMalformedEscapeIsRefusedByName(String sent) {
        assertThat(owner.send("GET /v1/networks/n/bookings/" + sent, ""))
                .startsWith("HTTP/1.1 400")
                .contains(sent, "Percent-encode");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"..%2Froutes%2Fopenapi%2Fapi.yaml", "main.js%00", "%2E%2E", "..%5Cmain.js", "../console/main.js"
            })
    void noEscapeLeadsToAFile(String sent) {
        assertThat(owner.send("GET /console/" + sent, "")).containsAnyOf("served false", "HTTP/1.1 404");
    }

    @Test
    void theApiRefusesAQueryThatItCannotReadAndOtherRoutesPassItOver() {
        String booking = "GET /v1/networks/n/bookings/a?";

        assertThat(owner.send(booking + "limit=1&", "")).endsWith("[a]");
        assertThat(owner.send(booking + "limt=1", ""))
                .startsWith("HTTP/1.1 400")
                .contains("limt", "limit");
        assertThat(owner.send(booking + "limit=%zz", ""))
                .startsWith("HTTP/1.1 400")
                .contains("limit=%zz", "Percent-encode");
        assertThat(owner.send("GET /health/live?probe=1", "")).endsWith("ok");
    }

    @Test
    void aSlashAtTheEndMeansNothingAndHeadHasNoBody() {
        assertArrives("a/", "a");
        assertThat(owner.send("HEAD /v1/networks/n/bookings/a", ""))
                .contains("Content-Length: 3")
                .endsWith("\r\n\r\n");
    }
}
