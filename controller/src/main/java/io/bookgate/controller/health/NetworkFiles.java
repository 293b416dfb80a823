package io.bookgate.controller.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.inventory.network.ClockChanges;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes the network files that have changed. Each different file is noted in a compacted topic, under a key of its
 * own, so that all instances know it whatever becomes of their state or of the networks topic's history.
 */
final class NetworkFiles {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkFiles.class);

    private final Clients clients;
    private final TopicLayout layout;
    private final String notes;
    private final Map<String, List<Network>> earlier = new HashMap<>();

    private NetworkFiles(Clients clients, TopicLayout layout) {
        this.clients = clients;
        this.layout = layout;
        notes = TopicLayout.networkFiles(layout.topics());
    }

    /**
     * Publishes the files that apply. Returns the origin of each network's record in force, whether or not it came from
     * the file.
     */
    static Map<String, Origin> apply(Clients clients, TopicLayout layout, List<Network> files, Clock clock)
            throws ExecutionException, InterruptedException {
        return files.isEmpty() ? Map.of() : new NetworkFiles(clients, layout).apply(files, clock.instant());
    }

    private Map<String, Origin> apply(List<Network> files, Instant now)
            throws ExecutionException, InterruptedException {
        // The notes are read before the networks and written after them. So if a file is noted, its network's record is
        // visible too.
        boolean noting = readNotes();
        NetworkHistory.Reader reader = histories(clients, layout, files);
        for (Network file : files) {
            if (verdict(file, reader).applies()) {
                checkClockChanges(file, now);
            }
        }
        Map<String, Origin> inForce = new LinkedHashMap<>();
        try (Producer<byte[], byte[]> producer = clients.producer(Map.of())) {
            for (Network file : files) {
                List<Network> before = earlier.getOrDefault(file.id(), List.of());
                NetworkHistory history = reader.follow(file);
                FileVerdict verdict = verdict(file, reader);
                Origin origin = verdict.applies() ? publish(producer, file) : history.origin();
                if (origin != null) {
                    inForce.put(file.id(), origin);
                }
                if (noting && (verdict.applies() || !before.contains(file))) {
                    note(producer, file);
                }
                report(file.id(), verdict, history.inForce());
            }
        }
        return inForce;
    }

    /** What the networks topic shows of each file's network. */
    static NetworkHistory.Reader histories(Clients clients, TopicLayout layout, List<Network> files)
            throws ExecutionException {
        NetworkHistory.Reader reader = new NetworkHistory.Reader();
        files.forEach(reader::follow);
        try (TopicReader networks = clients.reader(clients.patience())) {
            read(networks, layout.partitionsOf(layout.topics().networks()), reader::read);
        }
        return reader;
    }

    private FileVerdict verdict(Network file, NetworkHistory.Reader published) {
        return FileVerdict.of(file, earlier.getOrDefault(file.id(), List.of()), published.follow(file));
    }

    private static void checkClockChanges(Network file, Instant now) {
        try {
            ClockChanges.check(file, now);
        } catch (InputException e) {
            throw e.in("The file of network " + file.id());
        }
    }

    /** Returns whether the topic can be used. */
    private boolean readNotes() throws ExecutionException {
        try (TopicReader reader = clients.reader(clients.patience())) {
            if (!reader.partitions(notes).isEmpty()) {
                read(reader, List.of(new TopicPartition(notes, 0)), this::remember);
                return true;
            }
        } catch (AuthorizationException e) {
            LOG.debug("{} may not be read", notes, e);
        }
        warnOfNotes("is missing or may not be read");
        return false;
    }

    private void remember(ConsumerRecord<byte[], byte[]> note) {
        try {
            if (note.value() != null) {
                Network file = NetworkFile.fromRecord(note.value());
                List<Network> files = earlier.computeIfAbsent(file.id(), id -> new ArrayList<>());
                files.remove(file);
                files.add(file);
            }
        } catch (InputException e) {
            LOG.debug("Passed over offset {} of {}", note.offset(), notes, e);
        }
    }

    private static void read(
            TopicReader reader, List<TopicPartition> partitions, Consumer<ConsumerRecord<byte[], byte[]>> action)
            throws ExecutionException {
        try {
            reader.follow(partitions);
            reader.catchUp(action);
        } catch (TimeoutException e) {
            throw new ExecutionException(e);
        }
    }

    private Origin publish(Producer<byte[], byte[]> producer, Network file)
            throws ExecutionException, InterruptedException {
        RecordMetadata sent = producer.send(new ProducerRecord<>(
                        layout.topics().networks(),
                        layout.partitionOf(file.id()),
                        file.id().getBytes(UTF_8),
                        NetworkFile.toJson(file)))
                .get();
        return new Origin(sent.partition(), sent.offset(), sent.timestamp());
    }

    private void note(Producer<byte[], byte[]> producer, Network file) throws InterruptedException {
        byte[] json = NetworkFile.toJson(file);
        String key = file.id() + "/" + UUID.nameUUIDFromBytes(json);
        try {
            producer.send(new ProducerRecord<>(notes, 0, key.getBytes(UTF_8), json))
                    .get();
        } catch (ExecutionException e) {
            warnOfNotes("could not be written (" + e.getMessage() + ")");
        }
    }

    private void warnOfNotes(String trouble) {
        LOG.warn(
                "Topic {} {}, so a later start may not know whether a network file has changed. Grant Create, Read and"
                        + " Write on it, or create it with one partition and cleanup.policy=compact.",
                notes,
                trouble);
    }

    private static void report(String id, FileVerdict verdict, @Nullable Network inForce) {
        String remedy = "To apply the file, send it with PUT /v1/networks/" + id + ".";
        String kept = inForce == null ? "stays deleted" : "stays as it is, and differs from its file";
        switch (verdict) {
            case IN_FORCE -> LOG.debug("Network {} is as its file says.", id);
            case NEW -> LOG.info("Network {} was published from its file.", id);
            case CHANGED -> LOG.info("The file of network {} has changed, and was published.", id);
            case OVERTAKEN ->
                LOG.warn(
                        "Network {} {}: a file that was given before does not undo a later change. {}",
                        id,
                        kept,
                        remedy);
            case UNKNOWN ->
                LOG.warn("Network {} {}: nothing shows whether the file or the network is newer. {}", id, kept, remedy);
        }
    }
}
