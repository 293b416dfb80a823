package io.bookgate.controller.kafka;

import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks the Kafka user's rights at start, before a missing one can kill a stream thread. The start fails if a right is
 * missing on every topic, group or transactional id that needs it. If it is missing on only some, that is a warning,
 * since a lone gate or updater does not use them all.
 */
public final class Rights {
    private static final Logger LOG = LoggerFactory.getLogger(Rights.class);

    private Rights() {}

    static SetupException missing(String right, String resource, @Nullable Throwable cause) {
        return new SetupException(lack(right, resource) + " Grant it, on the whole --topic-prefix.", cause);
    }

    static void checkTopics(Collection<TopicDescription> topics) throws SetupException {
        require("Read", "topic", without(AclOperation.READ, topics), topics.size());
        require("Write", "topic", without(AclOperation.WRITE, topics), topics.size());
    }

    private static List<String> without(AclOperation right, Collection<TopicDescription> topics) {
        return topics.stream()
                .filter(topic -> lacks(right, topic))
                .map(TopicDescription::name)
                .toList();
    }

    /**
     * Whether the user is known to lack a right on a topic. Describe has just succeeded, so a broker that leaves it off
     * the list does not report rights at all.
     */
    public static boolean lacks(AclOperation right, TopicDescription topic) {
        Set<AclOperation> granted = topic.authorizedOperations();
        return granted != null && granted.contains(AclOperation.DESCRIBE) && !granted.contains(right);
    }

    /** This waits for the coordinators of groups and transactions, and so also shows that Kafka has them. */
    static void checkApplications(Admin admin, Topics topics)
            throws SetupException, ExecutionException, InterruptedException {
        int all = Application.values().length;
        List<String> writers = refused(
                topics, id -> admin.describeTransactions(List.of(id + "-check")).all());
        require(
                "Write",
                "transactional id",
                writers.stream().map(id -> id + "-*").toList(),
                all);
        List<String> groups =
                refused(topics, id -> admin.listConsumerGroupOffsets(id).all());
        require("Read", "group", groups, all);
    }

    /**
     * The ids of the applications for which Kafka refuses the query as unauthorized. The query needs Describe, which
     * Read and Write each imply.
     */
    private static List<String> refused(Topics topics, Function<String, KafkaFuture<?>> question)
            throws ExecutionException, InterruptedException {
        List<String> refused = new ArrayList<>();
        for (Application application : Application.values()) {
            try {
                question.apply(application.id(topics)).get();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof AuthorizationException) {
                    refused.add(application.id(topics));
                } else if (e.getCause() instanceof TimeoutException) {
                    throw e;
                }
                // Any other answer, such as that there is no such transaction, is no refusal.
            }
        }
        return refused;
    }

    private static void require(String right, String kind, List<String> refused, int all) throws SetupException {
        String resource = kind + " " + String.join(", ", refused);
        if (refused.size() == all) {
            throw missing(right, resource, null);
        }
        if (!refused.isEmpty()) {
            LOG.warn("{} Grant it, unless this --role does without.", lack(right, resource));
        }
    }

    private static String lack(String right, String resource) {
        return "The Kafka user lacks the right " + right + " on " + resource + ".";
    }
}
