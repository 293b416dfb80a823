package io.bookgate.cli.startup;

import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;

/** Makes topics and reads their settings, as an operator would. */
record TopicSettings(Admin admin) {
    void create(String topic, Map<String, String> settings) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(settings)))
                .all()
                .get();
        await().atMost(Deployment.PATIENCE).ignoreExceptions().until(() -> of(topic, "cleanup.policy") != null);
    }

    String of(String topic, String setting) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        ConfigEntry entry = admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(setting);
        return entry.value();
    }
}
