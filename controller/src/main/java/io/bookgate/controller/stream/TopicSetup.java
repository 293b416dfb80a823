package io.bookgate.controller.stream;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing, and verifies those that exist before anything is created beside them. */
public final class TopicSetup {
    private static final int ATTEMPTS = 150;
    private static final int OVERHEAD_BYTES = 32 * 1024;

    private final Admin admin;
    private final Topics topics;
    private final List<TopicSpec> specs;

    private TopicSetup(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
        specs = TopicSpec.all(topics);
    }

    /** The topics' layout. {@code partitions} is for a first start; after that the topics say how many there are. */
    public static Layout prepare(Admin admin, Topics topics, int partitions, String servers)
            throws SetupException, InterruptedException {
        return patiently(topics, servers, () -> new TopicSetup(admin, topics).prepare(partitions));
    }

    /** The id of an application's changelog, which is new whenever the topic is. */
    public static String changelogId(Admin admin, Topics topics, Application application, String servers)
            throws SetupException, InterruptedException {
        String name = application.changelog(topics);
        return patiently(
                topics,
                servers,
                () -> requireNonNull(admin.describeTopics(List.of(name))
                                .allTopicNames()
                                .get()
                                .get(name))
                        .topicId()
                        .toString());
    }

    private interface Attempt<T> {
        T run() throws SetupException, ExecutionException, InterruptedException;
    }

    private static <T> T patiently(Topics topics, String servers, Attempt<T> work)
            throws SetupException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                return work.run();
            } catch (ExecutionException e) {
                Throwable cause = requireNonNull(e.getCause());
                // Another instance is creating them too, or a broker has yet to hear of them.
                boolean settling =
                        cause instanceof TopicExistsException || cause instanceof UnknownTopicOrPartitionException;
                if (!settling || attempt == ATTEMPTS) {
                    throw new SetupException(explain(cause, topics, servers), cause);
                }
                Thread.sleep(100);
            }
        }
    }

    private Layout prepare(int wanted) throws SetupException, ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        List<TopicSpec> found =
                specs.stream().filter(spec -> existing.contains(spec.name())).toList();
        List<String> names = found.stream().map(TopicSpec::name).toList();
        Map<String, TopicDescription> descriptions =
                admin.describeTopics(names).allTopicNames().get();
        Map<ConfigResource, Config> configs = admin.describeConfigs(
                        names.stream().map(TopicSetup::resource).toList())
                .all()
                .get();
        String model = found.stream()
                .filter(TopicSpec::byNetwork)
                .map(TopicSpec::name)
                .findFirst()
                .orElse(null);
        int partitions = model == null
                ? wanted
                : requireNonNull(descriptions.get(model)).partitions().size();
        int recordBytes = Bounds.DOCUMENT_BYTES;
        List<String> faults = new ArrayList<>();
        for (TopicSpec spec : found) {
            int count =
                    requireNonNull(descriptions.get(spec.name())).partitions().size();
            if (spec.byNetwork() && count != partitions) {
                faults.add(spec.name() + " has a partition count of " + count + " and needs " + partitions + ", like "
                        + model);
            }
            Config config = requireNonNull(configs.get(resource(spec.name())));
            recordBytes = Math.min(recordBytes, check(spec, config, faults));
        }
        if (!faults.isEmpty()) {
            throw new SetupException(
                    "Topic " + String.join("; topic ", faults)
                            + ". Correct that with Kafka's own tools, or start afresh with another --topic-prefix.",
                    null);
        }
        int replicas = Math.min(3, admin.describeCluster().nodes().get().size());
        create(specs.stream().filter(spec -> !found.contains(spec)).toList(), partitions, replicas);
        return new Layout(topics, partitions, replicas, recordBytes);
    }

    /** Adds the topic's faults to the list, and returns the largest value that may be written to it. */
    private int check(TopicSpec spec, Config config, List<String> faults) {
        String cleanup = config.get(TopicSpec.CLEANUP).value();
        String needed = spec.config().get(TopicSpec.CLEANUP);
        if (!cleanup.equals(needed)) {
            faults.add(spec.name() + " has cleanup.policy=" + cleanup + " and needs cleanup.policy=" + needed);
        }
        if (List.of(topics.requests(), topics.networks()).contains(spec.name())) {
            return Integer.MAX_VALUE;
        }
        // Others' topics may be smaller than ours: what we write is cut to fit. Our own hold whatever was accepted.
        boolean own = !spec.name().startsWith(topics.prefix() + ".");
        int least = own ? TopicSpec.MESSAGE_BYTES : 1_000_000;
        int size = Integer.parseInt(config.get(TopicSpec.SIZE).value());
        if (size < least) {
            faults.add(spec.name() + " has max.message.bytes=" + size + " and needs at least " + least);
        }
        return size - OVERHEAD_BYTES;
    }

    private void create(List<TopicSpec> missing, int partitions, int replicas)
            throws ExecutionException, InterruptedException {
        List<NewTopic> wanted = new ArrayList<>();
        for (TopicSpec spec : missing) {
            Map<String, String> config = new HashMap<>(spec.config());
            config.put("min.insync.replicas", replicas == 3 ? "2" : "1");
            wanted.add(new NewTopic(spec.name(), spec.byNetwork() ? partitions : 1, (short) replicas).configs(config));
        }
        admin.createTopics(wanted).all().get();
        awaitLeaders(wanted);
    }

    /** Streams stops at once if it does not find its topics, and a write to a partition with no leader can be overtaken. */
    private void awaitLeaders(List<NewTopic> created) throws ExecutionException, InterruptedException {
        List<String> names = created.stream().map(NewTopic::name).toList();
        for (int attempt = 0;
                attempt < ATTEMPTS && !admin.listTopics().names().get().containsAll(names);
                attempt++) {
            Thread.sleep(50);
        }
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        for (NewTopic topic : created) {
            for (int partition = 0; partition < topic.numPartitions(); partition++) {
                ends.put(new TopicPartition(topic.name(), partition), OffsetSpec.latest());
            }
        }
        admin.listOffsets(ends).all().get();
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    private static String explain(Throwable cause, Topics topics, String servers) {
        if (cause instanceof TimeoutException) {
            return "Kafka at " + servers + " does not answer. Check --bootstrap-servers, and that the brokers are up.";
        }
        if (cause instanceof AuthenticationException) {
            return "Kafka at " + servers + " refused the credentials. Check --kafka-config.";
        }
        if (cause instanceof AuthorizationException) {
            return "Kafka at " + servers + " does not let this user describe or create the topics " + topics.prefix()
                    + "*. Grant that on the prefix.";
        }
        return "The topics " + topics.prefix() + "* could not be set up: " + cause.getMessage();
    }
}
