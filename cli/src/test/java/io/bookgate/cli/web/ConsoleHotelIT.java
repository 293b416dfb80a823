package io.bookgate.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A hotel's pages in the console. */
class ConsoleHotelIT extends ConsoleFixture {
    /** Up to here, last year's books at the same lead are known to the day. */
    private static final int LAST = 6;

    private static final String INN = """
            id: %s
            policy: fcfs
            stays:
              costPerNight: 15
              roomTypes:
                - {id: double, rooms: 5, rate: 100, upgradeTo: [suite]}
                - {id: suite, rooms: 3, rate: 250}
            """;

    private final CountedHotel hotel = new CountedHotel(LocalDate.now(CLOCK));

    @Test
    void everyFigureOfALoadedExportAgreesWithACount(@TempDir Path folder) throws IOException {
        hotel.arriving(-CountedHotel.YEAR - 12, -CountedHotel.YEAR + 12).arriving(-12, 12);
        Path file = Files.writeString(folder.resolve("loaded.yaml"), CountedHotel.network("loaded"));
        Path export = Files.writeString(folder.resolve("export.csv"), hotel.export());
        String network = api.publish(CountedHotel.network("loaded"));
        assertThat(deployment
                        .bookgate("load", file, export, "--as-of=" + day(0))
                        .out())
                .contains("Nights learned from");

        signIn("#loaded?date=" + day(-5) + "&to=" + day(LAST), TestTokens.READ);
        showsTheCount("loaded", -5, true);

        go("#loaded?to=" + day(LAST));
        eventually(() -> {
            refresh();
            JsonNode rates = api.get(network + "/rates?to=" + day(LAST));
            double forecast = 0;
            for (int night = 0; night <= LAST; night++) {
                JsonNode house = rates.get("house").get(night);
                JsonNode doubles = rates.get("rows").get(2 * night);
                JsonNode suites = rates.get("rows").get(2 * night + 1);
                forecast += house.get("forecast").asDouble();
                assertThat(cells(row(night) + " .rate"))
                        .containsExactly(
                                whole(doubles.get("rate").asDouble()),
                                whole(suites.get("rate").asDouble()));
                assertThat(text(row(night) + " .forecast"))
                        .startsWith(percent(house.get("forecast").asDouble(), 12));
                assertThat(text(row(night) + " .reason"))
                        .isEqualTo(doubles.get("briefReason").asText());
            }
            assertThat(text("#totals")).contains("Forecast " + percent(forecast, 12 * (LAST + 1)));
        });
        assertThat(all("#nights button"))
                .extracting(WebElement::getText)
                .containsOnly("", "Download rates", "Quote a group…");
    }

    @Test
    void everyFigureOfLiveSalesAgreesWithACount() {
        String network = api.publish(CountedHotel.network("live") + "policy: fcfs");
        for (CountedHotel.Sold stay : hotel.arriving(0, LAST).stays()) {
            String body = "{'id':'%s','roomType':'%s','arrival':'%s','nights':%d,'rooms':%d,'rate':%d,%s}"
                    .formatted(
                            stay.id(),
                            stay.type(),
                            day(stay.arrival()),
                            stay.nights(),
                            stay.rooms(),
                            stay.rate(),
                            at(stay.booked()));
            assertThat(api.send("POST", network + "/stays", body).verdict()).isEqualTo("accepted");
            if (stay.isCancelled()) {
                api.send("DELETE", network + "/stays/" + stay.id(), "{" + at(stay.cancelled()) + "}")
                        .ok();
            }
        }
        assertThat(hotel.stays()).anyMatch(CountedHotel.Sold::isCancelled);
        book(network, "held", 5, "'expiresIn':'PT1H'");

        signIn("#live?to=" + day(LAST), TestTokens.READ);
        showsTheCount("live", 0, false);
        shows(row(5), "1 on hold");
        assertThat(text(row(5) + " .forecast")).isEqualTo("–");

        api.send("POST", network + "/periods/" + day(0) + "/close", "").ok();
        go("#live?date=" + day(-2) + "&to=" + day(0));
        shows(row(-1), "Not known");
        shows("main", "The totals leave out 2 past nights");
        assertThat(cells(row(0) + " .number")).containsExactlyElementsOf(counted(null, 0, true, false));
        find("[aria-label=Earlier]").click();
        shows("#totals", "Nothing is known of these nights.");
    }

    /** Compares the rows and the totals, for the house and for each type, and then the types of one unfolded night. */
    private void showsTheCount(String id, int first, boolean lastYear) {
        for (String type : Arrays.asList("suite", "double", null)) {
            go("#" + id + "?date=" + day(first) + "&to=" + day(LAST) + (type == null ? "" : "&type=" + type));
            shows("#nights-title", type == null ? "The whole house" : type);
            for (int night = first; night <= LAST; night++) {
                assertThat(cells(row(night) + " .number:not(.rate, .forecast)"))
                        .as("%s on day %d", type, night)
                        .containsExactlyElementsOf(counted(type, night, night < 0, lastYear));
            }
            int rooms = CountedHotel.rooms(type) * (LAST - first + 1);
            int sold = sum(first, night -> hotel.sold(type, night, 0));
            int revenue = sum(first, night -> hotel.revenue(type, night));
            assertThat(cells("#totals b"))
                    .containsExactly(
                            percent(sold, rooms),
                            ratio(revenue, sold),
                            ratio(revenue, rooms),
                            whole(revenue),
                            whole(sold),
                            signed(sum(0, night -> pickup(type, night, 7))));
            shows("#totals", signed(sum(0, night -> pickup(type, night, 1))) + " since yesterday");
            if (lastYear) {
                int ended = sum(first, night -> hotel.sold(type, night - CountedHotel.YEAR, 0));
                shows(
                        "#totals",
                        signed(sold - sum(first, night -> lastYear(type, night))) + " on this time last year",
                        "Last year ended at " + percent(ended, rooms),
                        "Last year ended at "
                                + whole(sum(first, night -> hotel.revenue(type, night - CountedHotel.YEAR))));
            } else {
                shows("#totals", "Last year is not known");
            }
        }
        find(row(2) + " .unfold").click();
        find("#night-" + day(2) + " [data-type=suite]");
        assertThat(cells("#night-" + day(2) + " [data-type=suite] .number:not(.rate, .forecast)"))
                .containsExactlyElementsOf(counted("suite", 2, false, lastYear));
    }

    private List<String> counted(String type, int night, boolean past, boolean lastYear) {
        int rooms = CountedHotel.rooms(type);
        int sold = hotel.sold(type, night, 0);
        int revenue = hotel.revenue(type, night);
        return Stream.of(
                        percent(sold, rooms),
                        sold + " of " + rooms,
                        ratio(revenue, sold),
                        ratio(revenue, rooms),
                        past ? null : signed(pickup(type, night, 1)),
                        past ? null : signed(pickup(type, night, 7)),
                        lastYear ? whole(lastYear(type, night)) : "–")
                .filter(Objects::nonNull)
                .toList();
    }

    private int pickup(String type, int night, int days) {
        return hotel.sold(type, night, 0) - hotel.sold(type, night, -days);
    }

    private int lastYear(String type, int night) {
        return hotel.sold(type, night - CountedHotel.YEAR, -CountedHotel.YEAR);
    }

    @Test
    void aManagerFixesARateNamesAnEventAndDownloadsTheRates() {
        String network = api.publish(INN.formatted("rates"));
        signIn("#rates", TestTokens.ADMIN);
        find(row(0));
        tabTo("Room types on " + dayName(0));
        press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN, Keys.ARROW_DOWN);
        assertThat(focused()).isEqualTo("250: fix the rate of suite on " + dayName(2));
        press(Keys.ENTER);
        find("#change-value").sendKeys(Keys.chord(Keys.CONTROL, "a"), "480");
        find("#change-preview").click();
        apply();
        shows(row(2), "100 480", "suite: fixed at 480");

        find(row(2) + " a").click();
        shows("#rooms [data-type=suite]", "480", "The rate is fixed.");
        click("Name an event…");
        find("#change-event").sendKeys("<b>Regatta</b>");
        find("#change-preview").click();
        apply();
        shows(".heading", "<b>Regatta</b>");
        go("#rates");
        shows(row(2), "<b>Regatta</b>");

        click("Download rates");
        Path saved = downloads.resolve("rates-rates-" + day(0) + ".csv");
        String served =
                api.send("GET", network + "/rates?format=csv&to=" + day(27), "").body();
        eventually(() -> assertThat(saved).content(UTF_8).isEqualTo("\uFEFF" + served));
        assertThat(served.lines()).hasSize(1 + 28 * 2).anyMatch(line -> line.contains(day(2) + ",suite,480,"));
    }

    @Test
    void aManagerQuotesAGroupAndSeesTheUpgradesToMake() {
        String network = api.publish(INN.formatted("groups"));
        book(network, "party", 3, "'rooms':6");
        signIn("#groups?date=" + day(2), TestTokens.ADMIN);
        shows("#upgrades", "1 on 1 night");
        find("#upgrades summary").click();
        shows("#upgrades tbody", dayName(3) + " double suite 1");

        click("Quote a group…");
        find("#quote-nights").sendKeys(Keys.BACK_SPACE, "3");
        find("#quote-rooms").sendKeys("4,5\n");
        shows("#quoted", "Rooms is “4,5”.");
        find("#quote-rooms").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, "\n");
        shows("#quoted", "4 rooms of double for 3 nights", "2 rooms would fit");
        click("Quote 2 rooms");
        // Six room nights, at the rate of 100 and at the cost of 15.
        shows("#quoted", "Price to ask 600 100 per room and night", "Least to accept 90 15 per room and night");
    }

    @Test
    void everySettingShowsOnItsNightOnAPhoneAndNoBarredNightIsCalledOpen() {
        String network = api.publish(INN.formatted("barred"));
        book(network, "S1", 4, "'rooms':4");
        set(network, 1, "", "{'closedToArrival':true,'name':'Regatta','demandFactor':2}");
        set(network, 2, "&roomType=suite", "{'stopSale':true}");
        set(network, 3, "&roomType=double", "{'rooms':4,'ceiling':6,'minNights':2,'minRate':90,'maxRate':140}");
        set(network, 4, "&roomType=double", "{'rooms':0}");
        set(network, 4, "&roomType=suite", "{'rooms':0}");
        api.send("PATCH", network + "/periods/" + day(5) + "/overrides", "{'stopSale':true}")
                .ok();

        usePhone();
        signIn("#barred", TestTokens.ADMIN);
        shows(row(1), "Regatta 2 × demand Closed to arrivals");
        shows(row(2), "suite: sales stopped");
        shows(row(3), "double: at least 2 nights", "rate from 90", "rate up to 140", "4 rooms", "ceiling of 6");
        shows(row(4), "4 of 0", "Oversold by 4");
        assertThat(text(row(4))).doesNotContain("%");
        shows(row(5), "Sales stopped");
        fits(row(27));
        assertThat(text("main")).doesNotContainIgnoringCase("seat").doesNotContainIgnoringCase("period");

        Map<Integer, List<String>> open = new TreeMap<>();
        for (int night = 0; night <= 5; night++) {
            go("#barred/" + day(night));
            shows("h1", dayName(night));
            fits("#rooms tbody");
            open.put(night, cells("#rooms tr:has(.tag.open) th"));
        }
        assertThat(open.values())
                .containsExactly(
                        List.of("double", "suite"),
                        List.of(),
                        List.of("double"),
                        List.of("suite"),
                        List.of(),
                        List.of());
        go("#barred/" + day(4));
        shows("#bookings", "S1", "4 × double", "400");
        assertThat(text("main")).doesNotContainIgnoringCase("seat").doesNotContainIgnoringCase("period");
    }

    private static void book(String network, String id, int ahead, String more) {
        String stay = "{'id':'%s','roomType':'double','arrival':'%s','nights':1,%s}".formatted(id, day(ahead), more);
        assertThat(api.send("POST", network + "/stays", stay).verdict()).isIn("accepted", "held");
    }

    private static void set(String network, int ahead, String type, String settings) {
        api.send("PATCH", network + "/nights?from=" + day(ahead) + "&to=" + day(ahead) + type, settings)
                .ok();
    }

    private static String at(int ahead) {
        return "'at':'" + day(ahead) + "T12:00:00Z'";
    }

    private static String row(int ahead) {
        return "#night-" + day(ahead) + " .night";
    }

    private static void click(String button) {
        eventually(() ->
                browser.findElement(By.xpath("//button[.='" + button + "']")).click());
    }

    /** The texts of those that are not empty, in one call to the browser. */
    private static List<String> cells(String selector) {
        List<?> texts = (List<?>) browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText.trim())", selector);
        return texts.stream()
                .map(String::valueOf)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static int sum(int first, IntUnaryOperator ofNight) {
        return IntStream.rangeClosed(first, LAST).map(ofNight).sum();
    }

    private static String whole(double value) {
        return String.format(Locale.US, "%,d", Math.round(value));
    }

    private static String ratio(double over, int under) {
        return under == 0 ? "–" : whole(over / under);
    }

    private static String percent(double part, int all) {
        return ratio(100 * part, all) + "%";
    }

    private static String signed(int value) {
        return (value > 0 ? "+" : value < 0 ? "−" : "") + Math.abs(value);
    }
}
