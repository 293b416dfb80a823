package io.bookgate.controller.kafka;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.migration.FormerDefaults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks the topics' actual settings against what the guarantees need. A wrong setting is corrected unless someone set
 * it on the topic itself. If it stays wrong and could lose a request or a booking, the start fails. Otherwise it is
 * only a warning.
 */
final class TopicDurability {
    private static final Logger LOG = LoggerFactory.getLogger(TopicDurability.class);
    /**
     * A size limit of at least this is accepted. Only a backlog of some hundred million requests on one partition would
     * reach it.
     */
    private static final long AMPLE_BYTES = 50L << 30;

    private final Admin admin;
    private final boolean overrule;
    private final List<String> faults = new ArrayList<>();

    /** With {@code overrule}, it also corrects what an operator has set on a topic. */
    TopicDurability(Admin admin, boolean overrule) {
        this.admin = admin;
        this.overrule = overrule;
    }

    void check(TopicSpec spec, Config config, int replicas) throws InterruptedException {
        for (ConfigEntry wanted : shortfalls(spec, config, replicas)) {
            ConfigEntry actual = config.get(wanted.name());
            String obstacle = wasChosen(spec, actual) && !overrule
                    ? "It was set on the topic, so Bookgate leaves it."
                    : change(spec, wanted);
            if (obstacle == null) {
                continue;
            }
            String fault = "Topic " + spec.name() + " has " + actual.name() + "=" + actual.value() + " and needs "
                    + wanted.name() + "=" + wanted.value() + ". " + TopicSpec.riskWithout(wanted.name()) + " "
                    + obstacle;
            if (wanted.name().equals(TopicSpec.TOMBSTONES)) {
                LOG.warn(fault);
            } else {
                faults.add(fault);
            }
        }
        if (spec.holdsRequests()
                && spec.kind() == TopicSpec.Kind.INPUT
                && is(config, TopicSpec.CLOCK, "LogAppendTime")) {
            LOG.warn(
                    "Topic {} has {}=LogAppendTime, so a request that gives no time of its own is dated by its arrival"
                            + " and not by its sender's timestamp. To change it, run kafka-configs.sh with --alter"
                            + " --topic {} --add-config {}=CreateTime",
                    spec.name(),
                    TopicSpec.CLOCK,
                    spec.name(),
                    TopicSpec.CLOCK);
        }
    }

    /** Names the faults of all topics that were checked, in one message. */
    void requireNoFaults() throws SetupException {
        if (!faults.isEmpty()) {
            throw new SetupException(
                    String.join(" ", faults)
                            + (overrule
                                    ? " Have that changed by whoever runs this Kafka."
                                    : " Change that with Kafka's own tools, or run: bookgate repair topics"),
                    null);
        }
    }

    /** The settings that a topic needs and lacks. */
    static List<ConfigEntry> shortfalls(TopicSpec spec, Config config, int replicas) {
        List<ConfigEntry> wanted = new ArrayList<>();
        if (spec.holdsRequests() && number(config, TopicSpec.RETENTION) >= 0) {
            wanted.add(new ConfigEntry(TopicSpec.RETENTION, "-1"));
        }
        if (spec.holdsRequests() && isBelow(config, TopicSpec.RETENTION_BYTES, AMPLE_BYTES)) {
            wanted.add(new ConfigEntry(TopicSpec.RETENTION_BYTES, "-1"));
        }
        if (replicas >= TopicCreation.REPLICAS && isBelow(config, TopicSpec.IN_SYNC, 2)) {
            wanted.add(new ConfigEntry(TopicSpec.IN_SYNC, "2"));
        }
        if (replicas > 1 && is(config, TopicSpec.UNCLEAN_ELECTION, "true")) {
            wanted.add(new ConfigEntry(TopicSpec.UNCLEAN_ELECTION, "false"));
        }
        String tombstones = spec.config().get(TopicSpec.TOMBSTONES);
        if (tombstones != null && isBelow(config, TopicSpec.TOMBSTONES, Long.parseLong(tombstones))) {
            wanted.add(new ConfigEntry(TopicSpec.TOMBSTONES, tombstones));
        }
        return wanted;
    }

    private static boolean wasChosen(TopicSpec spec, ConfigEntry actual) {
        boolean formerDefault = spec.kind() == TopicSpec.Kind.INTERNAL && FormerDefaults.wasSetOnForwarding(actual);
        return actual.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG && !formerDefault;
    }

    /** Returns what stood in the way; null if nothing did. */
    private @Nullable String change(TopicSpec spec, ConfigEntry wanted) throws InterruptedException {
        try {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, spec.name()),
                            List.of(new AlterConfigOp(wanted, AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            LOG.info("Topic {} now has {}={}.", spec.name(), wanted.name(), wanted.value());
            return null;
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            return cause instanceof AuthorizationException
                    ? "Changing it takes the right AlterConfigs on the topic."
                    : "Kafka did not let Bookgate change it (" + cause.getMessage() + ").";
        }
    }

    private static boolean is(Config config, String setting, String value) {
        ConfigEntry entry = config.get(setting);
        return entry != null && value.equalsIgnoreCase(entry.value());
    }

    private static boolean isBelow(Config config, String setting, long least) {
        long actual = number(config, setting);
        return actual >= 0 && actual < least;
    }

    /** The value of a numeric setting. It is -1, which also means no limit, if the broker does not report it. */
    private static long number(Config config, String setting) {
        ConfigEntry entry = config.get(setting);
        return entry == null || entry.value() == null ? -1 : Long.parseLong(entry.value());
    }
}
