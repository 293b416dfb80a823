package io.bookgate.controller.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ShadowResult;
import io.bookgate.controller.kafka.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

/** Holds in the gate, as time passes. The network has two seats. */
class HoldsTest extends GateFixture {

    private String hold(String period, String id) {
        return ask(period, "'type':'hold','id':'" + id + "','class':'a','expiresIn':'PT1M'");
    }

    private String confirm(String id) {
        return ask("p", "'type':'confirm','id':'" + id + "'");
    }

    private List<String> after(Duration time) {
        driver.advance(time);
        driver.steps(2);
        return decisions().stream()
                .map(each ->
                        each.type() + " " + each.id() + " " + each.outcome().word())
                .toList();
    }

    @Test
    void aHoldExpiresOnceOnAQuietPartitionAndAcrossARestart() {
        publish(2);
        hold("p", "A");
        hold("p", "B");

        assertThat(book("p", "C")).isEqualTo("ceiling");
        assertThat(confirm("B")).isEqualTo("accepted");
        assertThat(after(Duration.ofSeconds(58))).isEmpty();
        driver.restart();
        assertThat(after(Duration.ofSeconds(5))).containsExactly("expire A cancelled");
        driver.restart();
        assertThat(after(Duration.ofMinutes(5))).isEmpty();
        assertThat(List.of(
                        confirm("A"),
                        confirm("B"),
                        hold("p", "A"),
                        ask("p", "'type':'release','id':'A'"),
                        ask("p", "'type':'release','id':'B'")))
                .containsExactly(
                        "hold-expired", "accepted again", "accepted again", "cancelled again", "hold-confirmed");
        assertThat(List.of(book("p", "D"), book("p", "E"))).containsExactly("accepted", "ceiling");
    }

    @Test
    void aStopRefusesAConfirmationUnlessItIsForcedAndFreesTheHold() {
        publish(2);
        hold("p", "A");
        hold("p", "B");
        driver.send(Driver.TOPICS.overrides(), "n/period/p", "{'network':'n','period':'p','stopSale':true}");

        assertThat(confirm("A")).isEqualTo("override");
        assertThat(ask("p", "'type':'confirm','id':'B','force':true")).isEqualTo("accepted");

        driver.send(Driver.TOPICS.overrides(), "n/period/p", null);
        driver.restart();
        assertThat(confirm("A")).isEqualTo("override again");
        assertThat(List.of(book("p", "C"), book("p", "D"))).containsExactly("accepted", "ceiling");
        assertThat(after(Duration.ofMinutes(5))).as("no expiry").isEmpty();
    }

    @Test
    void aConfirmationThatWasSentInTimeCountsAfterAnOutage() {
        publish(2);
        hold("p", "A");
        Instant sent = driver.now().plusSeconds(59);
        driver.restartAfter(Duration.ofHours(1));
        driver.steps(2);

        String json = "{\"type\":\"confirm\",\"network\":\"n\",\"period\":\"p\",\"id\":\"A\"}";
        driver.send(Driver.TOPICS.requests(), new TestRecord<>(Driver.bytes("n"), Driver.bytes(json), sent));

        assertThat(answers()).containsExactly("accepted");
        assertThat(after(Duration.ofMinutes(1))).isEmpty();
    }

    @Test
    void aComparisonOutlastsItsPeriodsAnswers() {
        publish(2, "'mode':'shadow',");
        limit(1, "'b':0");
        ask("p", "'id':'A','class':'b'");
        ask("p", "'id':'B','class':'a','actual':'rejected'");
        close("p");
        after(RETENTION.plusHours(1));
        driver.restart();

        Sale kept = reader.books("n").comparedPeriod("p");

        assertThat(reader.books("n").booking("p", "A")).isEmpty();
        assertThat(ShadowResult.of(kept.snapshot().model(), kept.period()))
                .isEqualTo(new ShadowResult(new ShadowResult.Side(1, 5), new ShadowResult.Side(1, 9), 1, 1));
    }
}
