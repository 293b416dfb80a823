package io.bookgate.inventory.stays;

import static io.bookgate.inventory.stays.HotelShop.CHAIN;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Unless a test says otherwise, two doubles lead to one superior, and that to one suite. */
class UpgradeRuleTest {
    private HotelShop shop = new HotelShop(CHAIN);

    private Decision book(String id, String type, int rooms) {
        return shop.book(id, type, 5, 1, ",'rooms':" + rooms);
    }

    @Test
    void guestsGoUpInAnyNumberOfStepsAndPayForWhatTheyBooked() {
        assertThat(shop.room(5)).containsExactly(4, 2, 1);
        assertThat(book("A", "suite", 2).reason()).isEqualTo(Reason.CEILING);
        assertThat(book("B", "double", 4).stay().total()).isEqualTo(400);
        assertThat(shop.upgrades(5)).containsExactly(2, 0, 0);
        assertThat(shop.room(5)).containsOnly(0);
        assertThat(shop.floors(5)).containsOnlyNulls();
        assertThat(book("C", "suite", 1).reason()).isEqualTo(Reason.CEILING);
    }

    @Test
    void aCancellationTakesAnUpgradeBack() {
        book("A", "double", 2);
        book("B", "double", 1);
        book("C", "superior", 1);
        assertThat(shop.upgrades(5)).containsExactly(1, 0, 0);
        shop.stay("stay-cancel", "A", "");

        assertThat(shop.upgrades(5)).containsOnly(0);
        assertThat(book("D", "suite", 1).reason()).isNull();
    }

    @Test
    void aChangeCannotOversellATypeWhoseGuestsAreUpgraded() {
        book("A", "double", 1);
        book("B", "double", 3);

        assertThat(shop.amend("A", "1", "'rooms':2").reason()).isEqualTo(Reason.CEILING);
        assertThat(shop.amend("B", "1", "'roomType':'superior'").reason()).isEqualTo(Reason.CEILING);
        assertThat(shop.amend("A", "2", "'roomType':'suite'").reason()).isNull();
    }

    @Test
    void inAnOversoldHouseAGuestMayMoveToATypeThatWasToServeThemAnyway() {
        book("A", "double", 1);
        shop.book("B", "double", 5, 1, ",'rooms':5,'force':true");

        assertThat(shop.amend("A", "1", "'roomType':'suite'").reason()).isNull();
        assertThat(shop.amend("B", "1", "'rooms':6").reason()).isEqualTo(Reason.CEILING);
    }

    @Test
    void ceilingsAddUpInWholeRooms() {
        shop = new HotelShop("""
                roomTypes: [{id: double, rooms: 10, ceiling: 12, rate: 100, upgradeTo: [suite]},
                            {id: suite, rooms: 4, ceiling: 5, rate: 250}]""");
        assertThat(shop.room(5)).containsExactly(14, 4);
        shop.price("", "");
        assertThat(shop.room(5)).containsExactly(17, 5);

        // The ceilings move to 9.6 and 3.75.
        shop.override(5, "'resources':{'double':{'capacity':8},'suite':{'capacity':3}}");
        assertThat(book("A", "double", 13).reason()).isEqualTo(Reason.CEILING);
        assertThat(book("B", "double", 12).reason()).isNull();
    }

    @Test
    void aFloorIsTheCostOfTheNightAndThePricesOfItsTypesPools() {
        shop = new HotelShop(CHAIN + ", costPerNight: 12");
        assertThat(shop.floors(5)).containsExactly(12.0, 12.0, 12.0);
        assertThat(shop.book("A", "double", 5, 2, ",'rooms':2,'total':47.99").bidPrice())
                .isEqualTo(48);

        shop.price("'double':[{'prices':[10,20,30,40]}],'superior':[5],'suite':[100]", "");
        assertThat(shop.floors(5)).containsExactly(22.0, 27.0, 127.0);
        book("B", "superior", 1);
        assertThat(shop.floors(5)).containsExactly(32.0, 37.0, 137.0);
        assertThat(shop.quote("double", 5, 2, 3).minTotal()).isEqualTo((20 + 30 + 40) + (10 + 20 + 30) + 6 * 12);
    }

    @Test
    void aTypesFloorIsNeverAboveThatOfATypeThatItReaches() {
        shop.price("'double':[100],'suite':[10]", ",'factors':{'double':[0.8],'superior':[1.2],'suite':[0.9]}");

        assertThat(shop.floors(5)).containsExactly(80.0, 90.0, 99.0);
    }

    @Test
    void typesThatShareABetterOneShareThePriceOfTheHouse() {
        shop = new HotelShop("""
                roomTypes: [{id: double, rooms: 2, rate: 100, upgradeTo: [suite]},
                            {id: twin, rooms: 2, rate: 100, upgradeTo: [suite]}, {id: suite, rooms: 1, rate: 250}]""");
        shop.price("'double':[10],'twin':[20],'suite':[40],'double/all':[1]", "");

        assertThat(shop.floors(5)).containsExactly(11.0, 21.0, 71.0);
        book("A", "twin", 3);
        assertThat(shop.room(5)).containsExactly(2, 0, 0);
    }

    @Test
    void aQuoteIsExactlyTheSumOfItsNightsFloorsAndACentLessIsRefused() {
        shop.price("'double':[{'prices':[33.333,70.001]}]", "");
        shop.book("A", "double", 6, 1, "");

        assertThat(IntStream.rangeClosed(5, 7).mapToObj(day -> shop.floors(day).get(0)))
                .containsExactly(33.34, 70.01, 33.34);
        assertThat(shop.quote("double", 5, 3, 1).minTotal()).isEqualTo(136.69);
        Decision refused = shop.book("B", "double", 5, 3, ",'total':136.68");
        assertThat(refused.reason()).isEqualTo(Reason.BID_PRICE);
        assertThat(refused.bidPrice()).isEqualTo(136.69);
        assertThat(shop.book("C", "double", 5, 3, ",'rates':[0,0,136.69]").reason())
                .isNull();
    }

    @Test
    void anAddedNightPaysItsOwnFloorAndNoOther() {
        shop.book("A", "double", 5, 1, ",'rate':10");
        shop.price("'double':[80]", "");

        assertThat(shop.amend("A", "1", "'nights':2,'rates':[10,79.99]").bidPrice())
                .isEqualTo(80);
        assertThat(shop.amend("A", "2", "'nights':2,'rates':[10,80]").reason()).isNull();
    }

    @Test
    void aGroupSpansTypesAndARefusalSaysHowManyFitOnAllItsNights() {
        shop.book("A", "suite", 6, 1, "");
        shop.book("B", "double", 8, 1, ",'rooms':4");

        assertThat(shop.quote("double", 4, 2, 4).minTotal()).isZero();
        assertThat(shop.quote("double", 4, 3, 9))
                .isEqualTo(new StayQuote(null, Reason.CEILING, "3 rooms would fit on all these nights.", 3));
        assertThat(shop.quote("superior", 4, 3, 2).detail()).isEqualTo("1 room would fit on all these nights.");
        assertThat(shop.quote("double", 7, 2, 2).roomsThatFit()).isZero();
    }
}
