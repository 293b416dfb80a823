package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OrderingTest extends GateFixture {
    private final List<CompletableFuture<Boolean>> questions = new ArrayList<>();

    @BeforeEach
    void answerByHand() {
        published = (network, deletedAt) -> {
            questions.add(new CompletableFuture<>());
            return questions.get(questions.size() - 1);
        };
        driver.restart();
    }

    @Test
    void requestsWaitInOrderForANetworkThatIsOnItsWayEvenOverARestart() {
        request("p", "'id':'1','class':'a'");
        request("p", "'id':'2','class':'a'");
        questions.get(0).complete(true);
        driver.steps(20);
        driver.restart();
        request("p", "'type':'cancel','id':'1'");
        driver.steps(1);
        questions.forEach(question -> question.completeExceptionally(new IllegalStateException("Kafka is away")));
        driver.steps(20);
        assertThat(answers()).isEmpty();

        forward(Input.NETWORK, 0, network(1, ""));

        assertThat(answers()).containsExactly("accepted", "ceiling", "cancelled");
        assertThat(book("p", "3")).isEqualTo("accepted");
    }

    @Test
    void aRequestIsRefusedOnlyOnALookThatBeganAfterItCame() {
        request("p", "'id':'1','class':'a'");
        request("p", "'id':'2','class':'a'");
        questions.get(0).complete(false);
        driver.steps(1);
        assertThat(decisions())
                .extracting(Decision::id, Decision::reason)
                .containsExactly(tuple("1", Reason.UNKNOWN_NETWORK));

        questions.get(1).complete(false);
        driver.steps(1);

        assertThat(answers()).containsExactly("unknown-network");
        assertThat(driver.entries()).isZero();
    }

    @Test
    void aWaitingRequestHoldsUpNoOtherNetworkAndIsAnsweredInTheEnd() {
        publish(2);
        driver.send(TOPICS.requests(), "m", "{'network':'m','period':'p','id':'1','class':'a'}");
        assertThat(book("p", "1")).isEqualTo("accepted");
        driver.steps(1);
        driver.advance(Duration.ofMinutes(5));
        assertThat(answers()).containsExactly("unknown-network");
    }

    @Test
    void aForwardedNetworkOrTombstoneCountsOnlyIfItIsTheNewest() {
        publish(1);
        forward(Input.NETWORK, -1, network(5, ""));
        forward(Input.NETWORK, -1, null);
        assertThat(List.of(book("p", "1"), book("p", "2"))).containsExactly("accepted", "ceiling");

        forward(Input.NETWORK, 1, network(2, ""));
        assertThat(book("p", "3")).isEqualTo("accepted");
        forward(Input.NETWORK, 2, null);
        assertThat(reader.network("n")).isEmpty();
    }

    @Test
    void aNetworkDated2099DoesNotOutrankTheNext() {
        byte[] json = Driver.bytes(network(1, "").replace('\'', '"'));
        driver.send(
                TOPICS.networks(), new TestRecord<>(Driver.bytes("n"), json, Instant.parse("2099-01-01T00:00:00Z")));
        forward(Input.NETWORK, 1, network(2, ""));
        assertThat(List.of(book("p", "1"), book("p", "2"))).containsOnly("accepted");
    }

    @Test
    void aTombstoneTakesTheControlsFromBeforeItButNotThoseOfTheNetworksNextLife() {
        publish(9);
        driver.send(TOPICS.limits(), "n/period/p", "{'network':'n','period':'p','version':5,'limits':{'a':0}}");
        forward(Input.CONTROLS, 3, "{'network':'n','version':1,'limits':{'a':1}}");
        forward(Input.NETWORK, 2, null);
        forward(Input.OVERRIDES, 1, "{'network':'n','limits':{'a':0}}");
        forward(Input.NETWORK, 3, network(9, ""));

        assertThat(List.of(book("p", "1"), book("p", "2"))).containsExactly("accepted", "limit");
    }

    /** Sends a record that was written to another partition, so many milliseconds from now. */
    private void forward(Input input, int millis, String json) {
        Origin origin = new Origin(3, 10 + millis, driver.now().toEpochMilli() + millis);
        driver.forwarded(Application.GATE, input, origin, "n", json);
    }
}
