package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Stays, quotes and nights, as a hotel's booking engine calls them. */
class StaysIT {
    @SuppressWarnings("TimeInStaticInitializer") // The gate goes by the real clock, so the dates must lie ahead of it.
    private static final LocalDate SATURDAY =
            LocalDate.now(ZoneOffset.UTC).plusYears(2).with(DayOfWeek.SATURDAY);

    private static final String HOTEL = """
            id: %s
            policy: fcfs
            stays:
              roomTypes: [{id: double, rooms: 2, rate: 110}, {id: suite, rooms: 1, rate: 260}]
            """;

    private static final String UPGRADING = HOTEL.replace("rate: 110", "rate: 110, upgradeTo: [suite]");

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

    private static Client.Answer book(String network, String id, int day, int nights, String more) {
        return api.send(
                "POST",
                network + "/stays",
                "{'id':'" + id + "','roomType':'double','arrival':'" + SATURDAY.plusDays(day) + "','nights':" + nights
                        + more + "}");
    }

    private static String range(int from, int to) {
        return "?from=" + SATURDAY.plusDays(from) + "&to=" + SATURDAY.plusDays(to);
    }

    private static List<Integer> sold(String network) {
        return api.get(network + "/nights" + range(0, 4)).findValues("double").stream()
                .map(rooms -> rooms.get("sold").asInt())
                .toList();
    }

    @Test
    void aChangeOfRoomsNamesItsTypeAndAChangeOfAStayItsChangeId() {
        String network = api.publish(HOTEL.formatted("strict"));
        book(network, "A", 0, 1, "").ok();

        assertThat(api.once("PATCH", network + "/nights" + range(0, 1), "{\"rooms\":30}")
                        .problem(400))
                .contains("without a roomType");
        assertThat(api.once("PATCH", network + "/stays/A", "{\"nights\":2}").problem(400))
                .contains("changeId");
        assertThat(api.get(network + "/nights" + range(0, 0)).findValuesAsText("rooms"))
                .containsExactly("2", "1", "3");
    }

    @Test
    void everyChangeHonoursIfMatch() {
        String hotel = HOTEL.formatted("matched");
        String network = api.publish(hotel);
        String flight = api.publish(Client.flight("flown", 5) + "schedule: [{weekdays: [sat]}]\n");
        record Change(String method, String path, String body) {}
        for (Change change : List.of(
                new Change("PATCH", network + "/nights" + range(0, 1), "{\"minNights\":2}"),
                new Change("PATCH", flight + "/calendar" + range(0, 1), "{\"stopSale\":true}"),
                new Change("PUT", network, hotel.replace("rooms: 2", "rooms: 3")))) {
            String read = api.once("GET", change.path, "").header("ETag");
            api.once(change.method, change.path, change.body, "If-Match", "\"other\"")
                    .problem(412);
            assertThat(api.once("GET", change.path, "").header("ETag")).isEqualTo(read);
            api.once(change.method, change.path, change.body, "If-Match", read).ok();
            api.once(change.method, change.path, change.body, "If-Match", read).problem(412);
        }
        api.once("DELETE", network, "", "If-Match", "\"other\"").problem(412);
        api.once("DELETE", network + "/stays/A", "", "If-Match", "\"other\"").problem(412);
    }

    @Test
    void aStayIsBookedHeldChangedAndEndedByItsIdAlone() {
        String network = api.publish(HOTEL.formatted("inn"));
        assertThat(book(network, "=A", 0, 3, ",'rate':100").body())
                .contains("\"total\":300")
                .doesNotContain("entries", "class");
        book(network, "H", 1, 4, ",'total':500,'expiresIn':'PT10M'").ok();
        assertThat(api.get(network + "/stays/H").get("status").asText()).isEqualTo("held");
        assertThat(api.get(network + "/nights" + range(1, 1)).at("/nights/0/roomTypes/double"))
                .isEqualTo(Client.json(
                        "{'rooms':2,'ceiling':2,'sold':2,'available':0,'upgrades':0,'bidPrice':null,'held':1}"));
        assertThat(api.get(network + "/quote?roomType=double&nights=2&arrival=" + SATURDAY))
                .isEqualTo(Client.json(
                        "{'available':false,'roomType':'double','minTotal':null,'rates':[],'total':null,'reason':'ceiling',"
                                + "'detail':'No room is left for all these nights.','roomsThatFit':0}"));

        assertThat(api.send("POST", network + "/stays/H/confirm", "").verdict()).isEqualTo("accepted");
        assertThat(api.send("PATCH", network + "/stays/=A", "{'changeId':'1','nights':4}")
                        .verdict())
                .isEqualTo("accepted");
        assertThat(sold(network)).containsExactly(1, 2, 2, 2, 1);
        assertThat(api.send("GET", network + "/stays" + range(0, 0) + "&format=csv", "")
                        .body()
                        .lines())
                .last()
                .isEqualTo("'=A,double," + SATURDAY + "," + SATURDAY.plusDays(4) + ",4,1,100,400,accepted,");
        JsonNode first = api.get(network + "/stays" + range(0, 9) + "&limit=1");
        assertThat(api.get(network + "/stays" + range(0, 9) + "&after="
                                + first.get("next").asText())
                        .findValuesAsText("id"))
                .containsExactly("H");
        assertThat(api.send("PUT", network, HOTEL.formatted("inn").replace("double", "twin"))
                        .problem(409))
                .contains("Room type \"double\"");
        api.publish(HOTEL.formatted("inn").replace("110", "900"));

        assertThat(api.send("POST", network + "/stays/H/no-show", "").verdict()).isEqualTo("invalid");
        assertThat(api.send("DELETE", network + "/stays/=A", "").verdict()).isEqualTo("cancelled");
        assertThat(sold(network)).containsExactly(0, 1, 1, 1, 1);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        api.send("POST", network + "/stays", "{'id':'N','roomType':'double','arrival':'" + today + "','nights':4}")
                .ok();
        assertThat(api.send("POST", network + "/stays/N/no-show", "").verdict()).isEqualTo("accepted");
        assertThat(api.get(network + "/stays/N").get("status").asText()).isEqualTo("no-show");
        assertThat(api.get(network + "/nights?from=" + today + "&to=" + today.plusDays(3))
                        .findValues("house"))
                .extracting(house -> house.get("sold").asInt())
                .containsExactly(1, 0, 0, 0);
        assertThat(api.get(network + "/decisions").toString()).doesNotContain("entries");
        assertThat(api.send("GET", "/metrics", "").body())
                .contains("class=\"double\"")
                .doesNotContain("n-r1");
        assertThat(deployment
                        .bookgate("audit", "--network", "inn", "--wait", "2m")
                        .out())
                .contains("No faults.");
    }

    @Test
    void aGroupSpansTypesAndPaysEachNightItsOwnRate() {
        String network = api.publish(UPGRADING.formatted("villa"));
        String quote = network + "/quote?nights=2&arrival=" + SATURDAY + "&rooms=";

        assertThat(api.get(quote + 3).get("available").asBoolean()).isTrue();
        assertThat(api.get(quote + 5).get("roomsThatFit").asInt()).isEqualTo(3);
        assertThat(book(network, "G", 0, 2, ",'rooms':3,'rates':[100,120.5]").verdict())
                .isEqualTo("accepted");
        assertThat(api.get(network + "/stays/G").get("rates")).isEqualTo(Client.json("[100,120.5]"));
        assertThat(api.send("GET", network + "/stays" + range(1, 1) + "&format=csv", "")
                        .body()
                        .lines())
                .last()
                .asString()
                .endsWith(",661.5,accepted,100 120.5");
        JsonNode night = api.get(network + "/nights" + range(0, 0)).at("/nights/0");
        assertThat(night.at("/roomTypes/double/upgrades").asInt()).isEqualTo(1);
        assertThat(night.get("house"))
                .isEqualTo(
                        Client.json(
                                "{'rooms':3,'ceiling':3,'sold':3,'available':0,'upgrades':1,'occupancy':1,'revenue':300,'adr':100}"));

        assertThat(api.send("PATCH", network + "/stays/G", "{'changeId':'1','rates':[130,130]}")
                        .verdict())
                .isEqualTo("accepted");
        assertThat(api.get(network + "/stays/G").has("rates")).isFalse();
        assertThat(api.get(network + "/calendar" + range(0, 2)).get("periods"))
                .extracting(row -> row.get("revenue").asInt())
                .containsExactly(390, 390, 0);
    }

    @Test
    void settingsAndClosingGoByTheNight() {
        String network =
                api.publish(UPGRADING.formatted("manor") + "  nights: [{from: " + SATURDAY + ", minNights: 2}]\n");
        String nights = network + "/nights";

        api.send("PATCH", network + "/calendar" + range(0, 6) + "&weekdays=fri,sat", "{'demandFactor':3}")
                .ok();
        api.send("PATCH", nights + range(1, 1), "{'demandFactor':2,'name':'Regatta'}")
                .ok();
        api.send(
                        "PATCH",
                        nights + range(0, 0) + "&roomType=suite",
                        "{'minNights':1,'ceiling':2,'rate':300,'minRate':250}")
                .ok();

        JsonNode week = api.get(nights + range(0, 6)).get("nights");
        assertThat(week)
                .extracting(night -> night.path("demandFactor").asInt(1))
                .containsExactly(3, 2, 1, 1, 1, 1, 3);
        assertThat(week.at("/1/name").asText()).isEqualTo("Regatta");
        assertThat(week.at("/0/roomTypes/double/minNights").asInt()).isEqualTo(2);
        assertThat(week.at("/0/roomTypes/suite"))
                .isEqualTo(
                        Client.json(
                                "{'rooms':1,'ceiling':2,'sold':0,'available':1,'upgrades':0,'bidPrice':0,'ownCeiling':2,'rate':300,'minRate':250}"));
        for (String route : List.of(nights, network + "/calendar")) {
            assertThat(api.send("PATCH", route + range(0, 1) + "&weekdays=wed", "{'demandFactor':2}")
                            .problem(404))
                    .contains("There is no night");
        }

        String wednesday = network + "/periods/" + SATURDAY.plusDays(4);
        book(network, "A", 3, 3, ",'rate':90").ok();
        api.send("POST", wednesday + "/close", "").ok();
        assertThat(api.get(nights + range(3, 5)).findValuesAsText("status")).containsExactly("open", "closed", "open");
        assertThat(book(network, "B", 4, 1, "").verdict()).isEqualTo("period-closed");
        assertThat(book(network, "C", 5, 1, "").verdict()).isEqualTo("accepted");
        assertThat(api.get(network + "/results").get("periods"))
                .extracting(row ->
                        row.get("period").asText() + " " + row.get("revenue").asInt())
                .containsExactly(SATURDAY.plusDays(4) + " 90");
        api.send("PUT", wednesday + "/demand", "{'demand':{'double/2n':3}}").ok();
    }

    @Test
    void restrictionsBarArrivalsAndNotTheGuestsWhoStayThrough() {
        String network = api.publish(HOTEL.formatted("lodge"));
        String nights = network + "/nights";
        api.send("PATCH", nights + range(0, 13) + "&weekdays=mon", "{'closedToArrival':true}")
                .ok();
        api.send("PATCH", nights + range(0, 0) + "&roomType=double", "{'minNights':3,'rooms':5}")
                .ok();
        api.send("PATCH", nights + range(5, 5), "{'stopSale':true}").ok();

        assertThat(book(network, "A", 2, 1, "").ok().get("detail").asText()).contains("closed to arrivals");
        assertThat(book(network, "B", 0, 2, "").verdict()).isEqualTo("override");
        assertThat(book(network, "C", 0, 4, "").verdict()).isEqualTo("accepted");
        assertThat(api.send("PATCH", network + "/stays/C", "{'changeId':'1','nights':6}")
                        .verdict())
                .isEqualTo("override");
        assertThat(api.get(network + "/availability" + range(0, 0)).at("/nights/0/roomTypes/double"))
                .isEqualTo(
                        Client.json(
                                "{'rooms':5,'ceiling':5,'sold':1,'available':4,'upgrades':0,'bidPrice':0,'ownRooms':5,'minNights':3}"));

        api.send("PATCH", nights + range(0, 13), "{'closedToArrival':null,'stopSale':false,'rooms':null}")
                .ok();
        assertThat(api.get(network + "/quote?roomType=double&nights=5&arrival=" + SATURDAY.plusDays(2)))
                .isEqualTo(
                        Client.json(
                                "{'available':true,'roomType':'double','minTotal':0,'rates':[110,110,110,110,110],'total':550}"));
        assertThat(api.get(network + "/rates" + range(0, 0))
                        .at("/rows/0/onBooks")
                        .asInt())
                .isOne();
        assertThat(api.send("GET", network + "/rates" + range(0, 0) + "&format=csv", "")
                        .body())
                .startsWith("as_of,date,room_type,rate,")
                .contains("," + SATURDAY + ",double,110,3,");
        assertThat(api.send("PATCH", nights + range(0, 0), "{'minNight':2}").problem(400))
                .contains("Did you mean \"minNights\"?");
        assertThat(deployment
                        .bookgate("audit", "--network", "lodge", "--wait", "2m")
                        .out())
                .contains("No faults.");
    }
}
