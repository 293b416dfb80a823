package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The console in a real browser, against a controller with tokens. */
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static Deployment deployment;
    private static Client api;
    private static ChromeDriver browser;
    private static String address;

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
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.require("chromedriver").toFile())
                        .build(),
                options);
        Path tokens = TestTokens.write(folder);
        deployment = new Deployment(settings -> settings.tokenFile(tokens));
        address = "http://127.0.0.1:" + deployment.controller().httpPort() + "/";
        api = new Client(deployment.controller().httpPort(), TestTokens.ADMIN);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
        if (deployment != null) {
            deployment.close();
        }
    }

    @AfterEach
    void thePageCalledNobodyElseAndBrokeNoRule() {
        Object requested =
                browser.executeScript("return performance.getEntriesByType('resource').map(each => each.name)");
        assertThat((List<?>) requested)
                .isNotEmpty()
                .allMatch(url -> url.toString().startsWith(address));
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .extracting(LogEntry::getMessage)
                .allMatch(message -> message.contains("Failed to load resource: the server responded with a status"));
        browser.executeScript("sessionStorage.clear()");
        browser.get("about:blank");
    }

    private static void signIn(String place, String token) {
        browser.get(address + place);
        shows("sign-in", "Sign in");
        browser.findElement(By.id("token")).sendKeys(token + "\n");
    }

    private static void shows(String id, String... texts) {
        await().atMost(Deployment.PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(
                                browser.findElement(By.id(id)).getText().replaceAll("\\s+", " "))
                        .contains(texts));
    }

    private static void override(String kind, int target, String value) {
        browser.findElement(By.cssSelector("#override-kind [value=" + kind + "]"))
                .click();
        browser.findElements(By.cssSelector("#override-target option"))
                .get(target)
                .click();
        browser.findElement(By.id("override-value")).clear();
        browser.findElement(By.id("override-value")).sendKeys(value + "\n");
    }

    @Test
    void anAnalystSeesTheBooksAndSteersThem() {
        String network = api.publish("""
                id: ferry
                resources: [{id: seats, capacity: 20}, {id: cabins, capacity: 4}]
                classes:
                  - {id: flex, fare: 100, routes: [[seats]], demand: {mean: 12}}
                  - {id: saver, fare: 40, routes: [[seats]], demand: {mean: 40}}
                """);
        await().atMost(Deployment.PATIENCE)
                .until(() -> api.get(network + "/limits").get("version").asInt() > 0);
        int limit = api.get(network + "/limits").at("/limits/saver").asInt();
        String period = network + "/periods/monday";
        api.book(period, "A1", "flex", 3).ok();
        api.book(period, "A2", "saver", limit + 1).ok();

        signIn("#ferry", TestTokens.ADMIN);

        shows("networks", "ferry 1 open period");
        shows("periods", "monday seats 15% 300");
        shows("resources", "seats 3 20 20");
        shows("classes", "saver 0 %d %d %d".formatted(limit, limit + 1, limit));
        shows("decisions", "rejected: limit", "accepted 3 × flex monday A1");
        shows("limits-chart", "saver: " + limit);
        assertThat(browser.findElements(By.cssSelector("#revenue-chart rect.open")))
                .hasSize(1);
        assertThat(browser.findElement(By.id("override-target")).getDomProperty("value"))
                .isEqualTo("seats");

        api.book(period, "A3", "flex", 7).ok();
        shows("periods", "50% 1,000");

        override("capacity", 0, "8");
        shows("resources", "seats 10 8 8 2");
        override("limit", 1, "0");
        shows("overrides", "monday seats capacity 8 analyst", "monday saver limit 0");
        assertThat(api.book(period, "A4", "saver", 1).verdict()).isEqualTo("override");

        browser.findElement(By.cssSelector("#overrides button")).click();
        shows("resources", "seats 10 20 20");
        assertThat(api.get(period + "/overrides").get("limits")).isEqualTo(Client.json("{'saver':0}"));
        override("network-limit", 0, "15");
        shows("overrides", "every flex limit 15");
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
        api.book(network + "/periods/p", "<b>id</b>", "__proto__", 1).ok();

        signIn("#text/p", TestTokens.ADMIN);

        shows("classes", MARKUP, "__proto__ 1");
        shows("decisions", "<b>id</b>");
        shows("limits-chart", MARKUP);
        override("limit", 1, "2");
        shows("overrides", "p __proto__ limit 2");
        assertThat(browser.findElements(By.cssSelector("main img, #decisions b")))
                .isEmpty();
        assertThat(api.send("GET", "/", "").header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void aWrongTokenIsRefusedAndAReaderCannotChangeAnything() {
        api.publish(Client.flight("looking", 5));

        signIn("#looking", "not-a-token");
        shows("sign-in", "not known");
        browser.findElement(By.id("token")).sendKeys(TestTokens.READ + "\n");

        shows("caller", "wall (read)");
        shows("overrides", "takes an admin token");
        assertThat(browser.findElement(By.id("override-value")).isEnabled()).isFalse();
    }
}
