package io.bookgate.simulator.recommend;

import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.rates.StayPrice;
import io.bookgate.history.bookings.History;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Network;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A network on one morning, as its export tells it. Nothing that the export says of that day or later is used. */
public final class Morning {
    private Morning() {}

    /** The day after the export's latest booking. */
    public static LocalDate after(Network network, History history) {
        throw new UnsupportedOperationException();
    }

    public static Morning of(Network network, History history, LocalDate asOf, PostedRates posted) {
        throw new UnsupportedOperationException();
    }

    /** For a hotel: so many nights, from this morning's on. */
    public RateSheet rates(int days) {
        throw new UnsupportedOperationException();
    }

    /** For any other network: the periods of so many days, from this one on. */
    public FareSheet fares(int days) {
        throw new UnsupportedOperationException();
    }

    /** Without a room type it quotes the lowest, upgrades included. */
    public StayPrice quote(@Nullable String roomType, LocalDate arrival, int nights, int rooms) {
        throw new UnsupportedOperationException();
    }

    /** For a hotel: how its forecasts of a few earlier mornings fared. */
    public PastForecasts pastForecasts() {
        throw new UnsupportedOperationException();
    }
}
