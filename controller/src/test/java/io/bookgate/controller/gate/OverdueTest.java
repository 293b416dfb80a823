package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.Sale;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.schemas.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The gate's clock starts on 1 March 2027. */
class OverdueTest extends GateFixture {
    private static final String PAST = "2027-02-27";

    @BeforeEach
    void closeTwoHoursAfterTheEnd() {
        publish(5, "'closeAfter':'PT2H',");
    }

    @Test
    void aPeriodPastItsCloseIsNeitherStoredNorLearnedFrom() {
        assertThat(book(PAST, "1")).isEqualTo("period-closed");
        driver.advance(Duration.ofMinutes(1));
        assertThat(aggregates()).isEmpty();
        assertThat(reader.openPeriods("n")).contains(List.of());
        Sale sale = reader.period("n", PAST).orElseThrow();
        assertThat(Availability.of(sale.snapshot().rulebook(), sale.period(), PAST, Stamp.NONE, driver.now())
                        .of(0))
                .isZero();
    }

    @Test
    void aBacklogIsJudgedAsItWasSent() {
        sentAt("2027-02-28T01:00:00Z", "0");
        driver.advance(Duration.ofSeconds(2));
        sentAt("2027-02-28T01:59:59.999Z", "1");
        sentAt("2027-02-28T02:00:00Z", "2");

        assertThat(answers()).containsExactly("accepted", "accepted", "period-closed");
    }

    @Test
    void aStrayCancellationTeachesNoDemandWhenItsPeriodIsClosedByTheClock() {
        assertThat(cancel("2027-03-01", "typo")).isEqualTo("unknown-booking");

        driver.advance(Duration.ofDays(2));

        assertThat(answers()).containsExactly("closed");
        assertThat(aggregates()).isEmpty();
    }

    @Test
    void aLoadCanForceAndCancelReturnTripsWhoseOutboundHasLeft() {
        String trip = "'force':true,'parts':[{'class':'a'},{'class':'a','period':'2027-03-09'}]";
        for (int id = 0; id < 4; id++) {
            assertThat(ask(PAST, "'id':'" + id + "'," + trip)).isEqualTo("accepted");
            driver.advance(Duration.ofSeconds(2));
        }
        assertThat(cancel(PAST, "0")).isEqualTo("cancelled");

        driver.advance(Duration.ofSeconds(4));
        assertThat(reader.openPeriods("n")).contains(List.of("2027-03-09"));
    }

    private void sentAt(String time, String id) {
        String json = "{\"network\":\"n\",\"period\":\"" + PAST + "\",\"class\":\"a\",\"id\":\"" + id + "\"}";
        driver.send(TOPICS.requests(), new TestRecord<>(Driver.bytes("n"), Driver.bytes(json), Instant.parse(time)));
    }
}
