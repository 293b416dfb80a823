package io.bookgate.analysis.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.analysis.MemoryBooks;
import io.bookgate.analysis.SimulatedHotel;
import io.bookgate.analysis.SteadySales;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.rates.CountedBooks;
import io.bookgate.analysis.rates.RateRows;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.report.CalendarRows;
import io.bookgate.analysis.report.ForecastReport;
import io.bookgate.optimizer.pricing.PostedRates;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each preview is compared with what the pages show before the change, and after it has been made and planned for. */
class PreviewTest {
    private static final String DAY = "2027-03-20T12:00";
    private static final Instant NOW = SteadySales.at(DAY, 14);

    private static final String COACHES = """
            id: coach
            policy: adaptive
            horizonDays: 28
            schedule: [{times: ["08:00", "12:00", "17:00"]}]
            resources: [{id: seats, capacity: 70}]
            classes:
              - {id: f20, fare: 20, routes: [[seats]]}
              - {id: f30, fare: 30, routes: [[seats]]}
              - {id: f45, fare: 45, routes: [[seats]]}
            ladders: [{id: trip, classes: [f20, f30, f45], demand: {mean: 60, halfWouldPay: [28], closeness: 0.5}}]
            """;

    private static SteadySales halfSold(String network) {
        SteadySales line = new SteadySales(network);
        line.books.refit();
        line.sell(DAY, 28, 14, 1);
        return line;
    }

    private static ForecastReport page(MemoryBooks books, String period) {
        return ForecastReport.of(books, new CalendarRows(), period, NOW);
    }

    private static CalendarRows.AtClose forecast(MemoryBooks books, String period) {
        return page(books, period).row().outlook().forecast();
    }

    private static List<String> closed(MemoryBooks books) {
        return page(books, DAY).classes().stream()
                .filter(each -> each.reason() != null)
                .map(ForecastReport.OfClass::id)
                .toList();
    }

    /** Previews a change of the day, makes it, and checks the one against the other. */
    private static Preview previewAndMake(MemoryBooks books, String patch) {
        CalendarRows.AtClose before = forecast(books, DAY);
        List<String> closed = new ArrayList<>(closed(books));
        Preview preview = Preview.ofPeriod(books, DAY, MemoryBooks.patch(patch), NOW);
        books.override(DAY, patch, NOW);
        books.refit();
        CalendarRows.AtClose after = forecast(books, DAY);

        Preview.Row row = preview.periods().get(0);
        assertThat(List.of(row.demand(), row.revenue(), row.load()))
                .extracting(Preview.Change::before)
                .containsExactly(before.demand(), before.revenue(), before.load());
        assertThat(row.demand().after().doubleValue()).isCloseTo(after.demand().doubleValue(), withinPercentage(2));
        assertThat(row.revenue().after().doubleValue())
                .isCloseTo(after.revenue().doubleValue(), withinPercentage(2));
        assertThat(row.load().after().doubleValue()).isCloseTo(after.load().doubleValue(), within(0.03));
        closed.addAll(row.closes());
        closed.removeAll(row.opens());
        assertThat(closed).containsExactlyInAnyOrderElementsOf(closed(books));
        return preview;
    }

    @ParameterizedTest
    @ValueSource(strings = {"msg", "adaptive", "emsr-b"})
    void aFestivalNamesTheClassesThatTheRefitWillClose(String policy) {
        MemoryBooks books = halfSold(SteadySales.LINE.formatted(policy, 110)).books;

        Preview festival = previewAndMake(books, "{'demandFactor':3}");
        assertThat(festival.periods().get(0).closes()).contains("saver").doesNotContain("flex");
        assertThat(festival.gain().doubleValue()).isGreaterThan(1_500);

        Preview removal = previewAndMake(books, "{'demandFactor':null}");
        assertThat(removal.periods().get(0).opens()).contains("saver");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'resources':{'seats':{'capacity':76}}}",
                "{'limits':{'standard':10}}",
                "{'fares':{'flex':200}}",
                "{'demandFactor':0.3}"
            })
    void otherChangesComeTrue(String patch) {
        Preview preview = previewAndMake(halfSold(SteadySales.LINE.formatted("dpd", 110)).books, patch);

        assertThat(Math.abs(preview.gain().doubleValue())).isGreaterThan(100);
    }

    @Test
    void aClassThatIsHeldOpenOpensAndSaysWhy() {
        MemoryBooks books = halfSold(SteadySales.LINE.formatted("dpd", 110)).books;
        books.override(DAY, "{'demandFactor':3}", NOW);
        books.refit();

        Preview preview = previewAndMake(books, "{'open':{'saver':true}}");

        assertThat(preview.periods().get(0).opens()).containsExactly("saver");
        assertThat(preview.gain().doubleValue()).isNegative();
        assertThat(page(books, DAY).classes().get(0).why())
                .isEqualTo("It is held open, whatever its limit and bid price. Set by ann.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'demandFactor':4}", "{'fares':{'f30':36}}"})
    void aLadderIsPlannedBesideItsRivals(String patch) {
        Preview preview = previewAndMake(halfSold(COACHES).books, patch);

        assertThat(preview.periods().get(0).revenue().differs()).isTrue();
    }

    @Test
    void theFaresThatAChangeClosesWereStillOnOfferUntilThen() {
        MemoryBooks unsold = new SteadySales(COACHES).books;
        unsold.refit();

        Preview.Row row = Preview.ofPeriod(
                        unsold, DAY, MemoryBooks.patch("{'demandFactor':3,'limits':{'f20':0,'f30':0}}"), NOW)
                .periods()
                .get(0);

        assertThat(row.demand().after().doubleValue())
                .isCloseTo(3 * row.demand().before().doubleValue(), withinPercentage(15));
    }

    @Test
    void aStopCountsWhatTheDaysOtherDeparturesGain() {
        SteadySales line = halfSold(COACHES);
        List<String> others = List.of("2027-03-20T08:00", "2027-03-20T17:00");
        others.forEach(other -> line.sell(other, 28, 14.25, 1));

        Preview preview = previewAndMake(line.books, "{'stopSale':true}");

        assertThat(preview.neighbours()).extracting(Preview.Row::period).isEqualTo(others);
        assertThat(preview.neighbours())
                .allSatisfy(row -> assertThat(row.revenue().after())
                        .isEqualTo(forecast(line.books, row.period()).revenue()));
        double own = preview.periods().get(0).revenue().rise();
        assertThat(preview.neighboursGain().doubleValue()).isBetween(-0.1 * own, -own);
        assertThat(preview.gain().doubleValue())
                .isCloseTo(own + preview.neighboursGain().doubleValue(), within(0.02));
    }

    @Test
    void twoYearsShareTheirSolvesAndTheFirstFourHundredDaysHaveFigures() {
        MemoryBooks books = halfSold(SteadySales.LINE.formatted("emsr-b", 110)).books;
        PeriodSelection years =
                new PeriodSelection(LocalDate.of(2027, 3, 20), LocalDate.of(2029, 3, 1), Set.of(), Set.of());

        Preview preview = Preview.ofRange(books, years, MemoryBooks.patch("{'demandFactor':3}"), NOW);

        assertThat(preview.valued()).isEqualTo(400);
        assertThat(preview.periods().get(399).demand()).isEqualTo(new Preview.Change(100L, 300L));
        assertThat(preview.periods().get(400).demand()).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'demandFactor':3}                        |  1 |  1",
                "{'stopSale':true}                         | -1 |  0",
                "{'nights':{'double':{'minNights':3}}}     | -1 |  0",
                "{'resources':{'double':{'capacity':24}}}  | -1 |  1",
                "{'nights':{'double':{'rate':250}}}        |  0 |  1"
            })
    void aNightIsPreviewedAsItsRatesWillShowIt(String patch, int roomsMove, int rateMoves) {
        SimulatedHotel hotel = new SimulatedHotel(120, 0, 1, "");
        hotel.sellUntil(84);
        hotel.books.refit();
        LocalDate date = SimulatedHotel.FIRST.plusDays(98);
        Instant now = SimulatedHotel.morning(84);
        Supplier<RateSheet.Row> page = () -> new RateRows(hotel.books, PostedRates.NONE, now)
                .sheet(new DateRange(date, date), new CountedBooks(hotel.books))
                .rows()
                .get(0);
        RateSheet.Row before = page.get();

        Preview preview = Preview.ofPeriod(hotel.books, date.toString(), MemoryBooks.patch(patch), now);
        hotel.books.override(date.toString(), patch, now);
        hotel.books.refit();

        RateSheet.Row after = page.get();
        Preview.Night night = preview.periods().get(0).night();
        Preview.Change rate = night.rates().get(0).change();
        assertThat(night.rooms().before().doubleValue()).isEqualTo(before.forecast());
        assertThat(rate.before().doubleValue()).isEqualTo(before.rate());
        assertThat(night.rooms().after().doubleValue()).isCloseTo(after.forecast(), within(0.3));
        assertThat(night.roomsAtRates().after().doubleValue()).isCloseTo(after.forecastAtRate(), within(0.3));
        assertThat(rate.after().doubleValue()).isCloseTo(after.rate(), within(1.0));
        assertThat(Math.signum(night.rooms().rise())).isEqualTo(roomsMove);
        assertThat(rateMoves == 0 || rate.rise() > 0).isTrue();
        assertThat(preview.periods().get(0).closes()).hasSize(patch.contains("stopSale") ? 1 : 0);
    }
}
