package io.bookgate.simulator.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Contender;
import io.bookgate.simulator.replay.LocalSeller;
import io.bookgate.simulator.replay.Standings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class ReportTest {
    private static final String HOSTILE = "<script>document.title='run'</script>&amp;";

    @TempDir
    Path folder;

    @Test
    void deniedServiceIsCountedAndPriced() throws IOException {
        // It sells to the ceiling of three, in the belief that half will not come. All do.
        Network network = Network.builder("full")
                .resources(List.of(Resource.of("seats", 2, 0, 3)))
                .classes(List.of(BookingClass.of("y", 100, "seats")
                        .withPenalty(150)
                        .withShowUp(0.5)
                        .withDemand(BookingClass.Demand.of(9))))
                .build();
        assertThat(report(network, "period,class\n" + "w,y\n".repeat(5), "msg", "fcfs"))
                .contains("25.0% less than", "could not be served: 1, in 1 of 1 periods. Their penalties, 150,")
                .contains("aria-label=\"Units denied service")
                .contains("in 1 of 1 periods.</p>", "<th scope=\"row\">w</th><td>150</td>");
    }

    /** Two seats a week. Unlearned, they go at 40 each; learned, at 100. */
    private String report(int weeks, String... contenders) throws IOException {
        Network network = Network.builder("pair")
                .horizonDays(30)
                .resources(List.of(Resource.of("seats", 2)))
                .classes(List.of(BookingClass.of(HOSTILE, 40, "seats"), BookingClass.of("=1+1", 100, "seats")))
                .build();
        StringBuilder sold = new StringBuilder("period,class,days_before,<img src=x>\n");
        for (int week = 0; week < weeks; week++) {
            sold.append(("w" + week + "," + HOSTILE + ",20,\n").repeat(6))
                    .append(("w" + week + ",=1+1,2,\n").repeat(6));
        }
        return report(network, sold.toString(), contenders);
    }

    private String report(Network network, String sold, String... contenders) throws IOException {
        Path file = Files.writeString(folder.resolve("h.csv"), sold);
        Backtest backtest =
                new Backtest(network, HistoryFile.read(file, SheetLayout.DETECT, network), false, null, null);
        Standings standings = new Standings(
                Stream.of(contenders)
                        .map(name -> backtest.run(Contender.named(name), LocalSeller.withSeed(1), () -> {}))
                        .toList(),
                null);
        StringBuilder html = new StringBuilder();
        Report.write(backtest, standings, "<b>h.csv", html);
        return html.toString();
    }

    @Test
    void onePeriodAndNoLearningStillMakeAWholePage() throws IOException {
        assertThat(report(1, "fcfs", "hindsight"))
                .contains("First come, first served would have earned 80", "</html>")
                .doesNotContain("NaN", "Infinity", "<script", "<img", "<b>", "http:", "https:");
        assertThat(report(2, "msg", "fcfs")).contains("too few periods").doesNotContain("NaN");
    }

    @Test
    void aBrowserShowsTheFiguresAndKeepsNamesAsText() throws IOException {
        Path page = Files.writeString(folder.resolve("report.html"), report(5, "msg", "fcfs", "actual", "hindsight"));
        ChromeDriver browser = browser();
        try {
            browser.get(page.toUri().toString());
            assertThat(browser.getTitle()).isEqualTo("Bookgate backtest: pair");
            assertThat(texts(browser, "h1"))
                    .singleElement()
                    .asString()
                    .startsWith("The msg policy would have earned 120.0% more than first come, first served, and ")
                    .contains("what was really sold");
            assertThat(texts(browser, "tr[data-policy=msg] td")).startsWith("880", "+480");
            assertThat(texts(browser, "#rejections tbody tr:first-child > *"))
                    .containsExactly(HOSTILE, "30", "24", "4", "93.3%");
            assertThat(texts(browser, "#limits .legend li")).contains(HOSTILE);
            assertThat(texts(browser, "#denied p")).containsExactly("Everyone who showed up could be served.");
            assertThat(texts(browser, "#worst > :not(h2)"))
                    .containsExactly("The msg policy did worse than first come, first served in no period.");
            assertThat(browser.findElements(By.cssSelector("script, img, link, [src], [href]")))
                    .isEmpty();
            for (String chart : List.of("cumulative", "occupancy", "curves", "limits")) {
                WebElement line = browser.findElement(By.cssSelector("#" + chart + " path.line"));
                assertThat(line.getRect().width).as(chart).isGreaterThan(100);
                assertThat(line.getCssValue("stroke")).as(chart).startsWith("rgb");
            }
            browser.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", false));
            assertThat(
                            browser.executeScript(
                                    "return [...document.querySelectorAll('td, td rect, svg text')]"
                                            + ".filter(each => each.getBoundingClientRect().right > 390 || each.getBoundingClientRect().left < 0).length"))
                    .as("cells, bars and labels beyond a phone's screen")
                    .isEqualTo(0L);
            assertThat(browser.executeScript("const text = document.querySelector('#cumulative text');"
                            + "return parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a >= 11"))
                    .isEqualTo(true);
        } finally {
            browser.quit();
        }
    }

    private static List<String> texts(ChromeDriver browser, String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static ChromeDriver browser() {
        Optional<File> driver = onPath("chromedriver");
        Optional<File> chromium = onPath("chromium").or(() -> onPath("google-chrome"));
        boolean installed = driver.isPresent() && chromium.isPresent();
        assumeTrue(installed || "true".equals(System.getenv("CI")), "Chromium is not installed");
        assertThat(installed).as("chromium and chromedriver are on the PATH").isTrue();
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1200,900");
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    private static Optional<File> onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
