package io.bookgate.controller.kafka;

import static java.util.Objects.requireNonNull;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and verifies those that exist before anything is created beside them. */
public final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final int ATTEMPTS = 600;
    private static final int OVERHEAD_BYTES = 32 * 1024;
    private static final int LEAST_SHARED_BYTES = 1_000_000;
    /** A healthy broker has made its own topics well within this. */
    private static final Duration COORDINATORS_START = Duration.ofSeconds(3);

    private final Admin admin;
    private final Topics topics;
    private final String servers;
    private final List<TopicSpec> specs;

    private record Existing(TopicSpec spec, TopicDescription description, Config config) {
        int partitions() {
            return description.partitions().size();
        }

        int replicas() {
            return description.partitions().get(0).replicas().size();
        }

        /** Empty if the broker does not tell. */
        Optional<String> setting(String name) {
            return Optional.ofNullable(config.get(name)).map(ConfigEntry::value);
        }

        int messageBytes() {
            return setting(TopicSpec.SIZE).map(Integer::valueOf).orElse(Clients.MESSAGE_BYTES);
        }
    }

    private interface Attempt<T> {
        T run() throws SetupException, ExecutionException, InterruptedException;
    }

    private TopicSetup(Admin admin, Topics topics, String servers) {
        this.admin = admin;
        this.topics = topics;
        this.servers = servers;
        specs = TopicSpec.all(topics);
    }

    /** The topics' layout. {@code partitions} is for a first start; after that the topics say how many there are. */
    public static TopicLayout prepare(Admin admin, Topics topics, int partitions, String servers)
            throws SetupException, InterruptedException {
        return new TopicSetup(admin, topics, servers).prepare(partitions, false);
    }

    /**
     * Like {@link #prepare}, for a deployment that must exist already.
     *
     * @param overrule whether to correct also those settings that an operator has chosen and that can lose records
     */
    public static TopicLayout reopen(Admin admin, Topics topics, String servers, boolean overrule)
            throws SetupException, InterruptedException {
        TopicSetup setup = new TopicSetup(admin, topics, servers);
        Existing model = model(setup.patiently(setup::find))
                .orElseThrow(() -> new SetupException(
                        "Kafka has no topic " + topics.requests() + ". Check --topic-prefix, and which Kafka is named.",
                        null));
        return setup.prepare(model.partitions(), overrule);
    }

    private TopicLayout prepare(int wanted, boolean overrule) throws SetupException, InterruptedException {
        Cluster cluster = patiently(() -> new Cluster(admin));
        cluster.requireRoomForOwnTopics();
        List<NewTopic> created = patiently(() -> createMissing(wanted));
        List<String> fresh = created.stream().map(NewTopic::name).toList();
        List<Existing> all = patiently(() -> awaitAll(fresh));
        verify(all);
        List<Existing> required =
                all.stream().filter(topic -> topic.spec.required()).toList();
        Rights.checkTopics(required.stream().map(Existing::description).toList());
        checkCoordinators(cluster);
        TopicDurability durability = new TopicDurability(admin, overrule);
        for (Existing topic : required) {
            durability.check(topic.spec, topic.config, topic.replicas());
        }
        durability.requireNoFaults();
        int replicas = required.stream().mapToInt(Existing::replicas).min().orElseThrow();
        cluster.checkReplicas(topics.prefix() + "*", replicas);
        int recordBytes = required.stream()
                .filter(topic -> topic.spec.kind() != TopicSpec.Kind.INPUT)
                .mapToInt(topic -> topic.messageBytes() - OVERHEAD_BYTES)
                .reduce(Bounds.DOCUMENT_BYTES, Math::min);
        return new TopicLayout(topics, required.get(0).partitions(), replicas, recordBytes);
    }

    private List<NewTopic> createMissing(int wanted) throws SetupException, ExecutionException, InterruptedException {
        List<Existing> found = find();
        verify(found);
        List<TopicSpec> missing = new ArrayList<>(specs);
        found.forEach(topic -> missing.remove(topic.spec));
        return new TopicCreation(admin, model(found).map(Existing::partitions).orElse(wanted)).create(missing);
    }

    private List<Existing> find() throws SetupException, ExecutionException, InterruptedException {
        Map<String, KafkaFuture<TopicDescription>> descriptions = admin.describeTopics(
                        specs.stream().map(TopicSpec::name).toList(),
                        new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        List<Existing> found = new ArrayList<>();
        for (TopicSpec spec : specs) {
            String right = "Read or Write";
            try {
                TopicDescription description =
                        requireNonNull(descriptions.get(spec.name())).get();
                right = "DescribeConfigs";
                ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, spec.name());
                Config config =
                        admin.describeConfigs(List.of(resource)).all().get().get(resource);
                found.add(new Existing(spec, description, requireNonNull(config)));
            } catch (ExecutionException e) {
                boolean denied = e.getCause() instanceof AuthorizationException;
                if (denied && spec.required()) {
                    throw Rights.missing(right, "topic " + spec.name(), e.getCause());
                }
                if (!denied && !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
            }
        }
        return found;
    }

    /** The topic whose partition count the others must have. */
    private static Optional<Existing> model(List<Existing> found) {
        return found.stream().filter(topic -> topic.spec.byNetwork()).findFirst();
    }

    private static void verify(List<Existing> found) throws SetupException {
        List<String> faults = new ArrayList<>();
        for (Existing topic : found) {
            String name = topic.spec.name();
            Existing model = model(found).orElse(topic);
            if (topic.spec.byNetwork() && topic.partitions() != model.partitions()) {
                faults.add(name + " has a partition count of " + topic.partitions() + " and needs " + model.partitions()
                        + ", like " + model.spec.name());
            }
            String needed = requireNonNull(topic.spec.config().get(TopicSpec.CLEANUP));
            String cleanup = topic.setting(TopicSpec.CLEANUP).orElse(needed);
            if (!cleanup.equals(needed)) {
                faults.add(name + " has cleanup.policy=" + cleanup + " and needs cleanup.policy=" + needed);
            }
            int least = switch (topic.spec.kind()) {
                case INPUT, OPTIONAL -> 0;
                case SHARED, UNPARTITIONED -> LEAST_SHARED_BYTES;
                case INTERNAL -> Clients.MESSAGE_BYTES;
            };
            if (topic.messageBytes() < least) {
                faults.add(name + " has max.message.bytes=" + topic.messageBytes() + " and needs at least " + least);
            }
        }
        if (!faults.isEmpty()) {
            throw new SetupException(
                    "Topic " + String.join("; topic ", faults)
                            + ". Correct that with Kafka's own tools, or start afresh with another --topic-prefix.",
                    null);
        }
    }

    /**
     * Waits until all topics exist and the new partitions have leaders. Streams stops at once if it does not find its
     * topics, and a write to a partition with no leader can be overtaken by a later one.
     */
    private List<Existing> awaitAll(List<String> fresh)
            throws SetupException, ExecutionException, InterruptedException {
        List<Existing> all = find();
        for (TopicSpec spec : specs) {
            boolean expected = spec.required() || fresh.contains(spec.name());
            if (expected && all.stream().noneMatch(topic -> topic.spec.equals(spec))) {
                throw new ExecutionException(new UnknownTopicOrPartitionException(spec.name() + " does not appear."));
            }
        }
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        for (Existing topic : all) {
            for (int partition = 0; fresh.contains(topic.spec.name()) && partition < topic.partitions(); partition++) {
                ends.put(new TopicPartition(topic.spec.name(), partition), OffsetSpec.latest());
            }
        }
        admin.listOffsets(ends).all().get();
        return all;
    }

    private void checkCoordinators(Cluster cluster) throws SetupException, InterruptedException {
        Optional<String> doubt = cluster.doubt();
        CompletableFuture<Void> warning = CompletableFuture.runAsync(
                () -> doubt.ifPresent(LOG::warn),
                CompletableFuture.delayedExecutor(COORDINATORS_START.toMillis(), TimeUnit.MILLISECONDS));
        try {
            Rights.checkApplications(admin, topics);
        } catch (ExecutionException e) {
            throw new SetupException(doubt.orElseGet(() -> explain(requireNonNull(e.getCause()))), e);
        } finally {
            warning.cancel(false);
        }
    }

    private <T> T patiently(Attempt<T> work) throws SetupException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                return work.run();
            } catch (ExecutionException e) {
                Throwable cause = requireNonNull(e.getCause());
                // Another instance is creating them too, or a broker has yet to hear of them.
                boolean settling =
                        cause instanceof TopicExistsException || cause instanceof UnknownTopicOrPartitionException;
                if (!settling || attempt == ATTEMPTS) {
                    throw new SetupException(explain(cause), cause);
                }
                Thread.sleep(100);
            }
        }
    }

    private String explain(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return "Kafka at " + servers + " did not answer in time. Check that it is up. If it is only slow, raise"
                    + " --kafka-timeout to some minutes.";
        }
        if (cause instanceof AuthenticationException) {
            return "Kafka at " + servers + " refused the credentials. Check --kafka-config.";
        }
        return "The topics " + topics.prefix() + "* could not be set up: " + cause.getMessage();
    }
}
