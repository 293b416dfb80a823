package io.bookgate.analysis.rates;

import io.bookgate.optimizer.projection.Interval;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hotel's rates and forecast on one morning. Money is in whole cents, and expected rooms are in tenths.
 *
 * @param rows by night, and within a night in the order of the network's room types
 * @param house the totals, by night
 * @param priceResponse a sentence on how guests respond to price, and how well that is known
 * @param hasForecast false while no demand has been learned or stated. The forecast then expects no further booking
 */
public record RateSheet(LocalDate asOf, List<Row> rows, List<House> house, String priceResponse, boolean hasForecast) {

    public RateSheet {
        rows = List.copyOf(rows);
        house = List.copyOf(house);
    }

    /**
     * One room type on one night. Guests count under the type that they booked, wherever they will be housed.
     *
     * @param floor the least that a room is worth; null if none is left
     * @param lastYear the rooms on the books at the same lead, 364 days before; null if that is not known
     * @param forecast the rooms that will be slept in if the hotel goes on pricing as it has
     * @param forecastAtRate the same at the recommended rates
     * @param briefReason the reason's cause, in a few words
     * @param rooms those that the type has that night
     * @param revenue what the rooms on the books pay
     * @param usualRate what the hotel has charged for such a night
     * @param postedRate the rate that was on sale the day before; null if none had been posted
     */
    public record Row(
            LocalDate date,
            String roomType,
            double rate,
            int minNights,
            boolean closedToArrival,
            boolean stopSell,
            @Nullable Double floor,
            long onBooks,
            long pickup1d,
            long pickup7d,
            @Nullable Long lastYear,
            double forecast,
            double forecastAtRate,
            String reason,
            String briefReason,
            int rooms,
            double revenue,
            double usualRate,
            @Nullable Double postedRate,
            Expected expected) {}

    /**
     * All room types on one night.
     *
     * @param event the night's name in the settings, if it has one
     */
    public record House(
            LocalDate date,
            @Nullable String event,
            int rooms,
            long onBooks,
            double revenue,
            long pickup1d,
            long pickup7d,
            @Nullable Long lastYear,
            double forecast,
            double forecastAtRate,
            Expected expected) {}

    /**
     * How a night will end if the hotel goes on pricing as it has. Each range holds the outcome four times in five.
     *
     * @param rooms those slept in
     * @param adr their mean rate; null if none is expected
     * @param revpar their revenue over all rooms, whether sold or not
     * @param revenue the mean of what they pay
     * @param cancellations the rooms now on the books that will be cancelled, or whose guests will not come
     */
    public record Expected(
            Interval rooms, @Nullable Interval adr, Interval revpar, double revenue, double cancellations) {}
}
