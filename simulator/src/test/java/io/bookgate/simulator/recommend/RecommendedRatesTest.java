package io.bookgate.simulator.recommend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.history.bookings.History;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An inn has sold six doubles at 100 and a suite at 150 each night, evenly over the week before. */
class RecommendedRatesTest {
    private static final LocalDate FIRST = LocalDate.parse("2026-01-05");
    private static final int TODAY = 120;

    @TempDir
    Path folder;

    private static LocalDate day(int number) {
        return FIRST.plusDays(number);
    }

    private static Network inn(int doubles, String bounds, String... nights) {
        return NetworkFile.parse(
                """
                id: inn
                horizonDays: 21
                stays:
                  roomTypes:
                    - {id: double, rooms: %d, rate: 100%s}
                    - {id: suite, rooms: 6, rate: 150}
                  nights: [%s]
                """.formatted(doubles, bounds, String.join(", ", nights)).getBytes(UTF_8), "inn.yaml");
    }

    private static String night(int ahead, String settings) {
        return "{from: " + day(TODAY + ahead) + ", to: " + day(TODAY + ahead) + ", " + settings + "}";
    }

    /** What guests paid for each night is multiplied by {@code money}. */
    private RateSheet sheet(Network network, int pastDays, IntToDoubleFunction money, PostedRates.Rate... posted)
            throws IOException {
        StringBuilder rows = new StringBuilder("arrival,nights,rate,booked_at,room_type\n");
        for (int night = TODAY - pastDays; night < TODAY + 7; night++) {
            for (int lead = 0; lead < 7; lead++) {
                rows.append(String.format(
                        Locale.ROOT,
                        "%s,1,%.0f,%s,%s%n",
                        day(night),
                        money.applyAsDouble(night) * (lead == 3 ? 150 : 100),
                        day(night - lead),
                        lead == 3 ? "suite" : "double"));
            }
        }
        History history =
                StaysHistory.read(Files.writeString(folder.resolve("export.csv"), rows), SheetLayout.DETECT, network);
        return Morning.of(network, history, day(TODAY), new PostedRates(List.of(posted)))
                .rates(14);
    }

    private static RateSheet.Row row(RateSheet sheet, int ahead, String type) {
        return sheet.rows().stream()
                .filter(row ->
                        row.date().equals(day(TODAY + ahead)) && row.roomType().equals(type))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void withoutEvidenceEmptyNightsAreALittleCheaperAndFullOnesDearer() throws IOException {
        RateSheet roomy = sheet(inn(30, ""), TODAY, night -> 1);

        assertThat(row(roomy, 10, "double").rate()).isBetween(90.0, 95.0);
        assertThat(row(roomy, 10, "double").reason())
                .contains("below the usual rate", "stay empty", "until more is known");
        assertThat(row(roomy, 10, "double").forecastAtRate())
                .isGreaterThan(row(roomy, 10, "double").forecast());
        assertThat(roomy.priceResponse()).contains("assumed, not measured");
        assertThat(row(sheet(inn(3, ""), TODAY, night -> 1), 10, "double").rate())
                .isBetween(105.0, 120.0);
    }

    @Test
    void aFullNightIsNotMarkedDownWhenNoMoreGuestsAreExpected() throws IOException {
        Network stopped = inn(30, "", night(1, "roomType: suite, rooms: 1, stopSale: true"));
        RateSheet.Row full = row(sheet(stopped, TODAY, night -> 1), 1, "suite");

        assertThat(full.stopSell()).isTrue();
        assertThat(full.rate()).isGreaterThanOrEqualTo(150);
    }

    @Test
    void aShortHistoryStaysNearerStillAndSaysSo() throws IOException {
        RateSheet.Row row = row(sheet(inn(30, ""), 10, night -> 1), 10, "double");

        assertThat(row.rate()).isBetween(96.0, 100.0);
        assertThat(row.reason()).contains("so short a history");
    }

    @Test
    void aHotelThatFollowedACutIsNotCutAgainOnTheSameGuess() throws IOException {
        assertThat(row(sheet(inn(30, ""), TODAY, night -> night < 70 ? 1 : 0.9), 10, "double")
                        .rate())
                .isBetween(89.0, 92.0);
    }

    @Test
    void boundsFixedRatesAndEventsHoldAndAreNamed() throws IOException {
        RateSheet sheet = sheet(
                inn(
                        12,
                        ", minRate: 97.5, maxRate: 180",
                        night(8, "name: Regatta, demandFactor: 4"),
                        night(9, "demandFactor: 4, maxRate: 111"),
                        night(10, "roomType: double, rate: 201.25"),
                        night(11, "roomType: suite, rate: 120, minNights: 2"),
                        night(11, "demandFactor: 4")),
                TODAY,
                night -> 1);

        assertThat(row(sheet, 12, "double").rate()).isEqualTo(97.5);
        assertThat(row(sheet, 12, "double").reason()).contains("minimum");
        assertThat(row(sheet, 8, "double").rate()).isBetween(115.0, 130.0);
        assertThat(row(sheet, 8, "double").reason()).contains("Regatta");
        assertThat(row(sheet, 9, "double").rate()).isEqualTo(111);
        assertThat(row(sheet, 9, "double").reason()).contains("maximum");
        assertThat(row(sheet, 10, "double").rate()).isEqualTo(201.25);
        assertThat(row(sheet, 10, "double").reason()).contains("fixed");
        assertThat(row(sheet, 10, "suite").rate()).isGreaterThan(201.25);
        assertThat(row(sheet, 11, "suite").minNights()).isEqualTo(2);
        assertThat(row(sheet, 11, "double").rate()).isEqualTo(120);
    }

    @Test
    void aPostedRateMovesInStepsOrNotAtAll() throws IOException {
        RateSheet sheet = sheet(
                inn(30, ""),
                TODAY,
                night -> 1,
                new PostedRates.Rate(day(TODAY - 1), day(TODAY + 10), "double", 130),
                new PostedRates.Rate(day(TODAY - 1), day(TODAY + 11), "double", 91.5));

        assertThat(row(sheet, 10, "double").rate()).isEqualTo(116);
        assertThat(row(sheet, 10, "double").reason()).contains("in steps");
        assertThat(row(sheet, 11, "double").rate()).isEqualTo(91.5);
    }

    @Test
    void aCurrencyOfLargeFiguresIsRoundedToThreeDigits() throws IOException {
        double rate = row(sheet(inn(30, ""), TODAY, night -> 163), 10, "double").rate();

        assertThat(rate).isBetween(0.9 * 16_300, 0.95 * 16_300);
        assertThat(rate % 100).isZero();
    }
}
