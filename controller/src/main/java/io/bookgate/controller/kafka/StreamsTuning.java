package io.bookgate.controller.kafka;

import io.bookgate.client.Clients;
import io.bookgate.controller.internals.CommitPoint;
import io.bookgate.controller.store.BoundedRocksDb;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** The Kafka Streams settings of both applications. */
public final class StreamsTuning {
    static final String INSTANCE_ID = "main.consumer.group.instance.id";

    private static final String TIMEOUT = "transaction.timeout.ms";
    /** The transaction time-out of the updater, of a repair, and of the gate when it retries a long transaction. */
    private static final int USUAL_TIMEOUT_MILLIS = CommitPoint.USUAL_TIMEOUT_MILLIS;

    private StreamsTuning() {}

    /** How long a transaction of any instance with these properties may stay open. */
    public static Duration longestTransaction(Map<String, Object> kafka) {
        long longest = USUAL_TIMEOUT_MILLIS;
        for (String name : List.of(TIMEOUT, "producer." + TIMEOUT)) {
            longest = Math.max(
                    longest,
                    Long.parseLong(kafka.getOrDefault(name, 0).toString().strip()));
        }
        return Duration.ofMillis(longest);
    }

    /**
     * Builds the settings. The user's properties override our defaults, but not the settings that the guarantees need.
     *
     * @param instanceId stays the same over restarts, so that a returning instance takes its partitions back at once
     */
    public static Properties of(
            Application application, TopicLayout layout, Map<String, Object> kafka, Path stateDir, String instanceId) {
        Properties config = new Properties();
        config.putAll(defaults(application));
        config.put("replication.factor", layout.replicas());
        kafka.forEach((name, value) -> {
            // A setting that the user gives for all clients beats our default for one of them.
            List.of("consumer.", "main.", "main.consumer.", "producer.")
                    .forEach(client -> config.remove(client + name));
        });
        config.putAll(kafka);
        config.keySet().removeAll(List.of("group.id", "group.instance.id", "transactional.id", "client.id"));
        config.put("application.id", application.id(layout.topics()));
        config.put("state.dir", stateDir.toString());
        config.put(INSTANCE_ID, instanceId);
        config.put("group.protocol", "classic");
        config.put("processing.guarantee", "exactly_once_v2");
        config.put("enable.transactional.statestores", true);
        config.put("max.task.idle.ms", 0);
        config.put("producer.max.request.size", Clients.MESSAGE_BYTES);
        config.put("rocksdb.config.setter", BoundedRocksDb.class);
        Object others = config.getOrDefault("consumer.interceptor.classes", config.get("interceptor.classes"));
        String own = LeaderEpoch.class.getName();
        config.put("main.consumer.interceptor.classes", others == null ? own : others + "," + own);
        return config;
    }

    private static Map<String, Object> defaults(Application application) {
        boolean gate = application == Application.GATE;
        Map<String, Object> config = new HashMap<>();
        // The gate commits by this interval only while it has a backlog; see CommitPace.
        config.put("commit.interval.ms", gate ? 250 : 100);
        config.put("poll.ms", gate ? 5 : 20);
        config.put("producer.linger.ms", 10);
        config.put("producer.batch.size", 128 * 1024);
        // Each transaction begins while the broker is still finishing the one before, and is told to try again.
        config.put("producer.retry.backoff.ms", 2);
        config.put("producer." + TIMEOUT, gate ? 10_000 : USUAL_TIMEOUT_MILLIS);
        // A partition whose buffer has just emptied cannot be fetched until the fetch in flight returns.
        config.put("consumer.fetch.max.wait.ms", gate ? 50 : 100);
        // All records fetched from one partition are decided before any from the next. Small fetches let the partitions
        // take turns under a backlog.
        config.put("main.consumer.max.partition.fetch.bytes", gate ? 64 * 1024 : 1024 * 1024);
        // The least that a broker allows by default.
        config.put("consumer.session.timeout.ms", 6_000);
        config.put("consumer.heartbeat.interval.ms", 500);
        config.put("probing.rebalance.interval.ms", 60_000);
        config.put("statestore.cache.max.bytes", 0);
        config.put("enable.metrics.push", false);
        return config;
    }
}
