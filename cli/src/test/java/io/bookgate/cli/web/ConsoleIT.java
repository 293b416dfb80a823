package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.logging.LogType;

/** An analyst's jobs in the console, and what must not go wrong while they are done. */
class ConsoleIT extends ConsoleFixture {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    void everyJobCanBeDoneByKeyboardWhileSalesGoOn() throws IOException {
        String network = ferry("keys");
        String period = network + "/periods/" + day(25);
        api.book(period, "A1", "saver", 16).ok();
        signIn("#keys", TestTokens.ADMIN);
        shows("#attention", "Fast", dayName(25));

        tabTo("Download CSV");
        press(Keys.ENTER);
        Path csv = downloads.resolve("keys-" + LocalDate.now(CLOCK).with(DayOfWeek.MONDAY) + ".csv");
        eventually(() -> assertThat(csv).content().contains(day(25) + ",open,16,0.8,640,saver,40,"));
        tabTo(dayName(0) + ": ");
        press(
                Keys.ARROW_DOWN,
                Keys.ARROW_DOWN,
                Keys.ARROW_DOWN,
                Keys.ARROW_RIGHT,
                Keys.ARROW_RIGHT,
                Keys.ARROW_RIGHT,
                Keys.ARROW_RIGHT);
        api.book(period, "A2", "flex", 1).ok();
        refresh();
        shows("#day-" + day(25), "85%");
        press(Keys.ENTER);
        shows("h1", dayName(25));
        find("#curve canvas");

        tabTo("Change saver");
        api.book(period, "A3", "flex", 1).ok();
        refresh();
        shows("#figures", "90%", "+18 +840 revenue");
        press(Keys.ENTER);
        tabTo("Preview");
        press(Keys.ENTER);
        shows("#preview", "saver closed", "Expected revenue +", "closes saver");
        press(Keys.TAB, Keys.ENTER);
        shows("#classes", "Closed Its manual limit is 0. Set by analyst.");
        assertThat(api.book(period, "A4", "saver", 1).verdict()).isEqualTo("override");
        refresh();
        shows("#refusals", "A4 1 × saver An override had closed it.");

        press(Keys.TAB, Keys.ENTER);
        shows("#change", "Undo a change", "It removes saver closed, set by analyst", "opens saver");
        tabTo("Undo");
        press(Keys.ENTER);
        shows("#notice", "Undone.");
        assertThat(overrides(network, 25).get("limits")).isEmpty();
        shows("#changes", "override removed (saver closed)", "saver closed Undone by analyst");
        press(Keys.ESCAPE);
        eventually(() -> assertThat(focused()).isEqualTo("Change saver"));
    }

    @Test
    void aRangeIsPreviewedAppliedAndUndoneToWhatEachPeriodHad() {
        String network = ferry("range");
        api.send("PATCH", network + "/periods/" + day(3) + "/overrides", "{'limits':{'saver':5}}")
                .ok();
        signIn("#range?view=list&date=" + day(2) + "&to=" + day(4), TestTokens.ADMIN);
        shows("#calendar tbody", dayName(2));
        all("#calendar th button").get(0).click();
        all("#calendar th button").get(0).click();
        shows("#calendar tbody tr", dayName(4));

        find("#calendar button.main").click();
        preview("limit", "saver", "2");
        shows("#preview", "3 periods", "saver limited to 2");
        apply();
        assertThat(IntStream.rangeClosed(1, 5)
                        .mapToObj(ahead ->
                                overrides(network, ahead).at("/limits/saver").asText()))
                .containsExactly("", "2", "2", "2", "");

        undo();
        assertThat(IntStream.rangeClosed(2, 4)
                        .mapToObj(ahead ->
                                overrides(network, ahead).at("/limits/saver").asText()))
                .containsExactly("", "5", "");
    }

    @Test
    void aRefreshTouchesNoFieldAndAClosedPeriodIsNotSwappedForAnother() {
        String network = ferry("typing");
        signIn("#typing", TestTokens.ADMIN);
        find("#calendar button.main").click();
        find("#change-from").sendKeys(Keys.BACK_SPACE);
        api.book(network + "/periods/" + day(1), "A", "flex", 2).ok();
        refresh();
        shows("#day-" + day(1), "10%");
        assertThat(find("#change-from").getDomProperty("value")).isEmpty();
        find("#change-preview").click();
        shows("#preview", "Give a first date");

        go("#typing/" + day(1));
        find(".heading button.main").click();
        find("#change-action [value=limit]").click();
        find("#change-value").sendKeys("1");
        api.send("POST", network + "/periods/" + day(1) + "/close", "").ok();
        refresh();
        shows("#standing", "Closed.");
        press("2", Keys.ENTER);
        shows("#change", dayName(1), "closed");
        assertThat(find("#change-value").getDomProperty("value")).isEqualTo("12");
        assertThat(find("#change-apply").isEnabled()).isFalse();
        assertThat(api.get(network + "/calendar?overridden=true").get("periods"))
                .isEmpty();

        go("#typing?view=results");
        shows("#results", dayName(1) + " 10% 2 200");
    }

    @Test
    void aChangeGoesOnlyToThePeriodAndTheFigureOnScreen() {
        String network = ferry("moving");
        signIn("#moving/" + day(5), TestTokens.ADMIN);
        find(".heading button.main").click();
        preview("limit", "flex", "7");
        find("#change-apply:enabled");
        find("#change-value").sendKeys("0");
        assertThat(find("#change-apply").isEnabled()).as("70 was not previewed").isFalse();

        go("#moving/" + day(6));
        shows("h1", dayName(6));
        assertThat(all("#change")).isEmpty();
        find(".heading button.main").click();
        preview("limit", "flex", "3");
        apply();
        assertThat(overrides(network, 6).at("/limits/flex").asInt()).isEqualTo(3);
        assertThat(overrides(network, 5).get("limits")).isEmpty();
    }

    @Test
    void anUnknownNetworkOrPeriodHasNoFormAndAMistypedDateIsFound() {
        ferry("known");
        String free = api.publish(Client.flight("free", 5));
        api.send("PUT", free + "/periods/2303-03-15/overrides", "{'limits':{'saver':0}}")
                .ok();
        signIn("#unknown", TestTokens.ADMIN);
        shows("main", "There is no network “unknown”");
        assertThat(all("main button")).isEmpty();
        go("#known/" + day(1) + day(2));
        shows("main", "The schedule has no such period.");
        assertThat(all("main button")).isEmpty();

        go("#free?view=overrides");
        shows("#overrides", "Mar 15, 2303 saver closed No request yet");
        find("#overrides td button").click();
        confirm("Removed.");
        shows("#overrides", "There are none.");
    }

    @Test
    void aClosureThatAPeriodBeatsWarnsAndFiguresAreChecked() {
        String network = ferry("checks");
        api.send("PATCH", network + "/periods/" + day(4) + "/overrides", "{'limits':{'saver':9}}")
                .ok();
        signIn("#checks?view=overrides", TestTokens.ADMIN);
        find("#overrides button.main").click();
        preview("close", "saver", null);
        shows("#preview", dayName(4) + ": Its own limit for saver, 9, beats this.");
        apply();
        shows("#overrides", "Every period saver closed Beaten in 1 period");

        go("#checks/" + day(4));
        find(".heading button.main").click();
        preview("limit", "flex", "");
        shows("#preview", "The limit is empty.");
        assertThat(find("#change-apply").isEnabled()).isFalse();
        preview("fare", "saver", "12,50");
        shows("#preview", "The fare is “12,50”, which has a comma. Write a point before the decimals", "as in 12.50.");
        preview("capacity", "seats", "1,200");
        shows("#preview", "which has a comma. Give a whole number without one, as in 1200.");
        preview("ceiling", "seats", "19");
        shows("#preview", "The ceiling of seats, 19, is below its capacity of 20");
        assertThat(find("#change-apply").isEnabled()).isFalse();
        preview("capacity", "seats", "18");
        apply();
        // The ceiling moves in proportion, to 20.7.
        eventually(() -> assertThat(text("#resources tbody")).isEqualTo("seats 0% 0 18 20 –"));
    }

    @Test
    void aHungServerIsNoticedInSecondsAndAFailingPanelStaysAlone() {
        api.book(ferry("faults") + "/periods/" + day(25), "A", "flex", 20).ok();
        signIn("#faults", TestTokens.ADMIN);
        shows("#attention", "Fast");
        proxy.spoil(path -> path.endsWith("/alerts"), path -> path.endsWith("/results"));
        refresh();
        shows("#attention", "The controller could not answer (status 500). These figures may be out of date.");
        assertThat(text("body")).contains("100%").doesNotContain("jetty", "Exception");
        go("#faults?view=results");
        shows("#results", "This answer could not be shown.");
        proxy.recover();
        refresh();
        shows("#results", "No period has closed yet.");

        go("#faults");
        shows("#attention", "Fast");
        find("#calendar button.main").click();
        proxy.hang();
        // By the page's own clock, so that a busy test does not count.
        Object waited = browser.executeAsyncScript("""
                const [done] = arguments, start = performance.now();
                setInterval(() => document.querySelector('.outage') && done(Math.round(performance.now() - start)), 100)""");
        assertThat((Long) waited).isLessThan(15_000);
        assertThat(browser.executeScript(
                        "return document.elementFromPoint(innerWidth / 2, arguments[0]).className",
                        middleOf("#change .outage")))
                .as("what is on top")
                .isEqualTo("outage");
        proxy.recover();
        eventually(() -> assertThat(all(".outage, .error")).isEmpty());
    }

    private static int middleOf(String selector) {
        Rectangle box = find(selector).getRect();
        return box.getY() + box.getHeight() / 2;
    }

    @Test
    void aRevokedTokenKeepsTheFormUntilTheAnalystHasSignedInAgain() throws IOException {
        String network = ferry("revoked");
        String others = Files.readString(tokens);
        Files.writeString(tokens, "admin expiring-0123456789abcdef Cy\n", StandardOpenOption.APPEND);
        signIn("#revoked/" + day(5), "expiring-0123456789abcdef");
        find(".heading button.main").click();
        preview("limit", "flex", "7");
        find("#change-apply:enabled");

        Files.writeString(tokens, others);
        shows("main", "The change that you had begun is kept.", "The token is not in the token file.");
        assertThat(all("#change, .heading")).isEmpty();
        find("#token").sendKeys(COLLEAGUE + "\n");

        assertThat(find("#change-value").getDomProperty("value")).isEqualTo("7");
        apply();
        assertThat(overrides(network, 5).at("/limits/flex").asInt()).isEqualTo(7);
        assertThat(overrides(network, 5).get("by").asText()).isEqualTo("Bea");
    }

    @Test
    void aStopOfAllSalesStandsAboveEveryViewAlsoOnPaper() {
        String network = ferry("stopped");
        api.send("PATCH", network + "/overrides", "{'stopSale':true}").ok();
        signIn("#stopped", TestTokens.ADMIN);
        for (String place : List.of("", "/" + day(3), "?view=results", "?view=activity", "?view=overrides")) {
            go("#stopped" + place);
            shows("#stopped", "All sales are stopped. This was set by analyst on " + dayName(0));
        }

        shows("#changes", "sales stopped");
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        String printed = text("body");
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        assertThat(printed)
                .contains("All sales are stopped.", "Overrides of stopped", "Every period sales stopped")
                .doesNotContain("Resume", "Remove", "Undo", "Sign out", "Activity");

        find("#stopped button").click();
        find("#change-preview").click();
        apply();
        eventually(() -> assertThat(all("#stopped")).isEmpty());
        assertThat(api.book(network + "/periods/" + day(3), "A", "flex", 1).verdict())
                .isEqualTo("accepted");
    }

    @Test
    void usersTextStaysText() {
        String network = api.publish("""
                id: text
                resources: [{id: "%1$s", capacity: 9}]
                classes:
                  - {id: "%1$s", fare: 1, routes: [["%1$s"]], demand: {mean: 30}}
                  - {id: __proto__, fare: 9, routes: [["%1$s"]], demand: {mean: 5}}
                """.formatted(MARKUP));
        api.book(network + "/periods/p", "<u>id</u>", "__proto__", 1).ok();

        signIn("#text/p", TestTokens.ADMIN);
        shows("#classes", MARKUP, "__proto__ 9");
        shows("#bookings", "<u>id</u>");
        find(".heading button.main").click();
        preview("limit", "__proto__", "2");
        apply();
        shows("#overrides", "__proto__ limited to 2");

        assertThat(all("main img, main u")).isEmpty();
        assertThat(browser.executeScript("try { document.body.innerHTML = '<i></i>'; } catch (e) { return e.name; }"))
                .isEqualTo("TypeError");
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .filteredOn(entry -> entry.getMessage().contains("TrustedHTML"))
                .hasSize(1);
        assertThat(api.send("GET", "/", "").header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void aWrongTokenIsRefusedAndAReaderCannotChangeAnything() {
        api.publish(Client.flight("looking", 5));

        signIn("#looking?view=overrides", "not-a-token");
        shows("#sign-in", "not in the token file");
        find("#token").sendKeys(TestTokens.READ + "\n");

        shows("#caller", "wall (read)");
        shows("#overrides", "takes an admin token");
        assertThat(all("main button")).isEmpty();
    }
}
