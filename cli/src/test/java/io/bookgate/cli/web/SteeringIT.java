package io.bookgate.cli.web;

import static io.bookgate.cli.web.Client.flight;
import static io.bookgate.cli.web.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.cli.Compaction;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.broker.Ports;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What an analyst does over HTTP. */
class SteeringIT {
    private static final String LEARNING = """
            id: %s
            resources: [{id: seats, capacity: 20, ceiling: 40}]
            classes:
              - {id: flex, fare: 100, routes: [[seats]], demand: {mean: 10}}
              - {id: saver, fare: 40, routes: [[seats]], demand: {mean: 40}}
            """;

    private static Deployment deployment;
    private static Client api;

    @BeforeAll
    static void start() {
        int port = Ports.free();
        deployment = new Deployment(settings -> settings.httpPort(port));
        api = Client.of(deployment.controller());
    }

    @AfterAll
    static void stop() {
        deployment.close();
    }

    private static JsonNode controls(String path, Predicate<JsonNode> wanted) {
        return await().atMost(Deployment.PATIENCE).until(() -> api.get(path), wanted);
    }

    @Test
    void tenOfTenSellsTwoMoreAtTwelveAndIsOversoldAtEight() {
        String periods = api.publish(flight("twelve", 10)) + "/periods/";
        String capacity = "{'resources':{'seats':{'capacity':%d}}}";
        for (String period : List.of(periods + "raised", periods + "lowered")) {
            assertThat(api.book(period, "ten", "flex", 10).verdict()).isEqualTo("accepted");
            assertThat(api.book(period, "early", "flex", 1).verdict()).isEqualTo("ceiling");
        }

        api.send("PUT", periods + "raised/overrides", capacity.formatted(12)).ok();
        assertThat(Stream.of("11", "12", "13")
                        .map(id -> api.book(periods + "raised", id, "flex", 1).verdict()))
                .containsExactly("accepted", "accepted", "ceiling");

        api.send("PUT", periods + "lowered/overrides", capacity.formatted(8)).ok();
        assertThat(api.get(periods + "lowered/availability").at("/resources/seats"))
                .isEqualTo(json("{'sold':10,'oversoldBy':2}"));
        assertThat(api.get(periods + "lowered/bookings/ten").get("status").asText())
                .isEqualTo("accepted");

        api.send("PUT", periods + "raised/overrides", capacity.formatted(8)).ok();
        assertThat(api.get(periods + "raised/availability")
                        .at("/resources/seats/oversoldBy")
                        .asInt())
                .isEqualTo(4);
        assertThat(api.send("DELETE", periods + "raised/overrides", "").status())
                .isEqualTo(204);
        assertThat(api.get(periods + "raised/availability")
                        .at("/resources/seats/oversoldBy")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void overridesAreSignedMakeThePeriodBeSolvedAgainAndSurviveARefitAndARestart() {
        String network = api.publish(LEARNING.formatted("lasting"));
        String period = network + "/periods/big";
        int usual = controls(network + "/limits", each -> each.get("version").asInt() > 0)
                .at("/limits/saver")
                .asInt();
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);

        JsonNode signed = api.send("PUT", period + "/overrides", "{'resources':{'seats':{'capacity':35}},'by':'desk'}")
                .ok();
        api.send("PUT", network + "/overrides", "{'limits':{'flex':12}}").ok();

        assertThat(signed.get("by").asText()).isEqualTo("desk");
        assertThat(Instant.parse(signed.get("at").asText())).isBetween(before, Instant.now());
        JsonNode own = controls(network + "/limits?period=big", each -> each.has("period"));
        assertThat(own.at("/limits/saver").asInt()).isGreaterThan(usual + 8);

        api.send("PUT", network + "/periods/past/demand", "{'demand':{'flex':11,'saver':42}}")
                .ok();
        controls(network + "/limits", each -> each.get("aggregates").asInt() == 1);
        deployment.restart();

        assertThat(api.get(period + "/overrides")).isEqualTo(signed);
        assertThat(api.get(period).at("/resources/0/ceiling").asInt()).isEqualTo(70);
        assertThat(api.get(network + "/limits").get("manual")).isEqualTo(json("{'flex':12}"));
        assertThat(api.book(period, "A", "flex", 13).verdict()).isEqualTo("override");
        assertThat(api.get(network + "/limits/history").findValuesAsText("aggregates"))
                .startsWith("0")
                .endsWith("1");
    }

    @Test
    void aPeriodsLimitBeatsTheNetworksAndNullLiftsIt() {
        String network = api.publish(flight("manual", 10));
        api.send("PUT", network + "/overrides", "{'limits':{'saver':0}}").ok();
        api.send("PUT", network + "/periods/sale/overrides", "{'limits':{'saver':null}}")
                .ok();

        assertThat(api.book(network + "/periods/usual", "A", "saver", 1).verdict())
                .isEqualTo("override");
        assertThat(api.book(network + "/periods/sale", "B", "saver", 1).verdict())
                .isEqualTo("accepted");
        api.send("DELETE", network + "/overrides", "");
        assertThat(api.get(network + "/overrides").get("limits")).isEmpty();
        assertThat(api.book(network + "/periods/usual", "C", "saver", 1).verdict())
                .isEqualTo("accepted");
        assertThat(api.get(network + "/decisions").findValuesAsText("id")).containsExactly("C", "B", "A");
    }

    @Test
    void aChangeIsPreviewedRetriedRefusedAndUndoneAsOne() {
        String network = api.publish(flight("recorded", 10) + "schedule: [{}]\n");
        LocalDate first = LocalDate.now(ZoneOffset.UTC).plusDays(10);
        String week = network + "/changes?from=" + first + "&to=" + first.plusDays(6);
        String day = network + "/periods/" + first;
        String capacity = "'overrides':{'resources':{'seats':{'capacity':%d}}}";
        String seen = api.send("POST", week + "&dryRun=true", "{" + capacity.formatted(8) + "}")
                .ok()
                .get("seen")
                .asText();
        api.send("PATCH", day + "/overrides", "{'resources':{'seats':{'capacity':6}},'by':'bob'}")
                .ok();

        Client.Answer stale = api.send("POST", week, "{'seen':'" + seen + "'," + capacity.formatted(8) + "}");
        assertThat(stale.problem(409)).startsWith("\"bob\" has set resources/seats/capacity to 6 for " + first);
        assertThat(stale.json().at("/conflicts/0/value").asInt()).isEqualTo(6);

        String body = "{'id':'w','by':'ana'," + capacity.formatted(8) + "}";
        JsonNode made = api.send("POST", week, body).ok().get("change");
        assertThat(made.get("periods").asInt()).isEqualTo(7);
        assertThat(made.at("/settings/0/replaced/0/by").asText()).isEqualTo("bob");
        assertThat(api.send("POST", week, body).ok().get("change")).isEqualTo(made);
        assertThat(api.send("POST", week, body.replace("8", "9")).problem(409)).contains("Use a new id");
        assertThat(api.send("POST", week, "{" + capacity.formatted(8) + "}")
                        .ok()
                        .get("change")
                        .isNull())
                .isTrue();
        assertThat(api.once("POST", network + "/changes/w/undo", "", "If-Match", "\"stale\"")
                        .status())
                .isEqualTo(412);

        String closing = "{'overrides':{'limits':{'saver':0}}}";
        assertThat(api.send("POST", network + "/preview?period=" + first, closing)
                        .ok()
                        .at("/periods/0/closes"))
                .isEqualTo(json("['saver']"));
        assertThat(api.send("POST", network + "/preview?undo=w", "").ok().get("periods"))
                .hasSize(7);
        assertThat(api.send("POST", network + "/preview?remove=w&period=" + first, "{}")
                        .ok()
                        .get("periods"))
                .hasSize(1);

        for (int attempt = 0; attempt < 2; attempt++) {
            api.send("POST", network + "/changes/w/undo", "{'id':'u','by':'ana'}")
                    .ok();
        }
        assertThat(api.get(day + "/overrides")
                        .at("/setBy/resources~1seats~1capacity/by")
                        .asText())
                .isEqualTo("bob");
        assertThat(api.get(network + "/changes/w").at("/endedBy/id").asText()).isEqualTo("u");
        assertThat(api.get(network + "/settings").get("entries").findValuesAsText("by"))
                .containsExactly("bob");
        assertThat(api.send("GET", network + "/changes/none", "").problem(404)).contains("no change \"none\"");
        assertThat(api.send("POST", week, "{'id':'a b'}").problem(400)).contains("id is \"a b\"");
        assertThat(api.send("POST", week, "{'stopSale':true}").problem(400)).contains("stopSale");
    }

    @Test
    void theRecordOfChangesOutlastsCompactionAndTheInstanceThatKeptIt() throws Exception {
        String network = api.publish(
                "id: inn\nstays: {roomTypes: [{id: double, rooms: 5, rate: 100}, {id: suite, rooms: 2, rate: 200}]}");
        LocalDate first = LocalDate.now(ZoneOffset.UTC).plusDays(10);
        String summer = "?from=" + first + "&to=" + first.plusDays(91);
        String night = network + "/periods/" + first;
        api.send("PATCH", network + "/nights" + summer, "{'minNights':2,'by':'ana'}")
                .ok();
        api.send("POST", network + "/changes" + summer, "{'id':'longer','by':'bob','nights':{'minNights':3}}")
                .ok();
        api.send("PUT", network + "/overrides", "{'stopSale':true,'by':'cat'}").ok();
        assertThat(api.send("DELETE", network + "/overrides?by=dan", "").status())
                .isEqualTo(204);
        JsonNode before = api.get(network + "/changes");
        assertThat(before.get("entries"))
                .extracting(entry ->
                        entry.get("by").asText() + " " + entry.get("state").asText())
                .containsExactly("dan in-force", "cat removed", "bob in-force", "ana replaced");
        assertThat(((ObjectNode) before.at("/changes/0").deepCopy())
                        .without(List.of("at", "change"))
                        .toString())
                .isEqualTo("{\"by\":\"dan\",\"period\":null,\"setting\":\"stopSale\",\"from\":true,\"to\":null}");

        Compaction.compact(deployment.topics().overrides());
        deployment.restartWith(deployment.stateDir().resolveSibling("other"));

        assertThat(api.get(network + "/changes")).isEqualTo(before);
        api.send("POST", network + "/changes/longer/undo", "").ok();
        assertThat(api.get(night + "/overrides").get("nights"))
                .isEqualTo(json("{'double':{'minNights':2},'suite':{'minNights':2}}"));
        JsonNode left = api.get(network + "/settings?period=" + first).at("/entries/0");
        assertThat(left.get("by").asText()).isEqualTo("ana");
        api.send("POST", network + "/changes/" + left.get("id").asText() + "/remove?roomType=suite", "")
                .ok();
        assertThat(api.get(network + "/settings").at("/entries/0/settings"))
                .isEqualTo(json("[{'setting':'minNights','roomTypes':['double'],'value':2,'periods':92,'inForce':92,"
                        + "'replaced':[]}]"));
    }

    @Test
    void whatHasLiveBookingsCannotBeRemoved() {
        String network = api.publish(flight("changing", 10));
        String period = network + "/periods/p";
        String withoutSaver = flight("changing", 10).replace("saver", "promo");
        String otherSeats = flight("changing", 10).replace("seats", "berths");
        api.book(period, "A", "saver", 1).ok();

        assertThat(api.send("PUT", network, withoutSaver).problem(409)).contains("Class \"saver\"", "period p");
        assertThat(api.send("PUT", network, otherSeats).problem(409)).contains("Resource \"seats\"");
        assertThat(api.send("DELETE", network, "").problem(409)).contains("force=true");
        assertThat(api.send("PUT", network, flight("other", 10)).problem(400)).contains("the route says");

        api.publish(flight("changing", 15).replace("flex", "first"));
        assertThat(api.get(period + "/availability")
                        .at("/classes/first/available")
                        .asInt())
                .isEqualTo(14);
        api.send("DELETE", period + "/bookings/A", "").ok();
        api.publish(withoutSaver);
        api.book(period, "B", "promo", 1).ok();
        api.send("POST", period + "/close", "").ok();
        api.publish(otherSeats);
    }

    @Test
    void aDeletedNetworkTakesItsBookingsWithIt() {
        String network = api.publish(flight("gone", 10));
        api.book(network + "/periods/p", "A", "flex", 4).ok();
        assertThat(api.get("/v1/networks").findValuesAsText("id")).contains("gone");

        assertThat(api.send("DELETE", network + "?force=true", "").status()).isEqualTo(204);

        api.send("GET", network, "").problem(404);
        assertThat(api.get("/v1/networks").findValuesAsText("id")).doesNotContain("gone");
        api.publish(flight("gone", 10));
        assertThat(api.get(network + "/periods/p/availability")
                        .at("/classes/flex/available")
                        .asInt())
                .isEqualTo(10);
    }

    @Test
    void noShowsReportedAfterACloseTeachTheNetworkToOverbook() {
        String network = api.publish(LEARNING.formatted("absent").replace("mean: 40", "mean: 0"));
        String period = network + "/periods/p";
        api.send("PUT", period + "/demand", "{'demand':{'flex':60,'saver':0}}").ok();
        api.send("POST", period + "/bookings", "{'id':'here','class':'flex','quantity':30,'force':true}")
                .ok();
        api.send("POST", period + "/bookings", "{'id':'away','class':'flex','quantity':30,'force':true}")
                .ok();
        assertThat(api.send("POST", period + "/close", "").verdict()).isEqualTo("closed");
        controls(network + "/limits", each -> each.get("aggregates").asInt() == 1);
        String next = network + "/periods/next/availability";
        assertThat(api.get(next).at("/classes/flex/available").asInt()).isLessThanOrEqualTo(21);

        assertThat(api.send("POST", period + "/bookings/away/no-show", "").verdict())
                .isEqualTo("accepted");

        assertThat(api.get(period + "/bookings/away").get("status").asText()).isEqualTo("no-show");
        assertThat(api.send("POST", period + "/bookings/nobody/no-show", "").verdict())
                .isEqualTo("unknown-booking");
        assertThat(api.book(period, "late", "flex", 1).verdict()).isEqualTo("period-closed");
        assertThat(api.send("PUT", period + "/overrides", "{'limits':{'flex':1}}")
                        .problem(409))
                .contains("closed");
        controls(next, each -> each.at("/classes/flex/available").asInt() > 23);
    }

    @Test
    void closeAfterClosesAPeriodThatNobodyIsAskingAbout() {
        String network = api.publish(flight("clock", 10) + "closeAfter: never\n");
        api.book(network + "/periods/2020-01-01", "A", "flex", 1).ok();
        String ahead = LocalDate.now(ZoneOffset.UTC).plusYears(2).toString();
        api.book(network + "/periods/" + ahead, "A", "flex", 1).ok();

        api.publish(flight("clock", 10) + "closeAfter: PT1H\n");

        controls(
                network + "/periods/2020-01-01",
                each -> each.get("status").asText().equals("closed"));
        assertThat(api.get(network + "/periods?status=open").findValuesAsText("period"))
                .containsExactly(ahead);
    }

    @Test
    void periodsAreListedInTheirNaturalOrderAPageAtATime() {
        String periods = api.publish(flight("listed", 10)) + "/periods";
        for (int week : new int[] {10, 9, 11}) {
            api.book(periods + "/week-" + week, "A", "saver", week - 8).ok();
        }
        api.send("POST", periods + "/week-9/close", "{'showUpsKnown':true}").ok();

        JsonNode page = api.get(periods + "?limit=2");
        assertThat(page.findValuesAsText("period")).containsExactly("week-9", "week-10");
        assertThat(page.findValuesAsText("revenue")).containsExactly("40", "80");
        JsonNode rest = api.get(periods + "?limit=2&after=" + page.get("next").asText());
        assertThat(rest.findValuesAsText("period")).containsExactly("week-11");
        assertThat(rest.get("next").isNull()).isTrue();
        assertThat(api.get(periods + "?status=closed").findValuesAsText("period"))
                .containsExactly("week-9");
        assertThat(api.get(periods + "?order=desc&after=week-11").findValuesAsText("period"))
                .containsExactly("week-10", "week-9");
    }
}
