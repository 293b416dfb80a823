package io.bookgate.cli.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.cli.terminal.Failure;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerIT {
    @TempDir
    Path logs;

    @Test
    void keepsItsTopicsOverARestartOnAnotherPortAndListensOnLoopbackOnly() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(logs, 0);
                Admin admin = admin(broker)) {
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1)))
                    .all()
                    .get();
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(logs, 0);
                Admin admin = admin(broker)) {
            assertThat(admin.listTopics().names().get()).containsExactly("kept");
            ConfigResource node = new ConfigResource(ConfigResource.Type.BROKER, "1");
            String listeners = admin.describeConfigs(List.of(node))
                    .all()
                    .get()
                    .get(node)
                    .get("listeners")
                    .value();
            assertThat(listeners.split(",", -1)).hasSize(2).allMatch(listener -> listener.contains("://127.0.0.1:"));
        }
    }

    @Test
    void aPortInUseIsNamedWithItsOption() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> EmbeddedBroker.start(logs, taken.getLocalPort()))
                    .isInstanceOf(Failure.class)
                    .hasMessageContainingAll("Port " + taken.getLocalPort(), "already in use", "--kafka-port");
        }
    }

    private static Admin admin(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
    }
}
