package io.bookgate.controller.updater;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.controller.kafka.Driver;
import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.schemas.Aggregate;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the updater keeps of many departures a day, and the figures that it takes back or refuses. */
class LongHistoryTest extends UpdaterFixture {

    @Test
    void theStoreKeepsTheSameSampleAsABacktestAndLeavesNothingBehind() {
        List<Aggregate> all = LocalDate.of(2026, 1, 1)
                .datesUntil(LocalDate.of(2026, 3, 1))
                .flatMap(day -> IntStream.range(0, 24).mapToObj(hour -> day.atTime(hour, 0)))
                .map(departure -> Aggregate.of("n", departure.toString(), Map.of("a", 1L)))
                .toList();
        all.forEach(each -> aggregate(each.period(), "'demand':{'a':1}"));
        publish("n", 5);
        published();

        assertThat(last().history()).hasSize(1_200 + 9 * 8).containsExactlyInAnyOrderElementsOf(HistorySample.of(all));

        driver.send(Driver.TOPICS.networks(), "n", (String) null);
        assertThat(driver.entries()).isLessThan(3);
    }

    @Test
    void aWithdrawalLeavesTheGatesOwnFiguresOrNothing() {
        publish("n", 5);
        aggregate("p", "'source':'gate','demand':{'a':3}");
        aggregate("p", "'demand':{'a':300}");
        aggregate("q", "'demand':{'a':400}");
        aggregate("p", "'withdrawn':true");
        aggregate("q", "'withdrawn':true");
        published();

        assertThat(last().history()).extracting(Aggregate::demand).containsExactly(Map.of("a", 3L));

        aggregate("q", "'demand':{'b':4}");
        published();

        assertThat(last().history()).extracting(Aggregate::demand).containsExactly(Map.of("a", 3L), Map.of("b", 4L));
    }

    @Test
    void demandForAScheduledPeriodThatIsStillOnSaleIsADeadLetter() {
        driver.send(
                Driver.TOPICS.networks(),
                "n",
                "{'id':'n','schedule':[{}],'resources':[{'id':'r','capacity':5}],'classes':[{'id':'a','fare':1,'routes':[['r']]}]}");
        aggregate("2027-02-28", "'demand':{'a':3}");
        aggregate("2027-03-20", "'demand':{'a':90}");
        published();

        assertThat(last().history()).extracting(Aggregate::period).containsExactly("2027-02-28");
        assertThat(driver.read(Driver.TOPICS.deadLetters()))
                .singleElement()
                .satisfies(letter -> assertThat(Driver.text(
                                letter.headers().lastHeader("bookgate.cause").value()))
                        .contains("demandFactor"));
    }
}
