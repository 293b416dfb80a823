package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Stays in the stored ledger, as nights close and answers expire. */
class StaysTest extends HotelFixture {
    private void hotel(int rate) {
        driver.send(
                TOPICS.networks(),
                "n",
                "{'id':'n','stays':{'maxNights':30,'roomTypes':[{'id':'double','rooms':1,'rate':" + rate
                        + "},{'id':'suite','rooms':1,'rate':250}]}}");
    }

    @Test
    void aRetryAfterTheAnswerHasExpiredSaysSo() {
        hotel(100);
        book("A", "2027-03-02", 1, "");
        pass(16);
        assertThat(book("A", "2027-03-02", 1, "").reason()).isEqualTo(Reason.ANSWER_EXPIRED);
    }

    @Test
    void aStayOutlivesItsFirstNightAndLeavesNothingBehind() {
        hotel(100);
        Decision booked = book("A", "2027-03-05", 9, ",'rate':40");
        assertThat(booked.stay()).isEqualTo(new Stay("double", LocalDate.of(2027, 3, 5), 9, 1, 40, 360, List.of()));

        pass(9);
        List<Aggregate> closed = aggregates();
        assertThat(closed)
                .as("empty nights close too")
                .extracting(Aggregate::period)
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 9)
                        .mapToObj(day -> "2027-03-0" + day)
                        .toList());
        assertThat(closed)
                .filteredOn(night -> !night.booked().isEmpty())
                .singleElement()
                .satisfies(night -> {
                    assertThat(night.period()).isEqualTo("2027-03-05");
                    assertThat(night.booked()).isEqualTo(Map.of("double/9n", 1L));
                    assertThat(night.detail().get("double/9n").runs())
                            .isEqualTo(new ClassDetail.Runs(9, Map.of(4, 40.0), 40, 0));
                });
        driver.restart();
        hotel(400);
        assertThat(book("A", "2027-03-05", 9, ",'rate':40").repeat()).isTrue();
        assertThat(book("A", "2027-03-05", 8, ",'rate':40").reason()).isEqualTo(Reason.ID_CONFLICT);
        assertThat(change("A", "late", "'arrival':'2027-03-06'").reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(change("A", "up", "'roomType':'suite','rate':200").stay().total())
                .isEqualTo(5 * 40 + 4 * 200);
        assertThat(change("A", "cheap", "'total':10").detail()).contains("Give at least");
        assertThat(book("B", "2027-03-10", 2, "").outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(change("A", "back", "'roomType':'double'").reason()).isEqualTo(Reason.CEILING);
        assertThat(send("stay-cancel", "A", "").stay().nights()).isEqualTo(5);
        assertThat(send("stay-cancel", "A", "").repeat()).isTrue();
        assertThat(change("A", "more", "'nights':7").reason()).isEqualTo(Reason.UNKNOWN_BOOKING);

        pass(15);
        assertThat(reader.books("n").booking(StayRequest.PERIOD, "A")).isEmpty();
        long entries = driver.entries();
        book("C", "2027-03-26", 1, "");
        book("D", "2027-03-27", 1, "");
        pass(15);
        assertThat(driver.entries()).as("a closed marker for each night").isEqualTo(entries + 15);
    }

    @Test
    void aHoldExpiresBeforeAnyOfItsNightsCloses() {
        hotel(100);
        book("H", "2027-03-05", 3, ",'expiresIn':'PT10M'");

        request("2027-03-06", "'type':'close'");

        assertThat(decisions()).extracting(Decision::outcome).containsExactly(Outcome.CANCELLED, Outcome.CLOSED);
        assertThat(stay("H").hold().state()).isEqualTo(CheckoutHold.State.EXPIRED);
        assertThat(taken("double", "2027-03-05", 3)).containsExactly(0, 0, 0);
    }

    @Test
    void pickupAndFinalFiguresGoByTheNight() {
        hotel(100);
        book("A", "2027-03-02", 2, ",'rates':[80,130]");
        assertThat(reader.books("n").notes("2027-03-03").pickup().hours())
                .extracting(Pickup.Gain::units, Pickup.Gain::revenue)
                .containsExactly(tuple(1L, 130.0));

        pass(12);

        assertThat(night("2027-03-02").status()).isEqualTo(PeriodStatus.FREED);
        assertThat(Stream.of("2027-03-02", "2027-03-03")
                        .map(date -> reader.books("n").notes(date).figures()))
                .extracting(FinalFigures::sold, FinalFigures::revenue)
                .containsExactly(tuple(1L, 80.0), tuple(1L, 130.0));
    }
}
