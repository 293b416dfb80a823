package io.bookgate.simulator.recommend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.rates.SheetCsv;
import io.bookgate.analysis.rates.StayPrice;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Timeline;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.ObservedDemand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MorningTest {
    private static final LocalDate FIRST = LocalDate.parse("2026-01-05");
    private static final String HEADINGS = "arrival,nights,rooms,rate,booked_at,status,cancelled_at,room_type\n";

    private static final Network INN = network("""
            id: inn
            timeZone: Europe/Berlin
            horizonDays: 30
            stays:
              costPerNight: 10
              roomTypes:
                - {id: double, rooms: 12, rate: 100, upgradeTo: [suite]}
                - {id: suite, rooms: 3, rate: 200}
            """);

    private static final Network COACH = network("""
            id: coach
            policy: fcfs
            horizonDays: 3
            schedule: [{weekdays: [mon, tue, wed, thu, fri]}]
            resources: [{id: seats, capacity: 10}]
            classes:
              - {id: low, fare: 10, routes: [[seats]]}
              - {id: high, fare: 20, routes: [[seats]]}
              - {id: "=staff", fare: 5, routes: [[seats]]}
            ladders: [{id: standard, classes: [low, high]}]
            """);

    @TempDir
    Path folder;

    /** One row of an export. Its days are counted from the first arrival. */
    private record Line(
            int arrival, int nights, int rooms, int rate, int booked, String status, Integer cancelled, String type) {
        /** As an export of some morning has it. */
        Line on(int morning) {
            boolean stands = status.equals("no-show") ? arrival >= morning : cancelled != null && cancelled >= morning;
            return stands ? new Line(arrival, nights, rooms, rate, booked, "booked", null, type) : this;
        }

        String text() {
            return day(arrival) + "," + nights + "," + rooms + "," + rate + "," + day(booked) + "," + status + ","
                    + (cancelled == null ? "" : day(cancelled)) + "," + type + "\n";
        }
    }

    private static LocalDate day(int number) {
        return FIRST.plusDays(number);
    }

    private static Network network(String yaml) {
        return NetworkFile.parse(yaml.getBytes(UTF_8), "test.yaml");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("export.csv"), text);
    }

    private History export(List<Line> lines) throws IOException {
        return StaysHistory.read(
                file(HEADINGS + lines.stream().map(Line::text).collect(Collectors.joining())), SheetLayout.DETECT, INN);
    }

    private Morning morning(List<Line> lines, int day) throws IOException {
        return Morning.of(INN, export(lines), day(day), PostedRates.NONE);
    }

    private static Line booked(int arrival, int nights, int rooms, int booked) {
        return new Line(arrival, nights, rooms, 100, booked, "booked", null, "double");
    }

    /** Four rooms a night, of which one is booked on each of the days 1, 3, 5 and 6 before. */
    private static List<Line> steady(int nights) {
        return IntStream.range(0, nights)
                .boxed()
                .flatMap(night -> Stream.of(1, 3, 5, 6).map(lead -> booked(night, 1, 1, night - lead)))
                .toList();
    }

    private static List<Line> everyKindOfRow() {
        Random random = new Random(1);
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < 700; i++) {
            int arrival = random.nextInt(90);
            int nights = 1 + random.nextInt(4);
            int lead = random.nextInt(25);
            int kind = random.nextInt(12);
            Integer cancelled = switch (kind) {
                case 0, 1 -> arrival - random.nextInt(lead + 1);
                case 2 -> arrival + 1 + random.nextInt(5);
                case 3 -> arrival - lead - 3;
                default -> null;
            };
            lines.add(new Line(
                    arrival,
                    nights,
                    1 + random.nextInt(10) / 9,
                    kind == 1 ? 0 : 80 + random.nextInt(60),
                    // Some are typed in during the stay, and some after it.
                    kind == 7 ? arrival + 1 + random.nextInt(6) : arrival - lead,
                    kind <= 4 ? "cancelled" : kind == 5 ? "no-show" : kind == 6 ? "rejected" : "booked",
                    cancelled,
                    random.nextInt(5) == 0 ? "suite" : "double"));
        }
        return lines;
    }

    @ParameterizedTest
    @ValueSource(ints = {-5, 47, 86})
    void aFullExportGivesTheSameAsOneCutOffThatMorning(int day) throws IOException {
        List<Line> full = everyKindOfRow();
        Morning whole = morning(full, day);
        Morning cut = morning(
                full.stream()
                        .filter(line -> line.booked < day)
                        .map(line -> line.on(day))
                        .toList(),
                day);

        RateSheet sheet = whole.rates(10);

        assertThat(sheet.house().stream().mapToLong(RateSheet.House::onBooks).sum())
                .isPositive();
        assertThat(sheet).isEqualTo(cut.rates(10));
        assertThat(whole.pastForecasts()).isEqualTo(cut.pastForecasts());
    }

    @Test
    void aLaterReversalOrVersionChangesNoEarlierRow() throws IOException {
        String headings = "id," + HEADINGS;
        String earlier =
                "A," + booked(9, 1, 3, 1).text() + "B," + booked(9, 1, 2, 1).text();
        String later =
                "A," + booked(9, 1, -1, 5).text() + "B," + booked(9, 1, 7, 6).text();
        SheetLayout versions = new SheetLayout(
                Map.of(),
                null,
                null,
                null,
                new RowRules(Map.of(), Map.of(), null, RowRules.RepeatedIds.VERSIONS, null),
                null);
        Path export = file(headings + earlier + later);

        assertThat(Stream.of(5, 6, 7))
                .map(morning -> {
                    SheetLayout layout = versions.asOf(
                            day(morning).atStartOfDay(INN.timeZone()).toInstant());
                    return Morning.of(INN, StaysHistory.read(export, layout, INN), day(morning), PostedRates.NONE)
                            .rates(10 - morning)
                            .house()
                            .get(9 - morning)
                            .onBooks();
                })
                .containsExactly(3L + 2, 2L + 2, 2L + 7);
    }

    @Test
    void countingTheStaysThatHaveEndedGivesWhatTheRuleDoes() throws IOException {
        History history = export(everyKindOfRow());
        MemoryGate gate = MemoryGate.forHistory(INN, true);
        Requests requests = new Requests(history, INN);
        Consumer<Request> send = request -> gate.decide(requests.asSent(request), Instant.EPOCH);
        history.timeline().play(new Timeline.Listener() {
            @Override
            public void book(int row) {
                if (history.counts(row)) {
                    ObservedDemand.asItHappened(requests.book(row, true), history.status(row))
                            .forEach(send);
                }
            }

            @Override
            public void cancel(int row) {
                send.accept(requests.cancel(row));
            }

            @Override
            public void noShow(int row) {
                send.accept(requests.noShow(row));
            }

            @Override
            public void end(int period, boolean more) {
                send.accept(requests.close(period));
            }
        });

        assertThat(ObservedDemand.aggregates(INN, history, Instant.MAX))
                .hasSizeGreaterThan(89)
                .isEqualTo(gate.history().stream()
                        .map(night -> night.withSource(Aggregate.Source.EXTERNAL))
                        .toList());
    }

    @Test
    void theBooksThePickupAndLastYearAreCountedFromTheRows() throws IOException {
        List<Line> lines = List.of(
                booked(0, 1, 1, -9),
                booked(11, 1, 2, 9),
                booked(11, 1, 1, 10),
                new Line(11, 1, 4, 100, 5, "cancelled", 10, "double"),
                booked(374, 2, 3, 360),
                booked(375, 1, 2, 367),
                booked(375, 1, 1, 373),
                booked(375, 1, 5, 374),
                new Line(375, 1, 4, 100, 350, "cancelled", 370, "double"),
                new Line(375, 1, 1, 100, 350, "cancelled", 374, "double"),
                new Line(375, 1, 1, 100, 350, "no-show", null, "double"),
                new Line(372, 5, 1, 100, 350, "no-show", null, "double"));

        RateSheet.Row row = morning(lines, 374).rates(2).rows().get(2);

        assertThat(row.date()).isEqualTo(day(375));
        assertThat(row.onBooks()).isEqualTo(3 + 2 + 1 + 1 + 1);
        assertThat(row.pickup1d()).isEqualTo(1);
        assertThat(row.pickup7d()).isEqualTo(2 + 1 - 4 - 1);
        assertThat(row.lastYear()).isEqualTo(2 + 4);
    }

    @Test
    void aSteadyHotelIsForecastToGoOnAsItHas() throws IOException {
        Morning morning = morning(steady(140), 100);

        assertThat(morning.rates(25).house()).hasSize(25).allSatisfy(night -> {
            assertThat(night.forecast()).isCloseTo(4, within(0.1));
            assertThat(night.expected().adr().mean()).isCloseTo(100, within(2.0));
            assertThat(night.expected().revpar().mean()).isCloseTo(400.0 / 15, within(0.5));
            assertThat(night.lastYear()).isNull();
        });
        assertThat(morning.pastForecasts().mornings()).containsExactly(day(30), day(65));
        assertThat(morning.pastForecasts().ranges())
                .extracting(PastForecasts.Range::nights, PastForecasts.Range::pickupError)
                .startsWith(tuple(28, 0.0));
    }

    @Test
    void nightsAfterTheExportsLastBookingAreNotLearnedAsEmpty() throws IOException {
        List<Line> lines = steady(60);
        assertThat(Morning.after(INN, export(lines))).isEqualTo(day(59));

        Morning later = morning(lines, 200);

        assertThat(later.periodsLearned()).isEqualTo(59);
        assertThat(later.rates(25).house().get(24).forecast()).isCloseTo(4, within(0.1));
    }

    @Test
    void aMorningBeforeTheExportKnowsOnlyTheNetwork() throws IOException {
        Morning morning = morning(steady(10), -100);

        assertThat(morning.rates(1).rows())
                .extracting(RateSheet.Row::rate, RateSheet.Row::onBooks, RateSheet.Row::forecast)
                .containsExactly(tuple(100.0, 0L, 0.0), tuple(200.0, 0L, 0.0));
        assertThat(morning.pastForecasts().ranges()).isEmpty();
    }

    @Test
    void aQuoteAsksTheRecommendedRatesAndARefusalSaysWhatFits() throws IOException {
        Morning morning = morning(steady(60), 40);
        List<Double> rates = morning.rates(3).rows().stream()
                .filter(row -> row.roomType().equals("double"))
                .map(RateSheet.Row::rate)
                .toList();

        StayPrice price = morning.quote(null, day(40), 3, 2);

        assertThat(price.rates()).map(Number::doubleValue).isEqualTo(rates);
        assertThat(price.total().doubleValue()).isEqualTo(2 * (rates.get(0) + rates.get(1) + rates.get(2)));
        assertThat(price.minTotal().doubleValue()).isGreaterThanOrEqualTo(2 * 3 * 10);
        assertThat(morning.quote("suite", day(40), 1, 40).roomsThatFit()).isBetween(3, 5);
        assertThat(morning.quote(null, day(39), 2, 1).reason()).isEqualTo("period-closed");
    }

    @Test
    void aQuoteIsNeverBelowTheLeastTotal() throws IOException {
        Network fixed = network("""
                id: inn
                stays:
                  costPerNight: 50
                  roomTypes: [{id: double, rooms: 12, rate: 25, minRate: 20, maxRate: 30}]
                """);
        History history = StaysHistory.read(file(HEADINGS + booked(5, 1, 1, 3).text()), SheetLayout.DETECT, fixed);

        StayPrice price = Morning.of(fixed, history, day(0), PostedRates.NONE).quote(null, day(1), 2, 3);

        assertThat(price.rates()).containsExactly(50L, 50L);
        assertThat(price.total()).isEqualTo(300L).isEqualTo(price.minTotal());
    }

    @Test
    void theComingPeriodsAreTheSchedulesAndThoseWithBookings() throws IOException {
        String cut = """
                period,class,quantity,booked_at,status,cancelled_at
                2026-01-05,low,3,2026-01-03,booked,
                2026-01-08,low,2,2026-01-05,booked,
                2026-01-08,=staff,1,2026-01-07,booked,
                2026-01-08,high,4,2026-01-06,cancelled,
                2026-01-10,high,10,2026-01-07,booked,
                """;
        String full = cut.replace("2,2026-01-05,booked,", "2,2026-01-05,cancelled,2026-01-08")
                        .replace("1,2026-01-07,booked", "1,2026-01-07,no-show")
                + "2026-01-11,low,1,2026-01-08,booked,\n";

        assertThat(fares(full).rows())
                .extracting(
                        FareSheet.Row::period,
                        FareSheet.Row::classId,
                        FareSheet.Row::seats,
                        FareSheet.Row::limit,
                        FareSheet.Row::pickup7d)
                .containsExactly(
                        tuple("2026-01-08", "low", 7, null, 2L),
                        tuple("2026-01-08", "=staff", 7, 8L, 1L),
                        tuple("2026-01-09", "low", 10, null, 0L),
                        tuple("2026-01-09", "=staff", 10, 10L, 0L),
                        tuple("2026-01-10", null, 0, null, 10L),
                        tuple("2026-01-10", "=staff", 0, 0L, 0L));
        assertThat(SheetCsv.of(fares(full)))
                .isEqualTo(SheetCsv.of(fares(cut)))
                .contains("\r\n2026-01-08,2026-01-10,,'=staff,5,0,0,,0,0,0,", ",Sold out.\r\n");
    }

    private FareSheet fares(String export) throws IOException {
        return Morning.of(COACH, HistoryFile.read(file(export), SheetLayout.DETECT, COACH), day(3), PostedRates.NONE)
                .fares(30);
    }
}
