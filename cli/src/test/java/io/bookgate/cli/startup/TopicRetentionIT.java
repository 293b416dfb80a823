package io.bookgate.cli.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.schemas.Topics;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TopicRetentionIT {
    private static final String YEAR = "31536000000";

    @RegisterExtension
    final Log log = new Log();

    private final Topics topics = TestKafka.freshTopics();
    private final Admin admin = Admin.create(TestKafka.config());
    private final TopicSettings settings = new TopicSettings(admin);

    @AfterEach
    void close() {
        admin.close();
    }

    private void prepare() throws Exception {
        TopicSetup.prepare(admin, topics, 1, TestKafka.bootstrapServers());
    }

    @Test
    void newAndOldTopicsKeepRequestsOfAnyAgeAndTombstonesForAYear() throws Exception {
        settings.create(topics.requests(), Map.of());
        settings.create(topics.overrides(), Map.of("cleanup.policy", "compact"));

        prepare();

        await().atMost(Deployment.PATIENCE).untilAsserted(() -> {
            assertThat(settings.of(topics.requests(), "retention.ms")).isEqualTo("-1");
            assertThat(settings.of(topics.requests(), "retention.bytes")).isEqualTo("53687091200");
            for (String topic : List.of(topics.networks(), topics.limits(), topics.overrides())) {
                assertThat(settings.of(topic, "delete.retention.ms")).isEqualTo(YEAR);
            }
        });
        assertThat(log.take())
                .contains(topics.requests() + " now has retention.ms=-1")
                .doesNotContain("WARN");
    }

    @Test
    void aFirstAndASecondStartHaveNothingToSay() throws Exception {
        prepare();
        prepare();

        assertThat(settings.of(topics.requests(), "retention.ms")).isEqualTo("-1");
        assertThat(log.take()).isEmpty();
    }

    @Test
    void whatAnOperatorHasSetStaysWithAWarning() throws Exception {
        settings.create(
                topics.requests(), Map.of("retention.ms", "3600000", "message.timestamp.type", "LogAppendTime"));

        prepare();

        assertThat(settings.of(topics.requests(), "retention.ms")).isEqualTo("3600000");
        assertThat(log.take())
                .contains("retention.ms=3600000", "before it is decided", "--add-config retention.ms=-1")
                .contains("LogAppendTime", "--add-config message.timestamp.type=CreateTime");
    }
}
