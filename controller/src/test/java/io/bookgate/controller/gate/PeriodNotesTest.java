package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.Pickup;
import io.bookgate.analysis.outlook.Alert;
import io.bookgate.analysis.outlook.ClosedResult;
import io.bookgate.analysis.outlook.StaleControls;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodNotesTest extends GateFixture {
    @Test
    void aResultWithItsPenaltiesOutlastsTheAnswersAndTheOverridesThatItWasSoldUnder() {
        publish(5);
        driver.send(
                TOPICS.limits(),
                "n",
                "{'network':'n','version':1,'limits':{},'expectedRevenue':30,'expectedDemand':6}");
        ask("p", "'id':'1','class':'a','quantity':3,'daysBefore':8");
        ask("p", "'id':'2','class':'b','quantity':2,'daysBefore':1");
        ask("p", "'id':'3','class':'b','quantity':4,'daysBefore':0");
        driver.send(TOPICS.overrides(), "n/period/p", "{'network':'n','period':'p','resources':{'r':{'capacity':4}}}");
        ask("p", "'type':'close','showUpsKnown':true");
        ClosedResult before = result();

        driver.advance(RETENTION);
        driver.steps(2);
        driver.restart();

        assertThat(reader.period("n", "p").orElseThrow().period().status()).isEqualTo(PeriodStatus.FREED);
        assertThat(reader.network("n").orElseThrow().overrides()).isEmpty();
        ClosedResult after = result();
        assertThat(after.figures()).isEqualTo(before.figures());
        // Three at 9 and two at 5, of whom one is denied at four times the fare.
        assertThat(after.revenue()).isEqualTo(before.revenue()).isEqualTo(27 + 10 - 20);
        assertThat(after.load()).isEqualTo(1.25);
        assertThat(after.figures().asked().byDay()).isEqualTo(Map.of(7, 3.0, 1, 2.0, 0, 4.0));
        assertThat(after.closing().expectedRevenue()).isEqualTo(30);
    }

    private ClosedResult result() {
        return ClosedResult.of(
                reader.period("n", "p").orElseThrow(), reader.books("n").notes("p"));
    }

    @Test
    void pickupIsNetOfCancellationsAndFadesWithTheClock() {
        publish(50);
        ask("p", "'id':'old','class':'a','quantity':7");
        driver.advance(Duration.ofDays(5));
        ask("p", "'id':'1','class':'a','quantity':3");
        ask("p", "'id':'loaded','class':'a','quantity':20,'at':'2020-01-01T00:00:00Z'");
        driver.restart();
        driver.advance(Duration.ofDays(3));
        ask("p", "'id':'2','class':'b','quantity':2");
        ask("p", "'type':'amend','id':'1','changeId':'x','quantity':2");
        ask("p", "'id':'refused','class':'b','quantity':99");

        Pickup pickup = reader.books("n").notes("p").pickup();
        Instant now = Instant.ofEpochSecond(
                3_600 * pickup.hours().get(pickup.hours().size() - 1).hour());
        assertThat(pickup.inLast(1, now))
                .extracting(Pickup.Gain::units, Pickup.Gain::revenue)
                .containsExactly(1L, 1.0);
        assertThat(pickup.inLast(7, now))
                .extracting(Pickup.Gain::units, Pickup.Gain::revenue)
                .containsExactly(4L, 28.0);
        assertThat(pickup.inLast(1, now.plus(Duration.ofDays(1))).units()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"00:10", "07:00", "23:50"})
    void bookingsWithADateAndNoTimeArePickupForAllOfTheNextDay(String timeOfDay) {
        ZonedDateTime today = LocalDate.of(2027, 6, 10).atStartOfDay(ZoneId.of("Europe/Berlin"));
        Instant now = today.with(LocalTime.parse(timeOfDay)).toInstant();
        Pickup pickup = Pickup.NONE
                .plus(today.minusDays(8), now.toEpochMilli(), 1_000, 0)
                .plus(today.minusDays(7), now.toEpochMilli(), 300, 0)
                .plus(today.minusDays(2), now.toEpochMilli(), 20, 0)
                .plus(today.minusDays(1), now.toEpochMilli(), 71, 710)
                .plus(today, now.toEpochMilli(), 1, 5);

        assertThat(pickup.inLast(1, now).units()).isEqualTo(72);
        assertThat(pickup.inLast(1, now).revenue()).isEqualTo(715);
        assertThat(pickup.inLast(7, now).units()).isEqualTo(392);

        PeriodDate inFiveDays = PeriodDate.of("2027-06-15", today.getZone());
        assertThat(Pickup.madeAt(Stamp.ofDaysBefore(6), inFiveDays, now.toEpochMilli()))
                .isEqualTo(today.minusDays(1).toInstant().toEpochMilli());
    }

    @Test
    void controlsAreStaleOnceNewsHasGoneUnansweredForTenMinutes() {
        publish(5);
        limit(1, "");
        NetworkSnapshot snapshot = reader.network("n").orElseThrow();
        Instant closed = snapshot.controlsWrittenAt().plus(Duration.ofDays(3));
        Function<Duration, Optional<Alert>> after =
                wait -> StaleControls.of(snapshot, Stream.of(closed), () -> 70, closed.plus(wait));

        assertThat(after.apply(Duration.ofMinutes(9))).isEmpty();
        assertThat(after.apply(Duration.ofMinutes(11)))
                .contains(new Alert(
                        "stale",
                        "The controls are 3 days old, though a period closed 11 minutes ago. Check that the updater is running.",
                        70));
        assertThat(StaleControls.of(
                        snapshot, Stream.of(snapshot.controlsWrittenAt().minusSeconds(1)), () -> 70, closed))
                .isEmpty();
    }
}
