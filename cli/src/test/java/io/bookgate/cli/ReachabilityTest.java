package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.client.Clients;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReachabilityTest {
    @Test
    void aSilentEmbeddedBrokerIsNotBlamedOnAnOptionThatWasNeverGiven() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            Map<String, Object> config = Map.of(Clients.SERVERS, "127.0.0.1:" + mute.getLocalPort());

            assertThatThrownBy(() -> Reachability.checkEmbedded(config, Duration.ofSeconds(1)))
                    .hasMessageContainingAll("within 1 s", "embedded", "--kafka-timeout")
                    .hasMessageNotContaining("--bootstrap-servers");
        }
    }

    @Test
    void aLongTimeoutHoldsForLaterCallsToo() {
        KafkaOptions patient = CommandLine.populateCommand(new KafkaOptions(), "--kafka-timeout", "5m");

        assertThat(patient.config()).containsEntry("default.api.timeout.ms", 300_000);
    }
}
