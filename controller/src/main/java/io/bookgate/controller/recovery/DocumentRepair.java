package io.bookgate.controller.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Makes a partition's networks, controls and overrides the same again in its state and on their topics. */
final class DocumentRepair {
    private final Survey survey;
    private final Changelog changelog;
    private final int task;

    DocumentRepair(Survey survey, Changelog changelog) {
        this.survey = survey;
        this.changelog = changelog;
        task = changelog.partition().partition();
    }

    /**
     * The records to publish again after a topic has lost those from an offset on. They come from the state, and keys
     * that have a newer record on the topic are left out.
     */
    List<ProducerRecord<byte[], byte[]>> republish(Input input, long lostFrom) {
        Map<String, Inbound> onTopic = new HashMap<>();
        readOwn(input, task, onTopic::put);
        Map<String, Inbound> inState = new HashMap<>();
        changelog.entries(Documents::isKey).forEach((key, value) -> {
            Inbound record = Documents.asWritten(key.get(), value);
            if (record.input() == input) {
                inState.put(new String(requireNonNull(record.key()), UTF_8), record);
            }
        });
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        inState.forEach((key, held) -> {
            Inbound kept = onTopic.get(key);
            boolean lost = held.origin().partition() == task && held.origin().offset() >= lostFrom;
            if (lost && (kept == null || kept.origin().offset() < lostFrom)) {
                records.add(restored(input, key, held.value(), held.origin().writtenAt()));
            }
        });
        onTopic.forEach((key, kept) -> {
            // The state does not store tombstones. A document that is on the topic but not in the state was deleted.
            boolean deleted = kept.value() != null && kept.origin().offset() < lostFrom && !inState.containsKey(key);
            if (deleted && input != Input.NETWORK) {
                records.add(restored(input, key, null, kept.origin().writtenAt()));
            }
        });
        return records;
    }

    /**
     * This task's documents that were written to other partitions. Reading its own partition again would not restore
     * them.
     */
    List<Inbound> misplaced(Application application) {
        List<Inbound> misplaced = new ArrayList<>();
        for (Input input : application.inputs()) {
            for (int other = 0; input.isDocument() && other < survey.layout().partitions(); other++) {
                if (other != task) {
                    readOwn(input, other, (key, record) -> misplaced.add(record));
                }
            }
        }
        return misplaced;
    }

    /** Gives the documents of this task's networks on some partition, each with the key that it should have. */
    private void readOwn(Input input, int partition, BiConsumer<String, Inbound> action) {
        TopicPartition log = new TopicPartition(input.topic(survey.topics()), partition);
        survey.committed().read(log, 0, Long.MAX_VALUE, raw -> {
            Inbound record = Inbound.of(input, raw);
            Document document = Document.readOrNull(record);
            if (document != null && survey.layout().partitionOf(document.network()) == task) {
                action.accept(document.scope().key(document.network()), record);
            }
            return true;
        });
    }

    private ProducerRecord<byte[], byte[]> restored(Input input, String key, byte @Nullable [] value, long writtenAt) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(input.topic(survey.topics()), task, key.getBytes(UTF_8), value);
        record.headers().add("bookgate.restored", Long.toString(writtenAt).getBytes(UTF_8));
        return record;
    }
}
