package io.bookgate.cli.web;

import static io.bookgate.cli.web.Client.flight;
import static io.bookgate.cli.web.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import java.net.URLEncoder;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a shop does over HTTP. */
class SellingIT {
    @SuppressWarnings("TimeInStaticInitializer") // The gate goes by the real clock, so the dates must lie ahead of it.
    private static final int YEAR = Year.now(ZoneOffset.UTC).getValue() + 2;

    private static Deployment deployment;
    private static Client api;

    @BeforeAll
    static void start() {
        deployment = new Deployment();
        api = Client.of(deployment.controller());
    }

    @AfterAll
    static void stop() {
        deployment.close();
    }

    @Test
    void thirtyTwoClientsRacingForFiftyPlacesSellExactlyFifty() throws Exception {
        Race.sellsExactlyFifty(api, api, api.publish(flight("race", 50)) + "/periods/p");
    }

    @Test
    void theAnswerIsTheRecordOnTheDecisionsTopicAndEchoesTheCallersCorrelationId() {
        String period = api.publish(flight("echo", 5)) + "/periods/p";

        Client.Answer first = api.send("POST", period + "/bookings", "{'id':'A','class':'flex','correlationId':'one'}");
        JsonNode again = api.send("POST", period + "/bookings", "{'id':'A','class':'flex','correlationId':'two'}")
                .ok();

        assertThat(first.ok().get("correlationId").asText()).isEqualTo("one");
        assertThat(again.get("correlationId").asText()).isEqualTo("two");
        assertThat(again.get("repeat").asBoolean()).isTrue();
        assertThat(api.book(period, "A", "flex", 2).verdict()).isEqualTo("id-conflict");
        await().atMost(Deployment.PATIENCE)
                .pollInSameThread()
                .until(() -> deployment.next(deployment.topics().decisions(), 1).stream()
                        .anyMatch(record -> new String(record.value(), UTF_8).equals(first.body())));
    }

    @Test
    void everyReadAfterAnAnswerShowsIt() {
        String period = api.publish(flight("reads", 20)) + "/periods/p";
        JsonNode unopened = api.get(period + "/availability");
        assertThat(unopened.get("status").asText()).isEqualTo("unopened");
        assertThat(unopened.at("/classes/flex")).isEqualTo(json("{'available':20,'sold':0,'fare':100}"));

        for (int sold = 1; sold <= 20; sold++) {
            assertThat(api.book(period, "B" + sold, "flex", 1).verdict()).isEqualTo("accepted");
            assertThat(api.get(period + "/availability")
                            .at("/classes/saver/available")
                            .asInt())
                    .isEqualTo(20 - sold);
        }
        assertThat(api.book(period, "late", "flex", 1).verdict()).isEqualTo("ceiling");
        assertThat(api.get(period + "/bookings/late").get("status").asText()).isEqualTo("rejected");

        assertThat(api.send("DELETE", period + "/bookings/B1", "").verdict()).isEqualTo("cancelled");
        assertThat(api.send("DELETE", period + "/bookings/B1", "")
                        .ok()
                        .get("repeat")
                        .asBoolean())
                .isTrue();
        assertThat(api.get(period + "/bookings/B1").get("status").asText()).isEqualTo("cancelled");
        assertThat(api.get(period + "/availability").at("/resources/seats"))
                .isEqualTo(json("{'sold':19,'oversoldBy':0}"));
    }

    @Test
    void onlyAnIncreaseIsJudgedAndARejectionKeepsTheOriginal() {
        String period = api.publish(flight("amend", 5)) + "/periods/p";
        String booking = period + "/bookings/A";
        api.book(period, "A", "saver", 2).ok();

        assertThat(api.send("PATCH", booking, "{'changeId':'1','quantity':5}").verdict())
                .isEqualTo("accepted");
        assertThat(api.send("PATCH", booking, "{'changeId':'2','quantity':6}").verdict())
                .isEqualTo("ceiling");
        assertThat(api.get(booking).get("quantity").asInt()).isEqualTo(5);

        api.send("PUT", period + "/overrides", "{'resources':{'seats':{'capacity':1}}}")
                .ok();
        assertThat(api.send("PATCH", booking, "{'changeId':'less','quantity':3}")
                        .verdict())
                .isEqualTo("accepted");
        assertThat(api.send("PATCH", booking, "{'changeId':'1','quantity':5}")
                        .ok()
                        .get("repeat")
                        .asBoolean())
                .isTrue();
        assertThat(api.send("PATCH", booking, "{'changeId':'3','class':'flex'}").verdict())
                .isEqualTo("accepted");
        assertThat(api.get(period + "/availability").get("classes"))
                .isEqualTo(json("{'flex':{'available':0,'sold':3,'fare':100,'reason':'ceiling'},"
                        + "'saver':{'available':0,'sold':0,'fare':40,'reason':'ceiling'}}"));
    }

    @Test
    void aBookingInPartsIsAcceptedAndCancelledWhole() {
        String periods = api.publish(flight("trip", 3)) + "/periods/";
        String trip =
                "{'id':'%s','parts':[{'class':'flex','quantity':2},{'period':'back','class':'saver','quantity':%d}]}";

        assertThat(api.send("POST", periods + "out/bookings", trip.formatted("big", 4))
                        .verdict())
                .isEqualTo("ceiling");
        assertThat(api.get(periods + "out").get("sold").asInt()).isZero();
        assertThat(api.send("POST", periods + "out/bookings", trip.formatted("T", 3))
                        .verdict())
                .isEqualTo("accepted");
        assertThat(api.get(periods + "out/bookings/T").findValuesAsText("class"))
                .containsExactly("flex", "saver");
        assertThat(api.get(periods + "back").get("sold").asInt()).isEqualTo(3);

        assertThat(api.send("DELETE", periods + "out/bookings/T", "").verdict()).isEqualTo("cancelled");
        assertThat(api.get(periods + "out").get("sold").asInt()).isZero();
        assertThat(api.get(periods + "back").get("sold").asInt()).isZero();
    }

    @Test
    void cargoIsSoldAmendedAndOverriddenByWeightAndVolume() {
        String period = api.publish("""
                id: hold
                policy: fcfs
                resources: [{id: belly, capacity: {weight: 100, volume: 50}}]
                classes: [{id: box, rate: 2, size: {weight: 10, volume: 5}, routes: [[belly]]}]
                """) + "/periods/p";

        api.send("POST", period + "/bookings", "{'id':'A','class':'box','weight':60.5,'volume':10}")
                .ok();
        assertThat(api.once("PATCH", period + "/bookings/A", "{\"weight\":101}").problem(400))
                .contains("changeId");
        assertThat(api.send("PATCH", period + "/bookings/A", "{'changeId':'1','weight':101}")
                        .verdict())
                .isEqualTo("ceiling");
        assertThat(api.send("PATCH", period + "/bookings/A", "{'changeId':'2','volume':40}")
                        .verdict())
                .isEqualTo("accepted");
        assertThat(api.get(period + "/availability")
                        .at("/classes/box/available")
                        .asInt())
                .isEqualTo(2);

        assertThat(api.send("PUT", period + "/overrides", "{'resources':{'belly':{'capacity':9}}}")
                        .problem(400))
                .contains("weight");
        api.send("PUT", period + "/overrides", "{'resources':{'belly':{'capacity':{'weight':60,'volume':50}}}}")
                .ok();
        assertThat(api.get(period + "/availability").at("/resources/belly"))
                .isEqualTo(json("{'sold':{'weight':60.5,'volume':40},'oversoldBy':{'weight':0.5,'volume':0}}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/b",
                "/",
                "a b+c",
                "São Tomé 東京 🚢",
                "100%2F",
                "a?b#c;d=e",
                "back\\slash",
                "a\nb",
                "../x",
                "{id}",
                "nul\0",
                "\0",
                "\t\r\u007f\u0085",
                " ",
                ".",
                "..",
                "%",
                "%2B",
                "%00",
                ";x",
                "no-show"
            })
    void anyIdWorksInAPath(String id) {
        String period = api.publish(flight("ids", 50)) + "/periods/" + YEAR + "-03-14T08:30";
        String booking = period + "/bookings/"
                + URLEncoder.encode(id, UTF_8).replace("+", "%20").replace(".", "%2E");
        api.book(period, id, "flex", 1).ok();

        assertThat(api.get(booking).get("id").asText()).isEqualTo(id);
        assertThat(api.send("PATCH", booking, "{'changeId':'1','quantity':2}").verdict())
                .isEqualTo("accepted");
        assertThat(api.send("DELETE", booking, "").verdict()).isEqualTo("cancelled");
    }

    @Test
    void everyRouteTakesAPeriodInAnySpelling() {
        String network = api.publish(flight("spelt", 4) + "timeZone: Europe/Berlin\n");
        String local = network + "/periods/" + YEAR + "-07-06T01:00";
        String plus = local + "+02:00";
        String escaped = local + ":00%2B02:00";
        JsonNode overrides = api.send("PUT", plus + "/overrides", "{'resources':{'seats':{'capacity':3}}}")
                .ok();
        assertThat(overrides.get("period").asText()).isEqualTo(YEAR + "-07-05T23:00:00Z");

        assertThat(api.book(local, "A", "flex", 3).verdict()).isEqualTo("accepted");
        Client.Answer late = api.book(escaped, "B", "flex", 1);
        assertThat(late.verdict()).isEqualTo("ceiling");
        assertThat(late.ok().get("period").asText()).isEqualTo(YEAR + "-07-06T01:00:00+02:00");
        assertThat(api.get(plus + "/bookings/A").get("quantity").asInt()).isEqualTo(3);
        assertThat(api.get(local + "/overrides")).isEqualTo(overrides);
        assertThat(api.get(plus).get("overridden").asBoolean()).isTrue();
        assertThat(api.get(network + "/periods").findValuesAsText("period")).containsExactly(YEAR + "-07-06T01:00");
        assertThat(api.get(network + "/periods?after=" + YEAR + "-07-06T01:00+02:00")
                        .get("periods"))
                .isEmpty();

        api.send("DELETE", local + "/overrides", "");
        assertThat(api.get(escaped + "/availability")
                        .at("/classes/flex/available")
                        .asInt())
                .isEqualTo(1);
        api.send("POST", escaped + "/close", "").ok();
        assertThat(api.send("PUT", plus + "/demand", "{'demand':{'flex':9}}")
                        .ok()
                        .get("period")
                        .asText())
                .isEqualTo(YEAR + "-07-06T01:00");
        assertThat(api.book(network + "/periods/2027-02-30", "C", "flex", 1).verdict())
                .isEqualTo("invalid");
        assertThat(api.send("GET", network + "/periods/2027-02-30", "").problem(400))
                .contains("no such date");
    }

    @Test
    void aBookedClassMayGainARouteAndMayNotLoseOne() {
        String yaml = """
                id: routed
                resources: [{id: x, capacity: 4}, {id: z, capacity: 4}]
                classes: [{id: flex, fare: 9, routes: %s}]
                """;
        String network = api.publish(yaml.replace("%s", "[[x]]"));
        api.book(network + "/periods/p", "A", "flex", 1).ok();

        assertThat(api.send("PUT", network, yaml.replace("%s", "[[z]]")).problem(409))
                .contains("must keep its routes");
        api.send("PUT", network, yaml.replace("%s", "[[z], [x]]")).ok();
        api.send("DELETE", network + "/periods/p/bookings/A", "").ok();
        api.send("PUT", network, yaml.replace("%s", "[[z]]")).ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            POST | errors/periods/p/bookings | {'id':'A','clas':'flex'}                   | 400 | Did you mean "class"?
            POST | errors/periods/p/bookings | {'id':'A','class':'flex','quantity':0}     | 400 | quantity
            POST | errors/periods/p/bookings | {'class':'flex'}                           | 400 | id
            POST | errors/periods/p/bookings | {'id':'A','class':'flex','period':'q'}     | 400 | the route says "p"
            POST | errors/periods/p/bookings | id=A&class=flex                            | 400 | JSON
            PUT  | errors/periods/p/overrides | {'limits':{'savr':0}}                     | 400 | Did you mean "saver"?
            PUT  | errors/periods/p/overrides | {'resources':{'seat':{'capacity':1}}}     | 400 | Did you mean "seats"?
            PUT  | errors/overrides          | {'resources':{'seats':{'capacity':1}}}     | 400 | without a period
            PUT  | errors/periods/p/demand   | {'demand':{'flx':3}}                       | 400 | Did you mean "flex"?
            PUT  | errors                    | {'id':'errors'}                            | 400 | resources
            GET  | errors/periods/a%20b/availability              | `` | 400 | period is "a b"
            GET  | errors/periods/p/availability?daysBefore=soon  | `` | 400 | Use a number
            GET  | errors/periods?limit=0                         | `` | 400 | from 1 to 1000
            GET  | errors/periods/p/bookings/%FF                  | `` | 400 | UTF-8
            GET  | errors/periods/p/bookings/none                 | `` | 404 | No booking "none"
            GET  | nowhere/periods/p/availability                 | `` | 404 | no network "nowhere"
            GET  | errors/elsewhere                               | `` | 404 | no route
            POST | errors/overrides                               | `` | 405 | GET, HEAD, PUT, PATCH, DELETE
            """)
    void aMistakeGetsAProblemThatNamesIt(String method, String path, String body, int status, String detail) {
        api.publish(flight("errors", 1));

        assertThat(api.send(method, "/v1/networks/" + path, body).problem(status))
                .contains(detail);
        assertThat(api.get("/v1/networks/errors/periods").get("periods")).isEmpty();
    }

    @Test
    void whileKafkaConfirmsNothingTheOutcomeIsUnknownAndTheSameIdMayBeSentAgain() throws Exception {
        String period = api.publish(flight("unsure", 1000)) + "/periods/p";
        AtomicInteger ids = new AtomicInteger();
        Client.Answer unsure;
        try {
            limitRequestsTo(1);
            unsure = await().atMost(Deployment.PATIENCE)
                    .until(
                            () -> api.once(
                                    "POST",
                                    period + "/bookings",
                                    "{\"id\":\"%d\",\"class\":\"flex\"}".formatted(ids.incrementAndGet())),
                            answer -> answer.json().path("outcome").asText().equals("unknown"));
        } finally {
            limitRequestsTo(1 << 20);
        }

        api.contract().check("POST", period + "/bookings", "", unsure);
        assertThat(unsure.problem(503)).contains("outcome is unknown", "same id");
        assertThat(unsure.header("Retry-After")).isEqualTo("1");
        assertThat(api.book(period, ids.toString(), "flex", 1).verdict()).isEqualTo("accepted");
    }

    private static void limitRequestsTo(int bytes) throws Exception {
        try (Admin kafka = Admin.create(TestKafka.config())) {
            ConfigResource topic = new ConfigResource(
                    ConfigResource.Type.TOPIC, deployment.topics().requests());
            AlterConfigOp change =
                    new AlterConfigOp(new ConfigEntry("max.message.bytes", "" + bytes), AlterConfigOp.OpType.SET);
            kafka.incrementalAlterConfigs(Map.of(topic, List.of(change))).all().get();
        }
    }

    @Test
    void anUnknownNetworkOrClassIsADecisionAndMayBeRetried() {
        String period = "/v1/networks/soon/periods/p";
        assertThat(api.book(period, "A", "flex", 1).verdict()).isEqualTo("unknown-network");
        api.publish(flight("soon", 1));
        assertThat(api.book(period, "A", "first", 1).verdict()).isEqualTo("unknown-class");
        assertThat(api.book(period, "A", "flex", 1).verdict()).isEqualTo("accepted");
    }
}
