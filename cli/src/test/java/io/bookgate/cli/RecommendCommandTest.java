package io.bookgate.cli;

import static io.bookgate.cli.Run.bookgate;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecommendCommandTest {
    private static final String ODD_NAME = "=1+<b>";

    @TempDir
    private Path folder;

    private Path inn;
    private Path export;

    /** On the morning of 2026-03-09, the night of the 10th has one of each type sold. The second is cancelled later. */
    @BeforeEach
    void writeASmallInn() throws IOException {
        inn = Files.writeString(folder.resolve("inn.yaml"), """
                id: inn
                stays:
                  maxNights: 7
                  roomTypes:
                    - {id: double, rooms: 3, rate: 100, upgradeTo: ["=1+<b>"]}
                    - {id: "=1+<b>", rooms: 1, rate: 150}
                  nights:
                    - {from: 2026-03-10, roomType: double, rate: 120}
                    - {from: 2026-03-11, roomType: double, rate: 130}
                    - {from: 2026-03-10, roomType: "=1+<b>", rate: 200}
                    - {from: 2026-03-10, name: "<script>Fair"}
                """);
        export = Files.writeString(folder.resolve("export.csv"), """
                booked_at,arrival,nights,room_type,rate,status,cancelled_at
                2026-02-20,2026-03-02,2,double,100,booked,
                2026-02-25,2026-03-06,2,double,110,booked,
                2026-03-01,2026-03-10,1,double,100,booked,
                2026-03-08,2026-03-10,1,=1+<b>,150,cancelled,2026-03-09
                2026-03-09,2026-03-10,2,double,90,booked,
                """);
    }

    private Run recommend(Object... flags) {
        return run("recommend", Stream.concat(Stream.of("--days", 3), Arrays.stream(flags)));
    }

    private Run quote(Object... flags) {
        return run("quote", Stream.concat(Stream.of("--arrival", "2026-03-10", "--nights", 2), Arrays.stream(flags)));
    }

    private Run run(String command, Stream<Object> flags) {
        return bookgate(Stream.concat(Stream.of(command, inn, export, "--as-of", "2026-03-09"), flags)
                .toArray());
    }

    private static List<CSVRecord> rows(Run run) throws IOException {
        assertThat(run.code()).as(run.err()).isZero();
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(run.out()))
                .getRecords();
    }

    @Test
    void theReadmesCommandPrintsRatesOnOneScreen() throws IOException {
        String line = Files.readAllLines(Path.of("../README.md")).stream()
                .filter(each -> each.startsWith("./bookgate recommend "))
                .findFirst()
                .orElseThrow();

        Run run = bookgate(Stream.of(line.replace("examples/", "../examples/").split(" ", -1))
                .skip(1)
                .toArray());

        assertThat(run.code()).as(run.err()).isZero();
        assertThat(run.out())
                .startsWith("Rates for lakeside on the morning of Mon 2026-05-04")
                .containsPattern("Sun 2026-05-17 +\\d+/18 ")
                .containsPattern("Fri 2026-07-03, 2 nights +Regatta")
                .containsPattern("Sat 2026-10-17 +\\d+ rooms booked in a week")
                .contains("365 nights");
        assertThat(run.out().lines()).hasSizeLessThan(45);
    }

    @Test
    void theCsvHasARowForEachNightAndTypeAndItsNamesStayText() throws IOException {
        Run run = recommend("--format", "csv");

        assertThat(run.out())
                .startsWith("as_of,date,room_type,rate,min_nights,closed_to_arrival,stop_sell,floor,on_books,pickup_1d,"
                        + "pickup_7d,last_year,forecast,forecast_at_rate,reason");
        List<CSVRecord> rows = rows(run);
        assertThat(rows).hasSize(6);
        assertThat(rows.get(2).toList()).startsWith("2026-03-09", "2026-03-10", "double", "120");
        assertThat(rows.get(3).toList()).startsWith("2026-03-09", "2026-03-10", "'" + ODD_NAME, "200");
        assertThat(rows).extracting(row -> row.get("on_books")).containsExactly("0", "0", "1", "1", "0", "0");
    }

    @Test
    void anExportThatEndsThatMorningGivesTheSameBytes() throws IOException {
        Path report = folder.resolve("rates.html");
        String full = recommend("--format", "json", "--report", report).out();
        String page = Files.readString(report);
        Files.writeString(
                export,
                Files.readString(export)
                        .replace("cancelled,2026-03-09", "booked,")
                        .replace("2026-03-09,2026-03-10,2,double,90,booked,\n", ""));

        Run cut = bookgate("recommend", inn, export, "--days", 3, "--format", "json", "--report", report);

        assertThat(cut.json().get("asOf").asText()).isEqualTo("2026-03-09");
        assertThat(cut.out()).isEqualTo(full);
        assertThat(report).hasContent(page);
    }

    @Test
    void theTextAndTheReportRoundAForecastOfAHalfAlike() throws IOException {
        Path report = folder.resolve("rates.html");
        Path example = Path.of("../examples/lakeside.yaml");

        Run run = bookgate(
                "recommend", example, example.resolveSibling("lakeside-export.csv"), "--days", 5, "--report", report);

        // That Friday's forecast is 14.5 rooms.
        assertThat(run.out()).containsPattern("Fri 2026-05-08 .* 15 \\(13-16\\)");
        assertThat(Files.readString(report)).contains("Forecast 15 (13–16)");
    }

    @Test
    void theReportHasTheRatesAndKeepsNamesAsText() throws IOException {
        Path report = folder.resolve("rates.html");

        assertThat(recommend("--report", report).code()).isZero();

        assertThat(Files.readString(report))
                .contains("<b class=\"t0\">120</b>", "&lt;script&gt;Fair", "1+&lt;b&gt;", "too short to try a forecast")
                .doesNotContain("<script", ODD_NAME);
    }

    @Test
    void anEarlierOutputInAFolderIsTheRatesThatWerePosted() throws IOException {
        Path posted = Files.createDirectory(folder.resolve("posted"));
        Run before = bookgate("recommend", inn, export, "--as-of", "2026-03-08", "--days", 3, "--format", "csv");
        Files.writeString(posted.resolve("2026-03-08.csv"), before.out().replace(",200,", ",160,"));
        Files.writeString(posted.resolve("2026-03-09.csv"), "");
        Files.writeString(posted.resolve("rates.html"), "<html>");

        Run run = recommend("--posted", posted);

        assertThat(run.err()).contains("6 rates were posted on 2026-03-08.");
        assertThat(run.out()).contains("of 4 posted rates", "2 rates are new", ODD_NAME + " from 160 to 200 (+25%)");
        assertThat(rows(recommend("--posted", posted, "--format", "csv")))
                .map(row -> row.get("previous_rate"))
                .containsExactly(
                        rows(before).get(2).get("rate"), rows(before).get(3).get("rate"), "120", "160", "", "");
    }

    @Test
    void postedRatesAreReadAsASpreadsheetSavesThemAndNoneOfThatMorningCounts() throws IOException {
        Path posted = Files.writeString(folder.resolve("posted.csv"), """
                \uFEFFRates on sale;;;
                As of;Date;Room type;Rate (EUR)
                28.02.2026;10.03.2026;Double;99,50
                28.02.2026;10.03.2026;attic;60
                09.03.2026;10.03.2026;double;500
                09.03.2026;11.03.2026;double;500
                """);

        Run run = recommend("--posted", posted, "--format", "json");

        assertThat(run.json().get("rows").findValues("postedRate"))
                .filteredOn(JsonNode::isNumber)
                .extracting(JsonNode::asDouble)
                .containsExactly(99.5);
        assertThat(run.err()).contains("posted on 2026-03-09 or later: 2 rows", "no such room type: \"attic\"");
    }

    @Test
    void theExportsDateOrderSettlesAPostedFileThatShowsNone() throws IOException {
        Path posted = Files.writeString(
                folder.resolve("posted.csv"), "as_of,date,room_type,rate\n03/08/2026,03/10/2026,double,96\n");

        assertThat(recommend("--posted", posted).err()).contains("posted.csv", "is ambiguous", "--date-order");
        assertThat(recommend("--posted", posted, "--date-order", "mdy").out()).contains("double from 96 to 120 (+25%)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-08,2026-03-10,double,cheap | row 3, column "rate" is "cheap"
            2026-03-08,2026-03-10,double,0     | row 3, column "rate" is "0"
            2026-03-08,2026-02-30,double,90    | row 3, column "date" is "2026-02-30"
            ,2026-03-10,double,90              | row 3, column "as_of" is empty
            2026-03-08,2026-03-10,,90          | Name the room type
            """)
    void aBadPostedRowIsNamedAndLeavesTheLastReport(String row, String complaint) throws IOException {
        Path posted = Files.writeString(
                folder.resolve("posted.csv"), "as_of,date,room_type,rate\n2026-03-08,2026-03-09,double,90\n" + row);
        Path report = Files.writeString(folder.resolve("rates.html"), "yesterday's");

        Run run = recommend("--posted", posted, "--report", report);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("posted.csv", complaint).doesNotContain("--skip-bad-rows");
        assertThat(report).hasContent("yesterday's");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            recommend INN --days 0                                        | --days is 0
            recommend INN --as-of 9.3.2026                                | Write a date such as
            recommend INN --format cvs                                    | csv
            recommend INN --posted missing.csv                            | missing.csv: there is no such file
            recommend INN --report EXPORT                                 | which this command also uses
            recommend BUS --posted EXPORT                                 | sells no stays
            quote BUS --arrival 2026-03-10 --nights 1                     | sells no stays
            quote INN --arrival 2026-03-10 --nights 0                     | --nights is 0
            quote INN --arrival 2026-03-10 --nights 1 --room-type doubel  | "double"
            quote INN --nights 1                                          | --arrival
            """)
    void badUsageIsNamed(String line, String complaint) {
        Run run = bookgate(Stream.of(line.split(" ", -1))
                .flatMap(word -> switch (word) {
                    case "INN" -> Stream.of(inn, export);
                    case "BUS" -> Stream.of("../examples/shuttle.yaml", "../examples/shuttle-history.csv");
                    case "EXPORT" -> Stream.of(export);
                    default -> Stream.of(word);
                })
                .toArray());

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(complaint);
    }

    @Test
    void aQuoteAsksTheSumOfItsNightsRates() {
        assertThat(quote().out()).contains("1 room of double", "Total to ask:   250", "120  130");
        assertThat(quote("--format", "json").json().get("total").asDouble()).isEqualTo(250);
    }

    @Test
    void aGroupThatIsTooLargeIsToldHowManyRoomsWouldFit() throws IOException {
        assertThat(quote("--rooms", 3).out()).contains("Not available", "2 rooms would fit on all these nights.");
        assertThat(rows(quote("--rooms", 3, "--format", "csv")).get(0).get("rooms_that_fit"))
                .isEqualTo("2");
    }

    @Test
    void aNetworkOfDeparturesGetsItsLimits() throws IOException {
        Path bus = Files.writeString(folder.resolve("bus.yaml"), """
                id: bus
                policy: fcfs
                resources: [{id: seat, capacity: 10, ceiling: 10}]
                classes: [{id: "<i>flex", fare: 40, routes: [[seat]]}]
                """);
        Path sales = Files.writeString(folder.resolve("sales.csv"), """
                period,class,quantity,booked_at
                2026-03-02,<i>flex,4,2026-02-20
                2026-03-10,<i>flex,3,2026-03-08
                """);
        Path report = folder.resolve("fares.html");

        List<CSVRecord> rows = rows(bookgate("recommend", bus, sales, "--format", "csv", "--report", report));

        assertThat(rows)
                .extracting(row -> Stream.of("period", "on_books", "seats", "limit")
                        .map(row::get)
                        .collect(Collectors.joining(" ")))
                .containsExactly("2026-03-10 3 7 10");
        assertThat(Files.readString(report)).contains("2026-03-10", "&lt;i&gt;flex");
        assertThat(bookgate("recommend", bus, sales).out()).containsPattern("2026-03-10 .*<i>flex +40.00 +7 +10 ");
    }
}
