package io.bookgate.controller.kafka;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates topics with as many of their replicas and settings as the cluster will give, and warns of the rest. */
final class TopicCreation {
    static final int REPLICAS = 3;

    private static final Logger LOG = LoggerFactory.getLogger(TopicCreation.class);

    private final Admin admin;
    private final int partitions;
    /** For each setting that was refused, the topics that go without it. */
    private final Map<String, List<String>> dropped = new TreeMap<>();

    /**
     * Starts at the most, and is lowered only when Kafka refuses. Counting the brokers that are up would miss those
     * that are down, which can still be given replicas.
     */
    private int replicas = REPLICAS;

    TopicCreation(Admin admin, int partitions) {
        this.admin = admin;
        this.partitions = partitions;
    }

    /** Returns the topics that it created: none at all if Kafka refuses one that is required. */
    List<NewTopic> create(List<TopicSpec> missing) throws SetupException, ExecutionException, InterruptedException {
        List<NewTopic> agreed = new ArrayList<>();
        for (TopicSpec spec : missing) {
            try {
                agreed.add(negotiate(spec));
            } catch (SetupException e) {
                if (spec.required()) {
                    throw e;
                }
                LOG.debug("Going on without {}", spec.name(), e);
            }
        }
        admin.createTopics(agreed).all().get();
        dropped.forEach((setting, names) -> LOG.warn(
                "Kafka refused the setting {} for {}, so the broker's own value holds. {}",
                setting,
                String.join(", ", names),
                TopicSpec.riskWithout(setting)));
        return agreed;
    }

    /**
     * Finds settings that the broker accepts. Its errors do not name the refused setting in any fixed form, so this
     * tries leaving out each combination of settings, the smallest first.
     */
    private NewTopic negotiate(TopicSpec spec) throws SetupException, ExecutionException, InterruptedException {
        List<String> optional = topic(spec, List.of()).configs().keySet().stream()
                .filter(setting -> !spec.needs(setting))
                .toList();
        Throwable refusal = null;
        for (List<String> without : subsets(optional)) {
            refusal = refusal(spec, without);
            if (refusal == null) {
                without.forEach(setting -> dropped.computeIfAbsent(setting, key -> new ArrayList<>())
                        .add(spec.name()));
                return topic(spec, without);
            }
        }
        NewTopic least = topic(spec, optional);
        throw new SetupException(
                "Kafka refuses to create " + spec.name() + " even with only " + least.configs() + ", "
                        + Names.count(least.numPartitions(), "partition") + " and " + Names.count(replicas, "replica")
                        + ": " + requireNonNull(refusal).getMessage()
                        + " Bookgate needs these settings. Have them allowed, or have the topic created for you.",
                refusal);
    }

    /** Why the broker would not take these settings; null if it would. */
    private @Nullable Throwable refusal(TopicSpec spec, List<String> without)
            throws SetupException, ExecutionException, InterruptedException {
        try {
            admin.createTopics(List.of(topic(spec, without)), new CreateTopicsOptions().validateOnly(true))
                    .all()
                    .get();
            return null;
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof InvalidReplicationFactorException && replicas > 1) {
                replicas--;
                return refusal(spec, without);
            }
            if (cause instanceof AuthorizationException) {
                throw Rights.missing("Create", "topic " + spec.name(), cause);
            }
            if (refusesSettings(cause)) {
                return cause;
            }
            throw e;
        }
    }

    private static boolean refusesSettings(Throwable cause) {
        return cause instanceof PolicyViolationException
                || cause instanceof InvalidConfigurationException
                || cause instanceof InvalidRequestException;
    }

    private NewTopic topic(TopicSpec spec, List<String> without) {
        Map<String, String> config = new TreeMap<>(spec.config());
        config.put(TopicSpec.IN_SYNC, replicas == REPLICAS ? "2" : "1");
        without.forEach(config::remove);
        return new NewTopic(spec.name(), spec.byNetwork() ? partitions : 1, (short) replicas).configs(config);
    }

    private static List<List<String>> subsets(List<String> all) {
        return IntStream.range(0, 1 << all.size())
                .mapToObj(bits -> IntStream.range(0, all.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(all::get)
                        .toList())
                .sorted(Comparator.comparingInt(List::size))
                .toList();
    }
}
