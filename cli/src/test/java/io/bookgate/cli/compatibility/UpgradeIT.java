package io.bookgate.cli.compatibility;

import static io.bookgate.cli.compatibility.RecordedAnswers.isAhead;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's {@code serve} on the data directory that each release wrote, by the script {@code record-data} beside them. */
class UpgradeIT {
    private static final Path RELEASES = Path.of("src/test/releases").toAbsolutePath();
    private static final String SHUTTLE = "shuttle/periods/2026-05-04";

    private UpgradedServer server;
    private RecordedAnswers answers;
    private boolean first;
    private boolean byWeek;

    static List<String> releases() throws IOException {
        try (Stream<Path> files = Files.list(RELEASES)) {
            return files.filter(Files::isDirectory)
                    .map(release -> release.getFileName().toString())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatAReleaseStoredOpensWholeAndSellsOn(String release, @TempDir Path folder) throws Exception {
        first = release.equals("0.1.0");
        byWeek = release.equals("0.2.0");
        answers = new RecordedAnswers(RELEASES.resolve(release));
        try (UpgradedServer upgraded = new UpgradedServer(RELEASES.resolve(release), folder, networkFiles(folder))) {
            server = upgraded;
            server.start();
            if (!first) {
                holdsThatWereLiveExpire();
            }
            answers.assertStillGivenBy(server);
            aRepeatedLoadAddsNothing();
            earlierAnswersStillHold();
            theRoomThatWasLeftIsSold();
            learningGoesOn();
            if (first) {
                twoSpellingsOfAMomentStayApart();
                aDayThatDoesNotExistCanBeWoundUp();
            } else {
                earlierAnswersToHoldsAndStaysStillHold();
                staysAreSoldAndChanged();
                nightsHaveTheirOwnSettings();
                aHotelsShadowModeGoesOn();
                theHotelKeepsItsHistory();
                theTimetableAndShadowModeGoOn();
            }
            if (!first && !byWeek) {
                upgradedGuestsKeepTheirRoomsAndRates();
                earlierChangesCanBeUndone();
                theOldSystemsOffersAreStillKnown();
            }

            JsonNode audit = server.bookgate("audit", "--wait=2m").json();
            assertThat(audit.get("faults"))
                    .map(fault ->
                            fault.get("kind").asText() + " " + fault.get("id").asText())
                    .isEqualTo(first ? List.of("two-ids newer") : List.of());
            assertThat(audit.get("losses")).isEmpty();
            // Expiries and closes by the clock are decisions without a request.
            assertThat(audit.get("decisions").asInt())
                    .isGreaterThanOrEqualTo(audit.get("requests").asInt());
        }
    }

    /** The ferry keeps its sailings open, so that they sell in any year. Networks without a file are served as stored. */
    private List<Path> networkFiles(Path folder) throws IOException {
        Path ferry = Files.writeString(
                folder.resolve("ferry.yaml"), Files.readString(RELEASES.resolve("ferry.yaml")) + "closeAfter: never\n");
        List<Path> files = new ArrayList<>(List.of(ferry, RELEASES.resolve("shuttle.yaml")));
        if (!first) {
            files.addAll(List.of(RELEASES.resolve("inn.yaml"), RELEASES.resolve("express.yaml")));
        }
        return files;
    }

    private String ferry(String day) {
        return "ferry/periods/" + (first ? 2027 : 2035) + "-" + day;
    }

    private void holdsThatWereLiveExpire() throws Exception {
        for (String hold : List.of(ferry("06-02") + "/holds/in-checkout", "lodge/stays/in-checkout")) {
            assertThat(answers.at(hold).get("status").asText()).isEqualTo("held");
            await(hold)
                    .atMost(Deployment.PATIENCE)
                    .until(() -> server.get(hold).get("status").asText().equals("expired"));
            assertThat(server.get(hold).get("expiresAt"))
                    .isEqualTo(answers.at(hold).get("expiresAt"));
        }
    }

    private void aRepeatedLoadAddsNothing() throws Exception {
        assertThat(load("shuttle.yaml", "history.csv", "2026-04-01")).containsExactly(5, 0, 0, 0);
        answers.assertStillGiven(SHUTTLE, server.get(SHUTTLE));
    }

    /** How many requests were known, booked, cancelled and turned away. */
    private List<Integer> load(String network, String history, String asOf) {
        Run load = server.bookgate("load", RELEASES.resolve(network), RELEASES.resolve(history), "--as-of=" + asOf);
        assertThat(load.code()).as(load.err()).isZero();
        return Stream.of("known", "booked", "cancelled", "turnedAway")
                .map(name -> load.json().get(name).asInt())
                .toList();
    }

    private void earlierAnswersStillHold() throws Exception {
        String may = ferry("05-01") + "/bookings";
        assertThat(server.said("POST", may, "{'id':'party','class':'foot','quantity':2,'fare':18.5}"))
                .isEqualTo("accepted again");
        assertThat(server.said("PATCH", may + "/party", "{'changeId':'1','quantity':3}"))
                .isEqualTo("accepted again");
        assertThat(server.said("POST", may, "{'id':'too-many','class':'foot','quantity':9}"))
                .isEqualTo("ceiling again");
        assertThat(server.said("DELETE", may + "/gone", "")).isEqualTo("cancelled again");
        assertThat(server.said("POST", may, "{'id':'never-came','class':'foot'}"))
                .isEqualTo("cancelled-first");
        assertThat(book(ferry("04-01"), "too-late", 1)).isEqualTo("period-closed");
    }

    /** The deck has 6 places by an override, of which the party holds 3 and the return trip 1. */
    private void theRoomThatWasLeftIsSold() throws Exception {
        String may = ferry("05-01");
        assertThat(server.said("POST", may + "/bookings", "{'id':'third-cabin','class':'any'}"))
                .isEqualTo("override");
        assertThat(book(may, "three", 3)).isEqualTo("ceiling");
        assertThat(book(may, "two", 2)).isEqualTo("accepted");
        assertThat(server.said("DELETE", may + "/bookings/return", "")).isEqualTo("cancelled");
        assertThat(book(may, "one", 1)).isEqualTo("accepted");
        assertThat(book(ferry("05-08"), "all", 4)).isEqualTo("accepted");
    }

    private void learningGoesOn() throws Exception {
        assertThat(server.get("shuttle/limits").get("version").asLong())
                .isGreaterThanOrEqualTo(
                        answers.at("shuttle/limits").get("version").asLong());
        String soon = "shuttle/periods/" + LocalDate.now(ZoneOffset.UTC).plusDays(30);
        assertThat(server.said("POST", soon + "/bookings", "{'id':'all','class':'saver','quantity':10}"))
                .isEqualTo("limit");
        await("a refit on the two periods of the history, and on the one that is over and so closes by itself")
                .atMost(Deployment.PATIENCE)
                .until(() -> server.get("shuttle/limits").get("aggregates").asInt() == 3);
    }

    private void earlierAnswersToHoldsAndStaysStillHold() throws Exception {
        String holds = ferry("06-02") + "/holds/";
        assertThat(server.said("POST", holds + "paid/confirm", "")).isEqualTo("accepted again");
        assertThat(server.said("POST", holds + "in-checkout/confirm", "")).startsWith("hold-expired");
        assertThat(server.said("POST", "lodge/stays/paid/confirm", "")).isEqualTo("accepted again");
        assertThat(stay("two-sundays", "2035-05-11", "'nights':11,'rate':100")).isEqualTo("accepted again");
        assertThat(stay("odd-total", "2035-05-12", "'nights':3,'rooms':2,'total':1000"))
                .isEqualTo("accepted again");
        assertThat(stay("too-many", "2035-05-13", "'nights':2,'rooms':2,'rate':140"))
                .isEqualTo("ceiling again");
        assertThat(stay("never-came", "2035-05-15", "'nights':1")).isEqualTo("cancelled-first");
        assertThat(server.said("PATCH", "lodge/stays/extended", "{'changeId':'1','nights':5}"))
                .isEqualTo("accepted again");
        assertThat(server.said("PATCH", "lodge/stays/odd-total", "{'changeId':'1','rooms':4}"))
                .isEqualTo("ceiling again");
        assertThat(server.said("DELETE", "lodge/stays/cancelled", "")).isEqualTo("cancelled again");
        assertThat(server.said("DELETE", "lodge/stays/left-early", "")).isEqualTo("cancelled again");
    }

    /** Of the lodge's four doubles, three are taken from 12 to 14 May, and two are out of order from the 26th to the 28th. */
    private void staysAreSoldAndChanged() throws Exception {
        assertThat(stay("two-more", "2035-05-12", "'nights':3,'rooms':2")).isEqualTo("ceiling");
        assertThat(stay("last", "2035-05-12", "'nights':3")).isEqualTo("accepted");
        assertThat(stay("three", "2035-05-26", "'nights':3,'rooms':3")).isEqualTo("ceiling");
        assertThat(stay("barred", "2035-05-24", "'nights':1")).isEqualTo("override");
        assertThat(stay("too-late", "2035-05-06", "'nights':2")).isEqualTo("period-closed");

        assertThat(server.said("DELETE", "lodge/stays/two-sundays", "")).isEqualTo("cancelled");
        assertThat(server.said("PATCH", "lodge/stays/in-house", "{'changeId':'1','nights':7,'rate':100}"))
                .isEqualTo("accepted");
        assertThat(server.get("lodge/stays/in-house").get("total").asDouble()).isEqualTo(3 * 90 + 4 * 100);
        assertThat(server.get("lodge/nights?from=2035-05-09&to=2035-05-23&roomType=double")
                        .get("nights"))
                .map(night -> night.at("/roomTypes/double/sold").asInt())
                .containsExactly(2, 2, 0, 3, 3, 3, 0, 0, 0, 1, 1, 1, 1, 1, 0);
    }

    private void theHotelKeepsItsHistory() throws Exception {
        assertThat(load("inn.yaml", "inn.csv", "2026-05-01")).containsExactly(4, 0, 0, 0);
        JsonNode before = answers.at("inn/limits");
        int nights = (byWeek ? 7 : 1) * before.get("aggregates").asInt();
        await("controls that have learned from every night")
                .atMost(Deployment.PATIENCE)
                .until(() -> server.get("inn/limits").path("aggregates").asInt() >= nights);
        // Controls for weeks must have been replaced.
        assertThat(server.get("inn/limits").get("version").asLong())
                .isGreaterThanOrEqualTo(before.get("version").asLong() + (byWeek ? 1 : 0));
    }

    /** Sales were stopped for the whole week to 10 June, and the doubles have two rooms fewer from 26 to 28 May. */
    private void nightsHaveTheirOwnSettings() throws Exception {
        assertThat(server.get("lodge/periods/2035-05-27/overrides")
                        .get("resources")
                        .toString())
                .isEqualTo("{\"double\":{\"capacity\":2}}");
        assertThat(server.get("lodge/periods/2035-06-04/overrides").get("by").asText())
                .isEqualTo("rui");
        JsonNode stop = server.get("lodge/settings?period=2035-06-10").at("/entries/0");
        assertThat(Stream.of("/source", "/by", "/range/from", "/range/to", "/settings/0/setting"))
                .map(field -> stop.at(field).asText())
                .containsExactly(byWeek ? "earlier" : "http", "rui", "2035-06-04", "2035-06-10", "stopSale");
        server.call("PATCH", "lodge/periods/2035-06-10/overrides", "{'stopSale':null}");
        assertThat(stay("sunday", "2035-06-10", "'nights':1")).isEqualTo("accepted");
        assertThat(stay("saturday", "2035-06-09", "'nights':1")).isEqualTo("override");
    }

    /** The advice had refused the guest whom the annex took from 6 to 9 May, and housed one whom it turned away. */
    private void aHotelsShadowModeGoesOn() throws Exception {
        assertThat(annexAdvice("free", "2035-05-08")).isEqualTo("accepted");
        assertThat(annexAdvice("taken", "2035-05-14")).isEqualTo("rejected");
    }

    private String annexAdvice(String id, String night) throws Exception {
        return server.call("POST", "annex/stays", "{'id':'" + id + "','arrival':'" + night + "','nights':1}")
                .at("/advice/outcome")
                .asText();
    }

    private void theTimetableAndShadowModeGoOn() throws Exception {
        String ladder = "{'id':'early','ladder':'standard','maxFare':30,'quantity':3,'daysBefore':25}";
        assertThat(server.said("POST", "coach/periods/2035-05-02/bookings", ladder))
                .isEqualTo("accepted again");
        assertThat(server.get("coach/limits").get("aggregates").asInt()).isPositive();
        if (isAhead("2035-05-02")) {
            String friday = "express/periods/2035-05-04T";
            assertThat(server.said("POST", friday + "08:00/bookings", "{'id':'stopped','class':'flex'}"))
                    .isEqualTo("override");
            assertThat(server.said("POST", friday + "17:00/bookings", "{'id':'seventh','class':'flex'}"))
                    .isEqualTo("accepted");
            assertThat(server.said("POST", friday + "17:00/bookings", "{'id':'eighth','class':'flex'}"))
                    .isEqualTo("ceiling");
            // The advice had sold all three seats, one of them to a passenger who was really turned away.
            assertThat(server.said("DELETE", "tram/periods/2035-05-02/bookings/oversold", ""))
                    .isEqualTo("cancelled");
            assertThat(server.call("POST", "tram/periods/2035-05-02/bookings", "{'id':'next','class':'ride'}")
                            .at("/advice/reason")
                            .asText())
                    .isEqualTo("ceiling");
        }
    }

    /** On 12 and 13 May the manor's only double is taken, and a second guest has one of its two suites. */
    private void upgradedGuestsKeepTheirRoomsAndRates() throws Exception {
        String suite = "{'id':'%s','roomType':'suite','arrival':'2035-05-12','nights':2}";
        assertThat(server.said("POST", "manor/stays", suite.formatted("last"))).isEqualTo("accepted");
        assertThat(server.said("POST", "manor/stays", suite.formatted("late"))).isEqualTo("ceiling");
        assertThat(server.said("PATCH", "manor/stays/own-room", "{'changeId':'1','nights':2}"))
                .isEqualTo("accepted");
        assertThat(server.get("manor/stays/own-room").get("total").asDouble()).isEqualTo(90 + 100);
    }

    private void earlierChangesCanBeUndone() throws Exception {
        if (isAhead("2035-05-03")) {
            server.call("POST", "express/changes/second/undo", "{'by':'rui'}");
            JsonNode overrides = server.get("express/periods/2035-05-03T08:00/overrides");
            assertThat(overrides.at("/limits/flex").asInt()).isEqualTo(3);
            assertThat(overrides.path("stopSale").asBoolean()).isFalse();
        }
    }

    private void theOldSystemsOffersAreStillKnown() throws Exception {
        if (isAhead("2035-05-02")) {
            String bookings = "cableway/periods/2035-05-02/bookings";
            JsonNode sold = server.call("POST", bookings, "{'id':'next','ladder':'early','maxFare':20,'daysBefore':5}");
            assertThat(sold.get("class").asText()).isEqualTo("e15");
            assertThat(sold.get("fare").asDouble()).isEqualTo(16);
        }
    }

    private String stay(String id, String arrival, String more) throws Exception {
        return server.said(
                "POST",
                "lodge/stays",
                "{'id':'" + id + "','roomType':'double','arrival':'" + arrival + "'," + more + "}");
    }

    private void twoSpellingsOfAMomentStayApart() throws Exception {
        String older = "ferry/periods/2027-07-06T01:00";
        String newer = "ferry/periods/2027-07-05T23:00:00Z";
        assertThat(book("ferry/periods/2027-07-06T01:00:00", "third-spelling", 1))
                .isEqualTo("accepted");
        assertThat(book("ferry/periods/2027-07-05T23:00Z", "fourth-spelling", 1))
                .isEqualTo("ceiling");
        assertThat(List.of(sold(older), sold(newer))).containsExactly(4, 4);
        assertThat(server.said("DELETE", newer + "/bookings/newer", "")).isEqualTo("cancelled");
        assertThat(List.of(sold(older), sold(newer))).containsExactly(4, 0);
    }

    private void aDayThatDoesNotExistCanBeWoundUp() throws Exception {
        String day = "ferry/periods/2027-02-30";
        assertThat(server.said("DELETE", day + "/bookings/no-such-day", "")).isEqualTo("cancelled");
        assertThat(server.said("POST", day + "/close", "")).isEqualTo("closed");
    }

    private int sold(String period) throws Exception {
        return server.get(period).get("sold").asInt();
    }

    private String book(String period, String id, int quantity) throws Exception {
        return server.said(
                "POST", period + "/bookings", "{'id':'" + id + "','class':'foot','quantity':" + quantity + "}");
    }
}
