package io.bookgate.benchmarks.rates;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.bookings.StayColumns;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.Stays;
import io.bookgate.simulator.recommend.Morning;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Posts what {@code bookgate recommend} says, given the morning's export and its own earlier outputs. */
final class WeeklyRecommend implements RateSetter {
    private static final LocalDate FIRST_MONDAY = LocalDate.of(2024, 1, 1);
    private static final String TYPE = "room";

    private final HotelMarket market;
    private final Network network;
    private final Consumer<RateSheet> watcher;
    private final List<PostedRates.Rate> posted = new ArrayList<>();

    /** The network's {@code rate} is that of the hotel's card, so it says nothing of the right level. */
    WeeklyRecommend(RateCard card, Consumer<RateSheet> watcher) {
        this.watcher = watcher;
        market = card.market();
        network = Network.builder(market.name())
                .timeZone(ZoneOffset.UTC)
                .stays(Stays.of(new Stays.RoomType(
                        TYPE,
                        market.rooms(),
                        market.rooms(),
                        market.bounded(card.level() * market.worth()),
                        market.minRate(),
                        market.maxRate(),
                        List.of())))
                .build();
    }

    @Override
    public double[] rates(int monday, FrontDesk desk) {
        RateSheet sheet = Morning.of(network, export(monday, desk), date(monday), new PostedRates(posted))
                .rates(market.nightsOnSale());
        sheet.rows().forEach(row -> posted.add(new PostedRates.Rate(sheet.asOf(), row.date(), TYPE, row.rate())));
        watcher.accept(sheet);
        return sheet.rows().stream().mapToDouble(RateSheet.Row::rate).toArray();
    }

    /** As a hotel's system writes it: dates without times, and one mean rate for a stay, in cents. */
    private History export(int monday, FrontDesk desk) {
        StayColumns columns = new StayColumns(network);
        int place = 1;
        for (FrontDesk.Reservation reservation : desk.reservations()) {
            WouldBeGuest guest = reservation.guest();
            boolean cancelled = guest.cancels() < monday;
            columns.add(
                    ++place,
                    "",
                    Stay.atRate(
                            TYPE, date(guest.arrival()), guest.nights(), 1, Math.rint(100 * reservation.rate()) / 100),
                    true,
                    cancelled ? Status.CANCELLED : Status.BOOKED,
                    seconds(guest.asks()),
                    cancelled ? seconds(guest.cancels()) : Double.NaN);
        }
        return columns.history(RowRules.UndatedCancellations.SPREAD, new ArrayList<>());
    }

    private static LocalDate date(int day) {
        return FIRST_MONDAY.plusDays(day);
    }

    private static double seconds(int day) {
        return (double) date(day).atStartOfDay(ZoneOffset.UTC).toEpochSecond();
    }
}
