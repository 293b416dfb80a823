package io.bookgate.controller.kafka;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A topic that Bookgate uses, and the settings that it is created with. */
record TopicSpec(String name, Kind kind, Map<String, String> config) {
    static final String CLEANUP = "cleanup.policy";
    static final String SIZE = "max.message.bytes";
    static final String SEGMENT = "segment.bytes";
    static final String IN_SYNC = "min.insync.replicas";
    static final String UNCLEAN_ELECTION = "unclean.leader.election.enable";
    static final String CLOCK = "message.timestamp.type";
    static final String FUTURE = "message.timestamp.after.max.ms";
    static final String RETENTION = "retention.ms";
    static final String RETENTION_BYTES = "retention.bytes";
    static final String TOMBSTONES = "delete.retention.ms";

    private static final String BROKER_TIME = CLOCK + "=LogAppendTime";
    private static final String COMPACT = CLEANUP + "=compact";
    private static final String DELETE = CLEANUP + "=delete";
    private static final String ANY_AGE = RETENTION + "=-1";
    private static final String ANY_SIZE = RETENTION_BYTES + "=-1";
    private static final String MONTH = RETENTION + "=" + Duration.ofDays(30).toMillis();

    // Small segments let compaction keep up, and with it the time that it takes to read a topic from its start.
    static final Map<String, String> CHANGELOG = config(COMPACT, BROKER_TIME, SEGMENT + "=" + (64 << 20));

    enum Kind {
        /** Partitioned by network, and written only by clients, so it may take records of any size. */
        INPUT,
        /** Partitioned by network. What Bookgate writes there is cut to fit. */
        SHARED,
        /** Partitioned by network, and must hold whatever was accepted. */
        INTERNAL,
        /** Like a shared topic, with any number of partitions. */
        UNPARTITIONED,
        /** Bookgate runs without it. */
        OPTIONAL
    }

    /** The requests topic comes first. */
    static List<TopicSpec> all(Topics topics) {
        // Tombstones are kept for a year, so that an instance that was stopped for long still learns of deletions.
        String year = TOMBSTONES + "=" + Duration.ofDays(365).toMillis();
        Map<String, String> documents = config(COMPACT, BROKER_TIME, SEGMENT + "=" + (16 << 20), year);
        // Retention could take a request that is still waiting, so the gate trims these two topics itself.
        Map<String, String> requests = config(DELETE, FUTURE + "=" + Long.MAX_VALUE, ANY_AGE, ANY_SIZE);
        Map<String, String> forwardedRequests = config(DELETE, ANY_AGE, ANY_SIZE);
        List<TopicSpec> all = new ArrayList<>(List.of(
                new TopicSpec(topics.requests(), Kind.INPUT, requests),
                new TopicSpec(topics.decisions(), Kind.SHARED, config(DELETE)),
                new TopicSpec(topics.networks(), Kind.INPUT, documents),
                new TopicSpec(topics.limits(), Kind.SHARED, documents),
                new TopicSpec(topics.overrides(), Kind.SHARED, documents),
                new TopicSpec(topics.demand(), Kind.SHARED, config(DELETE, BROKER_TIME, MONTH)),
                new TopicSpec(topics.deadLetters(), Kind.UNPARTITIONED, config(DELETE, MONTH)),
                new TopicSpec(TopicLayout.networkFiles(topics), Kind.OPTIONAL, config(COMPACT))));
        for (Application application : Application.values()) {
            Map<String, String> forwarded = application == Application.GATE ? forwardedRequests : config(DELETE, MONTH);
            all.add(new TopicSpec(application.forwarded(topics), Kind.INTERNAL, forwarded));
            all.add(new TopicSpec(application.changelog(topics), Kind.INTERNAL, CHANGELOG));
        }
        return all;
    }

    /** Whether it must have as many partitions as the requests topic. */
    boolean byNetwork() {
        return kind != Kind.UNPARTITIONED && kind != Kind.OPTIONAL;
    }

    /** Whether requests wait on it, so that Kafka must not delete anything by itself. */
    boolean holdsRequests() {
        return "-1".equals(config.get(RETENTION));
    }

    boolean required() {
        return kind != Kind.OPTIONAL;
    }

    /** Whether the topic is of no use without this setting. */
    boolean needs(String setting) {
        return setting.equals(CLEANUP) || (setting.equals(SIZE) && kind == Kind.INTERNAL);
    }

    /** What may follow if a setting is left to the broker. */
    static String riskWithout(String setting) {
        return switch (setting) {
            case SIZE -> "Networks and controls must fit the broker's own limit.";
            case SEGMENT -> "Compaction may come later, and restoring state take longer.";
            case IN_SYNC -> "With fewer than 2 replicas in sync, losing one broker can lose bookings.";
            case UNCLEAN_ELECTION -> "A replica that lacks bookings may become the leader.";
            case CLOCK -> "Records are ordered and expired by their senders' clocks, which must be right.";
            case FUTURE -> "The broker may refuse a request that is dated in the future.";
            case RETENTION, RETENTION_BYTES -> "Kafka may delete a record before it is read.";
            case TOMBSTONES -> "An instance that was stopped for longer than tombstones are kept may miss a deletion.";
            default -> throw new IllegalArgumentException(setting);
        };
    }

    private static Map<String, String> config(String... settings) {
        Map<String, String> config = new HashMap<>(Map.of(SIZE, Integer.toString(Clients.MESSAGE_BYTES)));
        for (String setting : settings) {
            String[] pair = setting.split("=", 2);
            config.put(pair[0], pair[1]);
        }
        return Map.copyOf(config);
    }
}
