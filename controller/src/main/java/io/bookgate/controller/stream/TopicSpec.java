package io.bookgate.controller.stream;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A topic that Bookgate needs, and the settings that it is created with.
 *
 * @param byNetwork whether it must have as many partitions as the requests topic
 */
record TopicSpec(String name, boolean byNetwork, Map<String, String> config) {
    /** Room for the largest record and its headers. */
    static final int MESSAGE_BYTES = Bounds.DOCUMENT_BYTES + 1024 * 1024;

    static final String CLEANUP = "cleanup.policy";
    static final String SIZE = "max.message.bytes";

    private static final String BROKER_TIME = "message.timestamp.type=LogAppendTime";
    private static final String COMPACT = CLEANUP + "=compact";
    private static final String DELETE = CLEANUP + "=delete";
    private static final String MONTH = "retention.ms=" + Duration.ofDays(30).toMillis();

    // Small segments let compaction keep up, and with it the time that it takes to read a topic from its start.
    static final Map<String, String> CHANGELOG = config(COMPACT, BROKER_TIME, "segment.bytes=" + (64 << 20));

    /** The requests topic comes first. */
    static List<TopicSpec> all(Topics topics) {
        Map<String, String> documents = config(COMPACT, BROKER_TIME, "segment.bytes=" + (16 << 20));
        // A request may be dated 2099, and then holds up deletion by age. Deletion by size still bounds the topic.
        Map<String, String> requests =
                config(DELETE, "message.timestamp.after.max.ms=" + Long.MAX_VALUE, "retention.bytes=" + (50L << 30));
        List<TopicSpec> all = new ArrayList<>(List.of(
                new TopicSpec(topics.requests(), true, requests),
                new TopicSpec(topics.decisions(), true, config(DELETE)),
                new TopicSpec(topics.networks(), true, documents),
                new TopicSpec(topics.limits(), true, documents),
                new TopicSpec(topics.overrides(), true, documents),
                new TopicSpec(topics.demand(), true, config(DELETE, BROKER_TIME, MONTH)),
                new TopicSpec(topics.deadLetters(), false, config(DELETE, MONTH))));
        for (Application application : Application.values()) {
            all.add(new TopicSpec(application.forwarded(topics), true, config(DELETE, MONTH)));
            all.add(new TopicSpec(application.changelog(topics), true, CHANGELOG));
        }
        return all;
    }

    private static Map<String, String> config(String... settings) {
        Map<String, String> config = new HashMap<>(Map.of(SIZE, Integer.toString(MESSAGE_BYTES)));
        for (String setting : settings) {
            String[] pair = setting.split("=", 2);
            config.put(pair[0], pair[1]);
        }
        return Map.copyOf(config);
    }
}
