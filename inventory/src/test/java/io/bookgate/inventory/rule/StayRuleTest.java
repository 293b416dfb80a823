package io.bookgate.inventory.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

/** The clock starts on Monday, 1 March 2027. */
class StayRuleTest {
    private JsonShop shop;

    private void hotel(int rooms, String more) {
        shop = new JsonShop(more + "'stays':{'maxNights':30,'roomTypes':[{'id':'double','rooms':" + rooms
                + ",'rate':100},{'id':'suite','rooms':1,'rate':250}]}");
    }

    private Decision stay(String type, String id, String fields) {
        return shop.ask("'type':'" + type + "','id':'" + id + "'" + fields);
    }

    private Decision book(String id, String arrival, int nights, String more) {
        return stay("stay", id, ",'roomType':'double','arrival':'" + arrival + "','nights':" + nights + more);
    }

    @Test
    void aStopOnOneOfItsNightsRefusesAHoldsConfirmation() {
        hotel(1, "");
        book("H", "2027-03-05", 4, ",'expiresIn':'PT10M'");
        shop.override("'period':'2027-03-14','nights':{'double/mon':{'stopSale':true}}");

        Decision refused = stay("stay-confirm", "H", "");

        assertThat(refused.reason()).isEqualTo(Reason.OVERRIDE);
        assertThat(refused.detail()).contains("2027-03-08");
        assertThat(book("A", "2027-03-05", 3, "").reason()).isNull();
    }

    @Test
    void aGuestWhoWasSoldElsewhereGetsTheNightsThatAreLeft() {
        hotel(2, "");
        book("A", "2027-03-01", 1, "");
        shop.now = shop.now.plus(Duration.ofDays(8));
        shop.send("'type':'close','period':'2027-03-07'");

        assertThat(book("B", "2027-03-06", 5, "").reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(book("B", "2027-03-06", 5, ",'force':true").stay())
                .isEqualTo(Stay.atRate("double", LocalDate.of(2027, 3, 8), 3, 1, 100));
        assertThat(book("B", "2027-03-06", 5, ",'force':true").repeat()).isTrue();
    }

    @Test
    void whatCannotBeSoldIsRefusedWithItsRemedy() {
        hotel(1, "");

        assertThat(book("A", "2027-03-05", 31, "").detail()).contains("at most 30");
        assertThat(book("A", "2027-02-30", 1, "").detail()).contains("arrival is \"2027-02-30\"");
        assertThat(book("A", "2027-03-05", 1, ",'rate':1,'total':1").detail()).contains("Give one of them");
        assertThat(stay("stay", "A", ",'roomType':'suit','arrival':'2027-03-05','nights':1")
                        .detail())
                .contains("Did you mean \"suite\"?");
        assertThat(stay("stay", "A", ",'arrival':'2027-03-05','nights':1").detail())
                .isEqualTo("roomType is missing. Use one of \"double\", \"suite\".");
        assertThat(shop.ask("'period':'2027-03-07','id':'A','class':'a'").reason())
                .isEqualTo(Reason.INVALID);
        assertThat(stay("stay-cancel", "Z", "").reason()).isEqualTo(Reason.UNKNOWN_BOOKING);
        assertThat(book("Z", "2027-04-05", 1, "").reason()).isEqualTo(Reason.CANCELLED_FIRST);
        assertThat(book("A", "2027-03-05", 1, "").outcome()).isEqualTo(Outcome.ACCEPTED);
    }

    @Test
    void inShadowModeTheBooksFollowTheOldSystem() {
        hotel(1, "'mode':'shadow',");
        book("A", "2027-03-05", 4, "");

        Decision second = book("B", "2027-03-08", 2, "");
        assertThat(second.outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(second.advice()).isEqualTo(Decision.Advice.of(Reason.CEILING));
        assertThat(stay("stay-amend", "A", ",'changeId':'1','nights':5,'actual':'rejected'")
                        .reason())
                .isEqualTo(Reason.ELSEWHERE);
        assertThat(stay("stay-cancel", "B", "").outcome()).isEqualTo(Outcome.CANCELLED);
    }
}
