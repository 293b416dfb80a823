package io.bookgate.controller.kafka;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes an existing topic keep requests and tombstones for as long as a new one would. What an operator has set on the
 * topic itself stays, with a warning.
 */
final class TopicRetention {
    private static final Logger LOG = LoggerFactory.getLogger(TopicRetention.class);

    private TopicRetention() {}

    static void ofRequests(Admin admin, TopicSpec spec, Config config) throws InterruptedException {
        ConfigEntry clock = config.get(TopicSpec.CLOCK);
        if (clock != null && "LogAppendTime".equals(clock.value())) {
            LOG.warn(
                    "Topic {} has {}=LogAppendTime, so a request that gives no time of its own is dated by its arrival"
                            + " and not by its sender's timestamp. {}",
                    spec.name(),
                    TopicSpec.CLOCK,
                    command(spec, TopicSpec.CLOCK + "=CreateTime"));
        }
        if (number(config, TopicSpec.RETENTION) >= 0) {
            List<String> settings = new ArrayList<>(List.of(TopicSpec.RETENTION));
            if (number(config, TopicSpec.RETENTION_BYTES) < 0 && !setOnTopic(config, TopicSpec.RETENTION_BYTES)) {
                settings.add(TopicSpec.RETENTION_BYTES);
            }
            lengthen(admin, spec, config, settings);
        }
    }

    static void ofTombstones(Admin admin, TopicSpec spec, Config config) throws InterruptedException {
        String wanted = spec.config().get(TopicSpec.TOMBSTONES);
        long actual = number(config, TopicSpec.TOMBSTONES);
        if (wanted != null && actual >= 0 && actual < Long.parseLong(wanted)) {
            lengthen(admin, spec, config, List.of(TopicSpec.TOMBSTONES));
        }
    }

    /** The first of the settings is the one that is too short. */
    private static void lengthen(Admin admin, TopicSpec spec, Config config, List<String> settings)
            throws InterruptedException {
        String setting = settings.get(0);
        String changes = settings.stream()
                .map(name -> name + "=" + spec.config().get(name))
                .collect(Collectors.joining(","));
        String obstacle = "It was set on the topic, so Bookgate leaves it.";
        if (!setOnTopic(config, setting)) {
            List<AlterConfigOp> operations = settings.stream()
                    .map(name -> new AlterConfigOp(
                            new ConfigEntry(name, spec.config().get(name)), AlterConfigOp.OpType.SET))
                    .toList();
            try {
                admin.incrementalAlterConfigs(
                                Map.of(new ConfigResource(ConfigResource.Type.TOPIC, spec.name()), operations))
                        .all()
                        .get();
                LOG.info("Topic {} now has {}.", spec.name(), changes);
                return;
            } catch (ExecutionException e) {
                Throwable cause = requireNonNull(e.getCause());
                obstacle = cause instanceof AuthorizationException
                        ? "With the right AlterConfigs on the topic, Bookgate would change it."
                        : "Kafka did not let Bookgate change it (" + cause.getMessage() + ").";
            }
        }
        LOG.warn(
                "Topic {} has {}={}. {} {} {}",
                spec.name(),
                setting,
                number(config, setting),
                TopicSpec.riskWithout(setting),
                obstacle,
                command(spec, changes));
    }

    private static String command(TopicSpec spec, String changes) {
        return "To change it, run kafka-configs.sh with --alter --topic " + spec.name() + " --add-config " + changes;
    }

    /** -1, which is also Kafka's word for no limit, if the broker does not tell. */
    private static long number(Config config, String setting) {
        ConfigEntry entry = config.get(setting);
        return entry == null || entry.value() == null ? -1 : Long.parseLong(entry.value());
    }

    private static boolean setOnTopic(Config config, String setting) {
        ConfigEntry entry = config.get(setting);
        return entry != null && entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
    }
}
