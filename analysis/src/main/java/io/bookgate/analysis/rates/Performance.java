package io.bookgate.analysis.rates;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.bookgate.analysis.books.Takings;
import io.bookgate.analysis.report.Rounded;
import org.jspecify.annotations.Nullable;

/**
 * The sales figures, such as ADR and RevPAR, of one room type on one night, or of any sum of those. Guests count under
 * the type that they booked. A past night has no pickup, and its forecast equals its result.
 *
 * @param rooms the room-nights that are available to sell
 * @param sold the room-nights on the books, without holds and no-shows
 * @param revenue what the sold rooms pay, without cancellation fees and the cost of walking guests
 * @param lastYear the rooms sold at the same lead time, 364 days earlier; null if that is not known
 * @param forecast the rooms that will be occupied if the hotel keeps pricing as it has
 */
public record Performance(
        long rooms,
        long sold,
        double revenue,
        long pickup1d,
        long pickup7d,
        @Nullable Long lastYear,
        double forecast,
        double forecastRevenue) {

    public static final Performance NONE = new Performance(0, 0, 0, 0, 0, 0L, 0, 0);

    public static Performance of(RateSheet.House night) {
        return new Performance(
                night.rooms(),
                night.onBooks(),
                night.revenue(),
                night.pickup1d(),
                night.pickup7d(),
                night.lastYear(),
                night.forecast(),
                night.expected().revenue());
    }

    static Performance of(RateSheet.Row row) {
        return new Performance(
                row.rooms(),
                row.onBooks(),
                row.revenue(),
                row.pickup1d(),
                row.pickup7d(),
                row.lastYear(),
                row.forecast(),
                row.expected().revenue());
    }

    static Performance past(long rooms, Takings taken, @Nullable Takings lastYear) {
        double revenue = RateRows.cents(taken.fares());
        return new Performance(
                rooms,
                taken.units(),
                revenue,
                0,
                0,
                lastYear == null ? null : lastYear.units(),
                (double) taken.units(),
                revenue);
    }

    /** Adds two sets of figures. Last year's rooms are null unless both have them. */
    public Performance plus(Performance other) {
        return new Performance(
                rooms + other.rooms,
                sold + other.sold,
                RateRows.cents(revenue + other.revenue),
                pickup1d + other.pickup1d,
                pickup7d + other.pickup7d,
                lastYear == null || other.lastYear == null ? null : lastYear + other.lastYear,
                RateRows.tenths(forecast + other.forecast),
                RateRows.cents(forecastRevenue + other.forecastRevenue));
    }

    /** The share of rooms sold. Like the other figures per room, it is null if there are no rooms. */
    @JsonProperty
    public @Nullable Number occupancy() {
        return share((double) sold);
    }

    /** The average daily rate; null if no room is sold. */
    @JsonProperty
    public @Nullable Number adr() {
        return Rounded.money(revenue / sold);
    }

    /** The revenue per available room. */
    @JsonProperty
    public @Nullable Number revpar() {
        return Rounded.money(revenue / rooms);
    }

    @JsonProperty
    public @Nullable Number forecastOccupancy() {
        return share(forecast);
    }

    @JsonProperty
    public @Nullable Number forecastAdr() {
        return Rounded.money(forecastRevenue / forecast);
    }

    @JsonProperty
    public @Nullable Number forecastRevpar() {
        return Rounded.money(forecastRevenue / rooms);
    }

    private @Nullable Number share(double taken) {
        return rooms == 0 ? null : Rounded.plain(taken / rooms);
    }
}
