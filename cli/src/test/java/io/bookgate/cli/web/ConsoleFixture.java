package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The console in a real browser, against a controller with tokens. */
abstract class ConsoleFixture {

    private static final Duration PATIENCE = Duration.ofSeconds(45);

    /** Enough for the frame and a view's tools. */
    private static final int MOST_TABS = 40;

    /** The server and the page both stand still at this time, so that no date changes while a test runs. */
    @SuppressWarnings("TimeInStaticInitializer") // Kafka's own clock runs on, and must not be far from it.
    static final Clock CLOCK = Clock.fixed(Instant.now(), ZoneOffset.UTC);

    /** An admin beside the one of {@link TestTokens}. */
    static final String COLLEAGUE = "colleague-0123456789abcdef";

    static Client api;
    static Path tokens;
    static ChromeDriver browser;
    static FaultyProxy proxy;
    static Path downloads;
    static Deployment deployment;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.require("chromium").toFile())
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--lang=en-US")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--no-first-run", "--window-size=1500,1300");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        downloads = Files.createDirectory(folder.resolve("downloads"));
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.require("chromedriver").toFile())
                        .build(),
                options);
        String stopped =
                "Date = class extends Date { constructor(...given) { super(...(given.length ? given : [%d])); } }";
        browser.executeCdpCommand(
                "Page.addScriptToEvaluateOnNewDocument", Map.of("source", stopped.formatted(CLOCK.millis())));
        tokens =
                Files.writeString(TestTokens.write(folder), "admin " + COLLEAGUE + " Bea\n", StandardOpenOption.APPEND);
        deployment = new Deployment(settings -> settings.tokenFile(tokens).clock(CLOCK));
        proxy = new FaultyProxy(deployment.controller().httpPort());
        api = new Client(deployment.controller().httpPort(), TestTokens.ADMIN);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
        if (proxy != null) {
            proxy.close();
        }
        if (deployment != null) {
            deployment.close();
        }
    }

    @AfterEach
    void thePageCalledNobodyElseAndBrokeNoRule() {
        proxy.recover();
        proxy.pointAt(deployment.controller().httpPort());
        Object requested =
                browser.executeScript("return performance.getEntriesByType('resource').map(each => each.name)");
        List<LogEntry> log = browser.manage().logs().get(LogType.BROWSER).getAll();
        browser.executeScript("sessionStorage.clear()");
        browser.get("about:blank");
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());

        assertThat((List<?>) requested)
                .isNotEmpty()
                .allMatch(url -> url.toString().startsWith(proxy.address()));
        assertThat(log)
                .extracting(LogEntry::getMessage)
                .allMatch(message -> message.contains("Failed to load resource"));
    }

    /**
     * Publishes 20 seats that are sold first come, first served, on every date. It expects 12 flex at 100 and 24 saver at
     * 40, evenly over 30 days.
     */
    static String ferry(String id) {
        return api.publish("""
                id: %s
                policy: fcfs
                horizonDays: 30
                schedule: [{weekdays: [mon, tue, wed, thu, fri, sat, sun]}]
                resources: [{id: seats, capacity: 20, ceiling: 23}]
                classes:
                  - {id: flex, fare: 100, routes: [[seats]], demand: {mean: 12}}
                  - {id: saver, fare: 40, routes: [[seats]], demand: {mean: 24}}
                """.formatted(id));
    }

    static String day(int ahead) {
        return LocalDate.now(CLOCK).plusDays(ahead).toString();
    }

    /** As the page writes that day. */
    static String dayName(int ahead) {
        return DateTimeFormatter.ofPattern("EEE, MMM d, yyyy", Locale.US)
                .format(LocalDate.now(CLOCK).plusDays(ahead));
    }

    static JsonNode overrides(String network, int ahead) {
        return api.get(network + "/periods/" + day(ahead) + "/overrides");
    }

    static void signIn(String place, String token) {
        browser.get(proxy.address() + place);
        find("#token").sendKeys(token + "\n");
    }

    static void go(String place) {
        browser.executeScript("location.hash = arguments[0]", place);
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(40))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(assertion);
    }

    static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    static WebElement find(String selector) {
        eventually(() -> assertThat(all(selector)).as(selector).isNotEmpty());
        return browser.findElement(By.cssSelector(selector));
    }

    static String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText().replaceAll("\\s+", " ");
    }

    static void shows(String selector, String... texts) {
        eventually(() -> assertThat(text(selector)).contains(texts));
    }

    /** Has every panel read again, as coming back to the tab does, so that a test need not wait for its turn. */
    static void refresh() {
        browser.executeScript("document.dispatchEvent(new Event('visibilitychange'))");
    }

    static void press(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    static void tabTo(String name) {
        for (int presses = 0; presses < MOST_TABS && !focused().startsWith(name); presses++) {
            press(Keys.TAB);
        }
        assertThat(focused()).startsWith(name);
    }

    static String focused() {
        return (String) browser.executeScript(
                "const it = document.activeElement; return it === document.body ? '' : it.ariaLabel ?? it.textContent");
    }

    /** Waits for an element, and requires that nothing is off to the side of a phone's screen. */
    static void fits(String awaited) {
        find(awaited);
        eventually(() -> assertThat((List<?>) browser.executeScript("""
                return [...document.querySelectorAll('body *')]
                  .filter(each => each.getBoundingClientRect().right > 391).map(each => each.outerHTML.slice(0, 80))""")).isEmpty());
    }

    static void usePhone() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", true));
    }

    /** In the open dialog, chooses an action and perhaps gives its figure, and asks for the preview. */
    static void preview(String action, String id, String figure) {
        find("#change-action [value=" + action + "]").click();
        if (id != null) {
            find("#change-id [value='" + id + "']").click();
        }
        if (figure != null) {
            find("#change-value").sendKeys(figure);
        }
        find("#change-preview").click();
    }

    static void apply() {
        confirm("Applied.");
    }

    /** Undoes the change that the notice tells of. */
    static void undo() {
        find("#undo").click();
        confirm("Undone.");
    }

    /** Waits for the dialog's preview, carries the change out, and expects the notice to say this. */
    static void confirm(String verdict) {
        find("#change-apply:enabled").click();
        eventually(() -> assertThat(all("#change")).isEmpty());
        shows("#notice", verdict);
    }
}
