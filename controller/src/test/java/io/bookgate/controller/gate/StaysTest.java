package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Stays in the stored ledger, as weeks close and answers expire. The test driver's clock starts on Monday, 1 March 2027. */
class StaysTest extends GateFixture {
    private void hotel(int rate) {
        driver.send(
                TOPICS.networks(),
                "n",
                "{'id':'n','stays':{'maxNights':30,'roomTypes':[{'id':'double','rooms':1,'rate':" + rate
                        + "},{'id':'suite','rooms':1,'rate':250}]}}");
    }

    private Decision stay(String type, String id, String fields) {
        driver.send(TOPICS.requests(), "n", "{'type':'" + type + "','network':'n','id':'" + id + "'" + fields + "}");
        List<Decision> decisions = decisions();
        return decisions.get(decisions.size() - 1);
    }

    private Decision book(String id, String arrival, int nights, String more) {
        return stay("stay", id, ",'roomType':'double','arrival':'" + arrival + "','nights':" + nights + more);
    }

    private Decision change(String id, String changeId, String fields) {
        return stay("stay-amend", id, ",'changeId':'" + changeId + "'," + fields);
    }

    private void pass(int days) {
        for (int day = 0; day < days; day++) {
            driver.advance(Duration.ofDays(1));
            driver.steps(3);
        }
    }

    @Test
    void aRetryAfterTheAnswerHasExpiredSaysSo() {
        hotel(100);
        book("A", "2027-03-02", 1, "");
        pass(16);
        assertThat(book("A", "2027-03-02", 1, "").reason()).isEqualTo(Reason.ANSWER_EXPIRED);
    }

    @Test
    void aStayOutlivesItsFirstWeekAndLeavesNothingBehind() {
        hotel(100);
        Decision booked = book("A", "2027-03-05", 9, ",'rate':40");
        assertThat(booked.stay()).isEqualTo(new Stay("double", LocalDate.of(2027, 3, 5), 9, 1, 40, 360, List.of()));

        pass(9);
        assertThat(aggregates())
                .singleElement()
                .satisfies(week -> assertThat(week.booked().values()).containsExactly(1L));
        // This drops the band of rates that its closed week was sold in.
        hotel(400);
        assertThat(book("A", "2027-03-05", 9, ",'rate':40").repeat()).isTrue();
        assertThat(book("A", "2027-03-05", 8, ",'rate':40").reason()).isEqualTo(Reason.ID_CONFLICT);
        assertThat(change("A", "late", "'arrival':'2027-03-06'").reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(change("A", "up", "'roomType':'suite','rate':200").stay().total())
                .isEqualTo(5 * 40 + 4 * 200);
        assertThat(change("A", "cheap", "'total':10").detail()).contains("Give at least");
        assertThat(book("B", "2027-03-10", 2, "").outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(change("A", "back", "'roomType':'double'").reason()).isEqualTo(Reason.CEILING);
        assertThat(stay("stay-cancel", "A", "").stay().nights()).isEqualTo(5);
        assertThat(stay("stay-cancel", "A", "").repeat()).isTrue();
        assertThat(change("A", "more", "'nights':7").reason()).isEqualTo(Reason.UNKNOWN_BOOKING);

        pass(15);
        assertThat(reader.books("n").booking(StayRequest.PERIOD, "A")).isEmpty();
        long entries = driver.entries();
        book("C", "2027-03-26", 1, "");
        book("D", "2027-03-27", 1, "");
        pass(15);
        assertThat(driver.entries()).as("the closed marker of one more week").isEqualTo(entries + 1);
    }
}
