package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.gate.GateTopology;
import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.gate.state.GateEvents;
import io.bookgate.controller.gate.state.GateOptions;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/** The gate's topology, fed JSON. A restart keeps what is in its stores and nothing else. */
final class TopologyStage implements Stage, AutoCloseable {
    private static final Topics TOPICS = Topics.DEFAULT;

    private final ControllerSettings settings;
    private final Map<String, KeyValueStore<Bytes, byte[]>> stores = new HashMap<>();
    private TopologyTestDriver driver;

    TopologyStage(Path state) {
        settings = ControllerSettings.builder(Map.of("bootstrap.servers", "unused.invalid:9092"), state)
                .build();
        driver = start();
    }

    private TopologyTestDriver start() {
        GateOptions options = new GateOptions(settings.answerRetention(), settings.openPeriods());
        GateTopology gate =
                new GateTopology(TopicLayout.single(TOPICS), options, GateEvents.NONE, PublishedNetworks.NONE);
        Properties properties = new Properties();
        properties.put("state.dir", settings.stateDir().toString());
        properties.put("processing.guarantee", "exactly_once_v2");
        return new TopologyTestDriver(gate.build(this::lasting), properties, Instant.parse("2028-01-01T00:00:00Z"));
    }

    private KeyValueBytesStoreSupplier lasting(String name) {
        return new KeyValueBytesStoreSupplier() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                return stores.computeIfAbsent(name, key -> new InMemoryKeyValueStore(name) {
                    @Override
                    public void close() {}
                });
            }

            @Override
            public String metricsScope() {
                return "lasting";
            }
        };
    }

    @Override
    public Effects play(Script.Step step, Instant now) {
        if (step instanceof Script.Publish publish) {
            pipe(TOPICS.networks(), Script.NETWORK, NetworkFile.toJson(publish.network()), now);
        } else if (step instanceof Script.Learn learn) {
            pipe(TOPICS.limits(), learn.controls().scope().key(Script.NETWORK), Records.write(learn.controls()), now);
        } else if (step instanceof Script.Steer steer) {
            byte[] value = steer.overrides() == null ? null : Records.write(steer.overrides());
            pipe(TOPICS.overrides(), steer.scope().key(Script.NETWORK), value, now);
        } else if (step instanceof Script.Send send) {
            pipe(TOPICS.requests(), Script.NETWORK, Records.write(send.request()), now);
        } else {
            driver.close();
            driver = start();
        }
        return new Effects(
                drain(TOPICS.decisions(), Records::readDecision), drain(TOPICS.demand(), Records::readAggregate));
    }

    private void pipe(String topic, String key, byte[] value, Instant now) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(key.getBytes(UTF_8), value, now);
    }

    private <T> List<T> drain(String topic, Function<byte[], T> parser) {
        return driver
                .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .stream()
                .map(parser)
                .toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
