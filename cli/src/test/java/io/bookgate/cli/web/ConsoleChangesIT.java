package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Compaction;
import io.bookgate.cli.Deployment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;

/** Making, listing and taking back changes in the console, beside colleagues and over a line that loses answers. */
class ConsoleChangesIT extends ConsoleFixture {
    private static final String HOTEL = """
            id: %s
            stays:
              roomTypes: [{id: double, rooms: 4, rate: 100}, {id: suite, rooms: 2, rate: 200}]
            """;

    @Test
    void neitherApplyNorUndoWipesWhatAColleagueHasChanged() {
        String network = ferry("two");
        signIn("#two/" + day(5), TestTokens.ADMIN);
        String first = browser.getWindowHandle();
        begin("capacity", "seats", "18");
        find("#change-apply:enabled");

        String second = browser.switchTo().newWindow(WindowType.WINDOW).getWindowHandle();
        try {
            signIn("#two/" + day(5), COLLEAGUE);
            begin("capacity", "seats", "16");
            apply();

            browser.switchTo().window(first);
            find("#change-apply").click();
            shows("#preview", "Nothing was changed", "no override seats with a capacity of 16 Bea " + dayName(0));
            assertThat(find("#change-apply").isEnabled()).isFalse();
            assertThat(capacity(network)).isEqualTo(16);
            assertThat(focused()).isEqualTo("Preview");
            find("#change-preview").click();
            shows("#preview", "It replaces seats with a capacity of 16, set by Bea on " + dayName(0));
            apply();

            browser.switchTo().window(second);
            find("#undo").click();
            shows("#preview", "Nothing was undone", "capacity of 16 seats with a capacity of 18 analyst " + dayName(0));
            assertThat(find("#change-apply").isEnabled()).isFalse();
            assertThat(capacity(network)).isEqualTo(18);
        } finally {
            browser.switchTo().window(second).close();
            browser.switchTo().window(first);
        }

        undo();
        assertThat(capacity(network)).isEqualTo(16);
        shows("#overrides", "seats with a capacity of 16 Bea");
    }

    private static int capacity(String network) {
        return overrides(network, 5).at("/resources/seats/capacity").asInt();
    }

    @Test
    void aLostAnswerIsSettledByReadingAndARetryIsTheSameChange() {
        String network = ferry("lost");
        api.send("PATCH", network + "/periods/" + day(5) + "/overrides", "{'limits':{'saver':9}}")
                .ok();
        signIn("#lost/" + day(5), TestTokens.ADMIN);
        begin("limit", "saver", "2");
        find("#change-apply:enabled");

        proxy.loseAnswers(request -> request.contains("/changes"));
        find("#change-apply").click();
        shows("#preview", "It is not known yet whether this took effect.");
        assertThat(overrides(network, 5).at("/limits/saver").asInt()).isEqualTo(2);
        assertThat(all("#notice")).isEmpty();
        assertThat(find("#change-value").isEnabled()).isFalse();
        proxy.loseAnswers(request -> request.startsWith("GET") && request.contains("/changes"));
        apply();
        assertThat(api.get(network + "/changes").get("total").asInt()).isEqualTo(2);

        proxy.recover();
        find("#undo").click();
        find("#change-apply:enabled");
        proxy.loseAnswers(request -> request.startsWith("POST"));
        confirm("Undone.");
        assertThat(overrides(network, 5).at("/limits/saver").asInt()).isEqualTo(9);
    }

    @Test
    void aChangeThatNeverArrivedIsNotCalledApplied() {
        String network = ferry("unsent");
        signIn("#unsent/" + day(5), TestTokens.ADMIN);
        proxy.spoil(path -> path.endsWith("/preview"), path -> false);
        begin("stop", null, null);
        shows("#preview", "Its effect could not be worked out, but it can be applied.");

        proxy.spoil(path -> path.endsWith("/changes"), path -> false);
        find("#change-apply").click();
        shows("#preview", "It is not known yet");
        find("#change-cancel").click();

        shows("#notice", "Not confirmed.", "sales stopped");
        assertThat(all("#undo")).isEmpty();
        assertThat(overrides(network, 5).has("stopSale")).isFalse();
    }

    @Test
    void withoutTokensEveryChangeIsSignedAndTheListOutlastsCompaction() throws Exception {
        try (Deployment open = new Deployment(settings -> settings.clock(CLOCK))) {
            Client local = Client.of(open.controller());
            String network = local.publish(HOTEL.formatted("summer"));
            for (String patch : List.of("{'minNights':2,'by':'Ana'}", "{'minNights':4,'by':'Bo'}")) {
                local.send("PATCH", network + "/nights?from=" + day(10) + "&to=" + day(10), patch)
                        .ok();
            }
            local.send("PATCH", network + "/nights?from=" + day(1) + "&to=" + day(90), "{'minNights':3,'by':'Cy'}")
                    .ok();
            Compaction.compact(open.topics().overrides());
            open.restart();
            proxy.pointAt(open.controller().httpPort());

            browser.get(proxy.address() + "#summer?view=overrides");
            eventually(() -> assertThat(rows("#changes"))
                    .satisfiesExactly(
                            row -> assertThat(row)
                                    .contains("Cy", "90 nights stays of at least 3 nights", "In force")
                                    .contains("was stays of at least 4 nights in 1 night, by Bo"),
                            row -> assertThat(row).contains("Bo " + dayName(10), "2 nights, by Ana", "Replaced"),
                            row -> assertThat(row).contains("Ana " + dayName(10), "2 nights Replaced"))
                    .allMatch(row -> row.startsWith(dayName(0))));

            find("#changes [aria-label^=Undo]").click();
            find("#change-by").sendKeys("Di");
            confirm("Undone.");
            shows("#changes", "Undone by Di on " + dayName(0));
            eventually(() -> assertThat(rows("#overrides"))
                    .singleElement()
                    .asString()
                    .startsWith(dayName(10) + " stays of at least 4 nights Bo"));

            find("#overrides td button").click();
            find("#change-by").sendKeys("na");
            confirm("Removed.");
            shows("#changes", "Removed by Dina");
            shows("#overrides", "There are none.");
        }
    }

    @Test
    void aFareThatItsBidPriceHasClosedIsOpenedAndCheaperClassesAreThoseOfItsLadder() {
        String network = api.publish("""
                id: ladders
                horizonDays: 30
                schedule: [{weekdays: [mon, tue, wed, thu, fri, sat, sun]}]
                resources: [{id: first, capacity: 10}, {id: second, capacity: 10}]
                classes:
                  - {id: through-12, fare: 12, routes: [[first, second]]}
                  - {id: through-18, fare: 18, routes: [[first, second]]}
                  - {id: through-60, fare: 60, routes: [[first, second]]}
                  - {id: local-5, fare: 5, routes: [[first]]}
                  - {id: local-9, fare: 9, routes: [[first]]}
                ladders:
                  - {id: through, classes: [through-12, through-18, through-60], demand: {mean: 90, halfWouldPay: 60}}
                  - {id: local, classes: [local-5, local-9], demand: {mean: 5, halfWouldPay: 8}}
                """);
        String period = network + "/periods/" + day(25);
        eventually(() -> assertThat(
                        api.get(period + "/forecast").at("/classes/0/reason").asText())
                .isEqualTo("bid-price"));
        signIn("#ladders/" + day(25), TestTokens.ADMIN);
        begin("open", "through-12", null);
        shows("#preview", "through-12 opened", "opens through-12");
        apply();
        assertThat(api.book(period, "A", "through-12", 1).verdict()).isEqualTo("accepted");

        find(".heading button.main").click();
        find("#change-id [value=through-18]").click();
        find("#change-cheaper").click();
        shows("#change", "and every cheaper class (through-12)");
        find("#change-preview").click();
        apply();
        assertThat(overrides(network, 25).get("limits")).isEqualTo(Client.json("{'through-12':0,'through-18':0}"));
        assertThat(api.book(period, "B", "through-12", 1).verdict()).isEqualTo("override");
    }

    @Test
    void everySettingOfANightIsMadeSeenAndRemovedInAHotelsWords() {
        String network = api.publish(HOTEL.formatted("settings")
                + "  nights: [{from: %1$s, to: %1$s, roomType: suite, minNights: 5}]".formatted(day(10)));
        api.send("PATCH", network + "/periods/" + day(10) + "/overrides", "{'stopSale':true}")
                .ok();
        signIn("#settings/" + day(10), TestTokens.ADMIN);
        begin("ceiling", "double", "12");
        apply();
        begin("minRate", "", "80");
        apply();
        begin("rate", "suite", "149.50");
        shows("#preview", "a fixed rate of 149.50");
        assertThat(text("#change") + find("#change-action").getDomProperty("textContent"))
                .doesNotContainIgnoringCase("seat", "period", "class");
        apply();
        find(".heading button.main").click();
        find("#change-action [value=event]").click();
        find("#change-event").sendKeys("Regatta");
        preview("event", null, "2");
        apply();
        JsonNode night = overrides(network, 10);
        assertThat(night.at("/nights/double/minRate").asInt()).isEqualTo(80);
        assertThat(night.at("/nights/suite/minRate").asInt()).isEqualTo(80);
        assertThat(night.at("/nights/suite/rate").asDouble()).isEqualTo(149.5);
        assertThat(night.at("/nights/double").has("rate")).isFalse();
        assertThat(night.at("/resources/double/ceiling").asInt()).isEqualTo(12);
        assertThat(night.get("demandFactor").asInt()).isEqualTo(2);

        go("#settings?view=overrides");
        shows("#overrides", "sales stopped", "a ceiling of 12 (double)", "a fixed rate of 149.50", "named “Regatta”");
        shows("#overrides", "stays of at least 5 nights (suite) The network file");
        shows("#changes", "2 times the usual demand");
        assertThat(text("body")).doesNotContainIgnoringCase("seat", "period");

        go("#settings/" + day(10));
        begin("clear", "", null);
        shows("#preview", "This stays in force, because the network file sets it.");
        apply();
        eventually(
                () -> assertThat(rows("#overrides")).singleElement().asString().contains("The network file"));
        assertThat(api.get(network + "/calendar?overridden=true").get("periods"))
                .isEmpty();
    }

    @Test
    void aRangeIsRemovedFromOnePeriodOrFromAllAtOnce() {
        String network = ferry("partly");
        api.send(
                        "PATCH",
                        network + "/calendar?from=" + day(2) + "&to=" + day(4),
                        "{'limits':{'saver':3},'fares':{'flex':120}}")
                .ok();
        signIn("#partly/" + day(3), TestTokens.ADMIN);
        find("#overrides td button").click();
        find("#change [name='fares/flex']").click();
        confirm("Removed.");
        assertThat(overrides(network, 3).get("limits")).isEmpty();
        assertThat(overrides(network, 3).at("/fares/flex").asInt()).isEqualTo(120);
        assertThat(overrides(network, 4).at("/limits/saver").asInt()).isEqualTo(3);

        go("#partly?view=overrides");
        shows("#overrides", "saver limited to 3 in 2 periods");
        shows("#changes", "Partly in force");
        find("#overrides td button").click();
        confirm("Removed.");
        shows("#overrides", "There are none.");
        assertThat(api.get(network + "/calendar?overridden=true").get("periods"))
                .isEmpty();

        String hotel = api.publish(HOTEL.formatted("types"));
        api.send("PATCH", hotel + "/nights?from=" + day(2) + "&to=" + day(4), "{'minNights':2}")
                .ok();
        go("#types?view=overrides");
        shows("#overrides", "stays of at least 2 nights");
        find("#overrides td button").click();
        find("#change-id [value=suite]").click();
        confirm("Removed.");
        assertThat(overrides(hotel, 3).get("nights")).isEqualTo(Client.json("{'double':{'minNights':2}}"));
    }

    @Test
    void olderChangesAreAPageAway() {
        String network = ferry("many");
        for (int limit = 1; limit <= 21; limit++) {
            api.send("PATCH", network + "/overrides", "{'limits':{'saver':" + limit + "}}")
                    .ok();
        }
        signIn("#many?view=overrides", TestTokens.READ);
        shows("#changes", "1–20 of 21", "saver limited to 21");
        find("#changes .paging button:last-child").click();
        eventually(() -> assertThat(rows("#changes")).singleElement().asString().endsWith("limited to 1 Replaced"));
    }

    /** On the page of a period or a night. */
    private static void begin(String action, String id, String figure) {
        find(".heading button.main").click();
        preview(action, id, figure);
    }

    private static List<String> rows(String panel) {
        return all(panel + " tbody tr").stream()
                .map(WebElement::getText)
                .map(row -> row.replaceAll("\\s+", " "))
                .toList();
    }
}
