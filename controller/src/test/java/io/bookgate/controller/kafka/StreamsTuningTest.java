package io.bookgate.controller.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Topics;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

class StreamsTuningTest {
    private static final String FETCH = "max.partition.fetch.bytes";

    @Test
    void aUsersSettingBeatsOurDefaultUnderAnyPrefixThatReachesTheConsumer() {
        assertThat(fetchBytes(Map.of())).isEqualTo("65536");
        for (String prefix : List.of("", "consumer.", "main.consumer.")) {
            assertThat(fetchBytes(Map.of(prefix + FETCH, "7"))).as(prefix).isEqualTo("7");
        }
    }

    private static String fetchBytes(Map<String, Object> given) {
        Map<String, Object> kafka = new HashMap<>(given);
        kafka.put("bootstrap.servers", "127.0.0.1:1");
        TopicLayout layout = new TopicLayout(Topics.DEFAULT, 2, 1, 0);
        Properties config = StreamsTuning.of(Application.GATE, layout, kafka, Path.of("state"), "one");
        return String.valueOf(new StreamsConfig(config)
                .getMainConsumerConfigs("group", "client", 1)
                .get(FETCH));
    }
}
