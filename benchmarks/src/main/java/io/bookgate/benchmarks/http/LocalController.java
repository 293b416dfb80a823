package io.bookgate.benchmarks.http;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.client.ControllerConnection;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Topics;
import io.bookgate.web.HttpServer;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A ready controller with a broker of its own, both in this process. */
public record LocalController(DataDirectory data, EmbeddedBroker broker, Controller controller)
        implements AutoCloseable {

    public static LocalController start(List<Network> networks) throws InterruptedException {
        DataDirectory data = DataDirectory.temporary();
        EmbeddedBroker broker = EmbeddedBroker.start(data.kafka(), 0, Map.of("broker.session.timeout.ms", "30000"));
        Controller controller = Controller.start(
                ControllerSettings.builder(
                                Map.of("bootstrap.servers", broker.bootstrapServers()),
                                data.root().resolve("gate"))
                        .httpPort(0)
                        .partitions(1)
                        .networks(networks)
                        .build(),
                HttpServer::start);
        LocalController local = new LocalController(data, broker, controller);
        if (!controller.awaitReady(Duration.ofMinutes(3))) {
            local.close();
            throw new IllegalStateException("The controller did not become ready.");
        }
        return local;
    }

    ControllerConnection connect(String network) {
        return new ControllerConnection(
                Map.of("bootstrap.servers", broker.bootstrapServers()), Topics.DEFAULT, network);
    }

    @Override
    public void close() {
        try (data;
                broker) {
            controller.close();
        }
    }
}
