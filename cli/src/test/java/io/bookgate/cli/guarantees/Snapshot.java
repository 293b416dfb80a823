package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.broker.Ports;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * A copy of the data directory of a {@code serve} that has been selling.
 *
 * @param seen the decisions that a shop had read by then
 */
record Snapshot(Path data, Stop stop, List<Decision> seen) {
    private static final int PER_SECOND = 600;

    enum Stop {
        CLEANLY,
        KILLED_IDLE,
        KILLED_SELLING
    }

    /** Runs one deployment, and stops it in each of the ways in turn. */
    static List<Snapshot> take(Path folder, Stop... stops) throws IOException {
        String servers = "127.0.0.1:" + Ports.free();
        List<Decision> seen = new CopyOnWriteArrayList<>();
        List<Snapshot> snapshots = new ArrayList<>();
        try (Drill drill = new Drill(folder, servers, Topics.DEFAULT, new Recoveries())) {
            Child serve = drill.serveWithItsOwnKafka("data");
            drill.startLoad(PER_SECOND, PER_SECOND, seen::add);
            for (Stop stop : stops) {
                if (!snapshots.isEmpty()) {
                    drill.restart(serve);
                }
                steer(servers, snapshots.size());
                drill.sell(PER_SECOND);
                drill.stop(serve, stop != Stop.KILLED_SELLING, stop == Stop.CLEANLY);
                Path copy = folder.resolve("snapshot-" + snapshots.size());
                Damage.copy(folder.resolve("data"), copy);
                snapshots.add(new Snapshot(copy, stop, List.copyOf(seen)));
            }
        }
        return snapshots;
    }

    /** Gives the topics that shoppers leave alone something to lose. */
    private static void steer(String servers, int round) {
        Topics topics = Topics.DEFAULT;
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", servers),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            for (String network : Shoppers.NETWORKS) {
                String limit = "{\"network\":\"" + network + "\",\"limits\":{\"saver\":" + (25 + round) + "}}";
                var unused = producer.send(record(topics.overrides(), network, limit));
                unused = producer.send(record(topics.requests(), network, "unreadable"));
            }
        }
    }

    private static ProducerRecord<byte[], byte[]> record(String topic, String key, String value) {
        return new ProducerRecord<>(topic, key.getBytes(UTF_8), value.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return data.getFileName() + " (" + stop + ")";
    }
}
