package io.bookgate.controller.metrics;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.controller.gate.GateTopology;
import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.gate.state.GateOptions;
import io.bookgate.controller.health.Health;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.controller.query.GateReader;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The real gate under a test driver, reporting to the metrics. Single quotes stand for double ones. */
abstract class MetricsFixture {
    /** Ten seats. Half of a flex fare is refunded, and nothing of a saver. */
    static final String FERRY = "'resources':[{'id':'deck','capacity':10}],'classes':["
            + "{'id':'flex','fare':100,'refund':0.5,'routes':[['deck']]},{'id':'saver','fare':20,'routes':[['deck']]}]";

    @TempDir
    Path stateDir;

    /** The time that the metrics are told. */
    InstantSource time = Clock.systemUTC();

    final Metrics metrics = new Metrics(new Health(), ((InstantSource) () -> time.instant()).withZone(ZoneOffset.UTC));
    Driver gate;
    GateReader reader;

    @BeforeEach
    void start() {
        gate = new Driver(stateDir.resolve("gate"), stores -> {
            GateTopology topology = new GateTopology(
                    TopicLayout.single(TOPICS),
                    new GateOptions(Duration.ofDays(7), 100),
                    metrics.gate(),
                    PublishedNetworks.NONE);
            reader = topology.reader();
            metrics.watch(reader);
            return topology.build(stores, TopicLogs.NONE);
        });
    }

    @AfterEach
    void stop() {
        gate.close();
        metrics.close();
    }

    void publish(String network, String fields) {
        gate.send(TOPICS.networks(), network, "{'id':'" + network + "'," + fields + "}");
    }

    void controls(String fields) {
        gate.send(TOPICS.limits(), "n", "{'network':'n'," + fields + "}");
    }

    void request(String network, String period, String fields) {
        gate.send(TOPICS.requests(), network, "{'network':'" + network + "','period':'" + period + "'," + fields + "}");
    }

    void request(String fields) {
        request("n", "p", fields);
    }

    /** The samples whose names start with {@code bookgate_} and this text. Every sample must be finite. */
    Map<String, Double> scrape(String start) {
        Map<String, Double> samples = new TreeMap<>();
        metrics.scrape().lines().filter(line -> !line.startsWith("#")).forEach(line -> {
            int space = line.lastIndexOf(' ');
            assertThat(line.substring(space + 1)).as(line).matches("-?[0-9][0-9.E-]*");
            if (line.startsWith("bookgate_" + start)) {
                String series = line.substring("bookgate_".length(), space).replace('"', '\'');
                assertThat(samples.put(series, Double.valueOf(line.substring(space + 1))))
                        .as("an earlier " + series)
                        .isNull();
            }
        });
        return samples;
    }
}
