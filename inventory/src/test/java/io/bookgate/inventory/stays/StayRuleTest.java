package io.bookgate.inventory.stays;

import static io.bookgate.inventory.stays.HotelShop.date;
import static io.bookgate.inventory.stays.HotelShop.night;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StayRuleTest {
    private static final String TYPES =
            "maxNights: 30, roomTypes: [{id: double, rooms: 1, rate: 100}, {id: suite, rooms: 1, rate: 250}]";

    private HotelShop shop = new HotelShop(TYPES);

    private Decision book(String id, int arrival, int nights, String more) {
        return shop.book(id, "double", arrival, nights, more);
    }

    @Test
    void aStopOnOneOfItsNightsRefusesAHoldsConfirmation() {
        book("H", 5, 4, ",'expiresIn':'PT10M'");
        shop.override(8, "'nights':{'double':{'stopSale':true}}");

        Decision refused = shop.stay("stay-confirm", "H", "");
        assertThat(refused.reason()).isEqualTo(Reason.OVERRIDE);
        assertThat(refused.detail()).contains("2027-03-08");
        assertThat(book("A", 5, 3, "").reason()).isNull();
    }

    @Test
    void aGuestWhoWasSoldElsewhereGetsTheNightsThatAreLeft() {
        shop.goTo(8);

        assertThat(book("B", 6, 5, "").reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(book("B", 6, 5, ",'force':true").stay()).isEqualTo(Stay.atRate("double", date(8), 3, 1, 100));
        assertThat(book("B", 6, 5, ",'force':true").repeat()).isTrue();
    }

    @Test
    void whatCannotBeSoldIsRefusedWithItsRemedy() {
        assertThat(book("A", 5, 31, "").detail()).contains("at most 30");
        assertThat(shop.stay("stay", "A", ",'arrival':'2027-02-30','nights':1").detail())
                .contains("arrival is \"2027-02-30\"");
        assertThat(book("A", 5, 1, ",'rate':1,'total':1").detail()).contains("Give one of them");
        assertThat(shop.book("A", "suit", 5, 1, "").detail()).contains("Did you mean \"suite\"?");
        assertThatThrownBy(() -> shop.quote("suit", 5, 1, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean \"suite\"?");
        assertThat(shop.stay("stay", "A", ",'arrival':'2027-03-05','nights':1").detail())
                .isEqualTo("roomType is missing. Use one of \"double\", \"suite\".");
        assertThat(shop.send("'period':'2027-03-07','id':'A','class':'double'").reason())
                .isEqualTo(Reason.INVALID);
        assertThat(book("A", 5, 1, "").outcome()).isEqualTo(Outcome.ACCEPTED);
    }

    @Test
    void aCancellationThatCameFirstStillCountsOnceItsOwnNightHasClosed() {
        assertThat(shop.stay("stay-cancel", "Z", "").reason()).isEqualTo(Reason.UNKNOWN_BOOKING);
        shop.goTo(2);

        assertThat(book("Z", 20, 1, "").reason()).isEqualTo(Reason.CANCELLED_FIRST);
        assertThat(book("Z", 20, 1, "").repeat()).isTrue();
    }

    @Test
    void inShadowModeTheBooksFollowTheOldSystem() {
        shop = new HotelShop("shadow", TYPES);
        book("A", 5, 4, "");
        Decision second = book("B", 8, 2, "");

        assertThat(second.outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(second.advice()).isEqualTo(Decision.Advice.of(Reason.CEILING));
        assertThat(shop.sold("double", 7, 9)).containsExactly(1, 2, 1);
        assertThat(shop.amend("A", "1", "'nights':5,'actual':'rejected'").reason())
                .isEqualTo(Reason.ELSEWHERE);
        assertThat(shop.stay("stay-cancel", "B", "").outcome()).isEqualTo(Outcome.CANCELLED);
        assertThat(shop.sold("double", 7, 9)).containsExactly(1, 1, 0);
    }

    @Test
    void eachNightEarnsItsOwnRate() {
        Decision booked = book("A", 5, 3, ",'rates':[100,140,80.5]");

        assertThat(booked.stay().total()).isEqualTo(320.5);
        assertThat(booked.stay().rates()).containsExactly(100.0, 140.0, 80.5);
        assertThat(shop.money("double", 4, 8)).containsExactly(0.0, 100.0, 140.0, 80.5, 0.0);
        assertThat(book("A", 5, 3, ",'rates':[100,140,80.5]").repeat()).isTrue();
        assertThat(book("A", 5, 3, ",'rates':[140,100,80.5]").reason()).isEqualTo(Reason.ID_CONFLICT);
    }

    @Test
    void aChangeKeepsTheRatesThatItDoesNotGiveAndThoseOfPastNights() {
        book("A", 5, 3, ",'rates':[100,140,80]");

        assertThat(shop.amend("A", "1", "'nights':4").stay().rates()).containsExactly(100.0, 140.0, 80.0, 80.0);
        assertThat(shop.amend("A", "2", "'rates':[1,2]").detail()).contains("rates has 2 entries, and nights is 4");
        shop.goTo(6);
        assertThat(shop.amend("A", "2", "'rates':[90,90,70,60]").stay().total()).isEqualTo(320);
        assertThat(shop.money("double", 5, 8)).containsExactly(100.0, 90.0, 70.0, 60.0);
        assertThat(shop.amend("A", "3", "'total':400").stay().rate()).isEqualTo(100);
        assertThat(shop.amend("A", "2", "'rates':[90,90,70,60]").repeat()).isTrue();
        assertThat(shop.amend("A", "2", "'rates':[90,90,70,61]").reason()).isEqualTo(Reason.ID_CONFLICT);
        assertThat(shop.money("double", 5, 8)).containsExactly(100.0, 100.0, 100.0, 100.0);
    }

    @Test
    void aChangeThatFoundEveryNightPastIsKnownWhenItComesAgain() {
        book("A", 2, 2, "");
        shop.goTo(4);

        assertThat(shop.amend("A", "1", "'roomType':'suite'").stay().roomType()).isEqualTo("double");
        assertThat(shop.amend("A", "1", "'roomType':'suite'").repeat()).isTrue();
    }

    @Test
    void aStayOfThirtyNightsIsOneRunOfItsArrival() {
        book("A", 3, 30, ",'total':2700");
        book("B", 3, 2, ",'rates':[100,140]");
        shop.book("C", "suite", 3, 2, "");
        shop.stay("stay-cancel", "C", "");

        assertThat(shop.sold("double", 2, 33).stream().mapToInt(rooms -> rooms).sum())
                .isEqualTo(30);
        shop.goTo(5);
        Aggregate arrival = shop.aggregates.get(2);
        assertThat(arrival.period()).isEqualTo(night(3));
        assertThat(asked(arrival)).isEqualTo(Map.of("double/29-42n", 1L, "double/2n", 1L, "suite/2n", 1L));
        assertThat(arrival.booked()).isEqualTo(Map.of("double/29-42n", 1L, "suite/2n", 1L));
        assertThat(arrival.cancelled()).isEqualTo(Map.of("double/29-42n", 0L, "suite/2n", 1L));
        assertThat(arrival.shown()).isEqualTo(Map.of("double/29-42n", 1L, "suite/2n", 0L));
        assertThat(arrival.detail().get("double/29-42n").runs())
                .isEqualTo(new ClassDetail.Runs(30, Map.of(2, 90.0), 90, 0));
        assertThat(arrival.detail().get("double/2n").value()).isEqualTo(120);
        assertThat(asked(shop.aggregates.get(3))).isEmpty();
    }

    private static Map<String, Long> asked(Aggregate aggregate) {
        Map<String, Long> asked = new HashMap<>(aggregate.demand());
        asked.values().removeIf(rooms -> rooms == 0);
        return asked;
    }

    @Test
    void openingARoomTypeLiftsTheLimitsOfTheStaysThatBeginThen() {
        shop = new HotelShop("roomTypes: [{id: double, rooms: 9, rate: 100}]");
        shop.control("'limits':{'double/2n':0}");
        shop.override(5, "'open':{'double':true}");

        assertThat(book("A", 5, 2, "").reason()).isNull();
        assertThat(book("B", 4, 2, "").reason()).isEqualTo(Reason.LIMIT);
    }

    @Test
    void aProductsLimitCountsTheStaysOfOneLengthAndArrival() {
        shop = new HotelShop("roomTypes: [{id: double, rooms: 9, rate: 100}]");
        shop.control("'limits':{'double/2n':1}");
        book("A", 5, 2, "");

        assertThat(book("B", 5, 2, "").limit()).isEqualTo(1);
        assertThat(book("C", 6, 2, "").reason()).isNull();
        assertThat(book("D", 5, 1, "").reason()).isNull();
        assertThat(shop.amend("D", "1", "'nights':2").reason()).isEqualTo(Reason.LIMIT);
        assertThat(shop.amend("A", "1", "'nights':3").reason()).isNull();
        assertThat(shop.amend("D", "2", "'nights':2").reason()).isNull();
    }

    @Test
    void aNoShowIsReinstatedIfThereIsRoomAndCanBeANoShowAgain() {
        book("A", 1, 3, "");
        shop.stay("stay-no-show", "A", "");
        assertThat(shop.sold("double", 1, 3)).containsExactly(1, 0, 0);
        book("B", 3, 1, "");

        assertThat(shop.amend("A", "1", "'nights':3").reason()).isEqualTo(Reason.CEILING);
        assertThat(shop.ledger.booking(night(1), "A").noShow()).isTrue();
        shop.stay("stay-cancel", "B", "");
        assertThat(shop.amend("A", "2", "'nights':3").reason()).isNull();
        assertThat(shop.ledger.booking(night(1), "A").noShow()).isFalse();
        assertThat(shop.money("double", 1, 3)).containsExactly(100.0, 100.0, 100.0);

        assertThat(shop.stay("stay-no-show", "A", "").repeat()).isFalse();
        assertThat(shop.sold("double", 1, 3)).containsExactly(1, 0, 0);
        assertThat(shop.money("double", 1, 3)).containsOnly(0.0);
        shop.goTo(2);
        assertThat(asked(shop.aggregates.get(0))).isEqualTo(Map.of("double/3n", 1L));
        assertThat(shop.aggregates.get(0).shown()).isEqualTo(Map.of("double/3n", 0L));
    }

    @Test
    void aGuestWhoComesADayLateCorrectsWhatWasLearned() {
        book("A", 1, 3, "");
        shop.stay("stay-no-show", "A", "");
        shop.goTo(2);
        shop.amend("A", "1", "'nights':3");

        assertThat(shop.sold("double", 1, 3)).containsExactly(1, 1, 1);
        assertThat(shop.aggregates)
                .extracting(each -> each.shown().get("double/3n"))
                .containsExactly(0L, 1L);
    }

    @Test
    void aNoShowIsRefusedUntilTheDayOfArrival() {
        book("A", 5, 2, "");
        shop.goTo(4);
        Decision early = shop.stay("stay-no-show", "A", "");

        assertThat(early.reason()).isEqualTo(Reason.INVALID);
        assertThat(early.detail()).contains("not due until 2027-03-05");
        assertThat(shop.sold("double", 5, 6)).containsExactly(1, 1);
        shop.goTo(5);
        assertThat(shop.stay("stay-no-show", "A", "").reason()).isNull();
    }

    @Test
    void aNewArrivalOrLengthMeetsTheRestrictionsUnlessForced() {
        shop.override(25, "'nights':{'double':{'minNights':3,'closedToArrival':true}}");
        shop.override(10, "'nights':{'double':{'minNights':3}}");
        book("A", 24, 2, "");
        book("B", 10, 3, "");
        String dropFirst = "'arrival':'2027-03-25','nights':1";

        assertThat(shop.amend("A", "1", dropFirst).detail()).isEqualTo("2027-03-25 is closed to arrivals.");
        assertThat(shop.amend("B", "1", "'nights':2").detail())
                .isEqualTo("A stay from 2027-03-10 must have at least 3 nights.");
        assertThat(shop.sold("double", 24, 25)).containsExactly(1, 1);
        assertThat(shop.amend("A", "2", dropFirst + ",'force':true").reason()).isNull();
        assertThat(shop.amend("A", "3", "'rate':90").reason()).isNull();
    }

    @Test
    void aGuestInTheHouseMayLeaveEarlyAndIsToldWhatBarsALongerStay() {
        shop.override(10, "'nights':{'double':{'minNights':4}}");
        book("A", 10, 4, "");
        shop.goTo(11);

        assertThat(shop.amend("A", "1", "'nights':2").reason()).isNull();
        shop.override(12, "'stopSale':true");
        assertThat(shop.amend("A", "2", "'nights':3").detail())
                .isEqualTo("Sales are stopped for the night of 2027-03-12.");
    }

    @Test
    void aStayMoreThanTenYearsAheadIsNotOnSale() {
        Decision slip = shop.stay("stay", "A", ",'roomType':'double','arrival':'2207-03-05','nights':2");

        assertThat(slip.reason()).isEqualTo(Reason.NOT_ON_SALE);
        assertThat(slip.detail()).isEqualTo("2207-03-05 is more than 10 years ahead. Check its year.");
        assertThat(shop.quote("double", 3_700, 1, 1).reason()).isEqualTo(Reason.NOT_ON_SALE);
        assertThat(book("A", 3_650, 2, "").reason()).isNull();
        assertThat(shop.amend("A", "1", "'arrival':'2207-03-05'").reason()).isEqualTo(Reason.NOT_ON_SALE);
    }

    @Test
    void closingAWednesdayClosesThatNightAlone() {
        book("A", 9, 3, "");

        assertThat(shop.close(10).outcome()).isEqualTo(Outcome.CLOSED);
        assertThat(shop.aggregates).extracting(Aggregate::period).containsExactly("2027-03-10");
        assertThat(shop.book("B", "suite", 9, 3, ",'force':true").detail())
                .contains("The night of 2027-03-10 is closed");
        assertThat(shop.quote("suite", 10, 1, 1).reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(shop.book("C", "suite", 9, 1, "").reason()).isNull();
        assertThat(shop.book("D", "suite", 11, 4, "").reason()).isNull();
        shop.stay("stay-cancel", "A", "");
        assertThat(shop.sold("double", 9, 11)).containsExactly(0, 1, 0);
    }

    @Test
    void overridesBeatTheFilesSettingsAndLaterEntriesBeatEarlierOnes() {
        shop = new HotelShop(TYPES + """
                , nights: [{from: 2027-03-05, to: 2027-03-09, roomType: double, rooms: 5, minNights: 3},
                           {from: 2027-03-06, roomType: double, rooms: 3, minNights: 2},
                           {from: 2027-03-20, stopSale: true}, {from: 2027-03-21, closedToArrival: true, rate: 900, roomType: double}]""");
        shop.override(7, "'resources':{'double':{'capacity':2}}");
        shop.override(8, "'nights':{'double':{'minNights':1}}");
        shop.override(20, "'nights':{'suite':{'stopSale':false}}");

        assertThat(IntStream.rangeClosed(4, 10).mapToObj(day -> shop.room(day).get(0)))
                .containsExactly(1, 5, 3, 2, 5, 5, 1);
        assertThat(IntStream.rangeClosed(4, 10)
                        .filter(day -> shop.quote("double", day, 2, 1).reason() != null))
                .containsExactly(5, 7, 9);
        assertThat(book("A", 8, 1, "").reason()).isNull();
        assertThat(book("B", 19, 2, "").detail()).isEqualTo("Sales are stopped for the night of 2027-03-20.");
        assertThat(shop.book("C", "suite", 19, 2, "").reason()).isNull();
        assertThat(book("D", 21, 1, "").reason()).isEqualTo(Reason.OVERRIDE);
        shop.override(21, "'nights':{'double':{'closedToArrival':false}}");
        assertThat(book("E", 21, 1, ",'rate':40").reason()).isNull();
    }
}
