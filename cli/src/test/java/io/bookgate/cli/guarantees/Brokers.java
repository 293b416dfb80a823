package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.broker.Ports;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.Kafka;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;

/** A Kafka cluster on loopback, each node a process of Kafka's own main class that is both broker and controller. */
final class Brokers implements AutoCloseable {
    private final List<Child> nodes = new ArrayList<>();
    private final List<String> addresses;

    Brokers(Path folder, int count) throws Exception {
        addresses = Stream.generate(() -> "127.0.0.1:" + Ports.free())
                .distinct()
                .limit(2L * count)
                .toList();
        String voters = IntStream.range(0, count)
                .mapToObj(node -> node + "@" + addresses.get(count + node))
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            String logs = folder.resolve("broker" + node).toString();
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(node)
                    .setClusterId(cluster)
                    .setControllerListenerName("CONTROLLER")
                    .addDirectory(logs)
                    .setMetadataLogDirectory(logs)
                    .run();
            Path settings = Files.writeString(Path.of(logs + ".properties"), settings(node, count, voters, logs));
            nodes.add(new Child(Path.of(logs + ".log"), Kafka.class, settings));
        }
        nodes.forEach(Child::start);
    }

    private String settings(int node, int count, String voters, String logs) {
        int inSync = count / 2 + 1;
        return String.join(
                "\n",
                "process.roles=broker,controller",
                "node.id=" + node,
                "log.dirs=" + logs,
                "listeners=PLAINTEXT://" + addresses.get(node) + ",CONTROLLER://" + addresses.get(count + node),
                "advertised.listeners=PLAINTEXT://" + addresses.get(node),
                "controller.listener.names=CONTROLLER",
                "controller.quorum.voters=" + voters,
                "default.replication.factor=" + count,
                "min.insync.replicas=" + inSync,
                "offsets.topic.replication.factor=" + count,
                "offsets.topic.num.partitions=3",
                "transaction.state.log.replication.factor=" + count,
                "transaction.state.log.min.isr=" + inSync,
                "transaction.state.log.num.partitions=3",
                "auto.create.topics.enable=false",
                "group.initial.rebalance.delay.ms=0",
                "broker.session.timeout.ms=3000",
                "broker.heartbeat.interval.ms=500",
                "log.cleaner.dedupe.buffer.size=" + (8 << 20));
    }

    String bootstrapServers() {
        return String.join(",", addresses.subList(0, nodes.size()));
    }

    List<Child> nodes() {
        return nodes;
    }

    @Override
    public void close() {
        nodes.forEach(Child::close);
    }
}
