package io.bookgate.benchmarks.rates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrontDeskTest {
    @Test
    void aGuestBooksWithinALimitWhileThereIsRoomAndACancellationFreesIt() {
        HotelMarket market = HotelMarket.TOWN.scaled(1, 1);
        List<WouldBeGuest> guests = List.of(
                new WouldBeGuest(0, 5, 2, 105, WouldBeGuest.NEVER),
                new WouldBeGuest(1, 5, 2, 106, 3),
                new WouldBeGuest(2, 6, 1, 500, WouldBeGuest.NEVER),
                new WouldBeGuest(3, 4, 2, 500, WouldBeGuest.NEVER));
        RateSetter hundredPlusTheNight = (monday, unused) -> IntStream.range(monday, monday + market.nightsOnSale())
                .mapToDouble(night -> 100 + night)
                .toArray();

        FrontDesk desk = new FrontDesk(market, guests, 10).sellUntil(7, hundredPlusTheNight);

        assertThat(desk.reservations())
                .containsExactly(
                        new FrontDesk.Reservation(guests.get(1), 105.5),
                        new FrontDesk.Reservation(guests.get(3), 104.5));
        assertThat(desk.revenue(0, 10)).isEqualTo(104 + 105);
    }

    @Test
    void theToldSellerBeatsEveryLevelOfTheCard() {
        List<WouldBeGuest> guests = RatesBenchmark.guests(HotelMarket.TOWN, 1);
        double told = RatesBenchmark.revenue(
                new RateCard(HotelMarket.TOWN, 1), guests, RatesBenchmark.told(HotelMarket.TOWN));

        for (double level : List.of(0.75, 0.9, 1.0, 1.1, 1.2)) {
            RateCard card = new RateCard(HotelMarket.TOWN, level);
            assertThat(RatesBenchmark.revenue(card, guests, card) / told).isBetween(0.8, 0.99);
        }
    }
}
