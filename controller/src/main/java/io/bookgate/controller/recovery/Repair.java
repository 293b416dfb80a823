package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.store.PartitionStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Writes what diagnoses call for, in one transaction, while no instance of their application runs. */
final class Repair implements AutoCloseable {
    private final Admin admin;
    private final Survey survey;
    private final Application application;
    private final String group;
    private final Producer<byte[], byte[]> producer;

    Repair(Clients clients, Admin admin, Survey survey, Application application) {
        this.admin = admin;
        this.survey = survey;
        this.application = application;
        group = application.id(survey.topics());
        producer = clients.producer(Map.of("transactional.id", group + "-recovery"));
    }

    /** Shuts out any other instance that is repairing, and aborts what the last ones left open. */
    void begin() throws ExecutionException, InterruptedException {
        producer.initTransactions();
        List<String> open =
                AbandonedTransactions.ongoing(admin, id -> OpenTransactions.isOf(application, survey.topics(), id));
        admin.fenceProducers(open).all().get();
    }

    void make(List<Diagnosis> diagnoses) throws ExecutionException, InterruptedException {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (Diagnosis diagnosis : diagnoses) {
            records.addAll(records(diagnosis));
            diagnosis.offsets().forEach((input, offset) -> offsets.put(input, new OffsetAndMetadata(offset)));
        }
        // A crash after this leaves the checkpoints as they were, and the next start finds the same again.
        if (!offsets.isEmpty()) {
            admin.alterConsumerGroupOffsets(group, offsets).all().get();
        }
        producer.beginTransaction();
        for (ProducerRecord<byte[], byte[]> record : records) {
            Future<?> unused = producer.send(record); // A failed send fails the commit.
        }
        producer.commitTransaction();
    }

    private List<ProducerRecord<byte[], byte[]>> records(Diagnosis diagnosis) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        Changelog changelog = diagnosis.changelog();
        DocumentRepair documents = new DocumentRepair(survey, changelog);
        for (Loss loss : diagnosis.losses()) {
            records.add(loss.notice(survey.topics()));
            for (Input input : application.inputs()) {
                if (input.isDocument() && loss.partition().topic().equals(input.topic(survey.topics()))) {
                    records.addAll(documents.republish(input, loss.offset()));
                }
            }
        }
        TopicPartition forwarded = diagnosis.own(application.forwarded(survey.topics()));
        Checkpoint mended = diagnosis.mended(System.currentTimeMillis());
        if (mended.unrestored() != null) {
            documents.misplaced(application).forEach(record -> records.add(envelope(forwarded, record)));
            records.add(envelope(forwarded, Inbound.wakeUp()));
        }
        changelog.undo().forEach((key, value) -> records.add(record(changelog.partition(), key.get(), value)));
        records.add(record(
                changelog.partition(),
                PartitionStore.checkpointKey(),
                mended.pack().bytes()));
        return records;
    }

    private static ProducerRecord<byte[], byte[]> envelope(TopicPartition forwarded, Inbound record) {
        return record(forwarded, null, record.pack().bytes());
    }

    private static ProducerRecord<byte[], byte[]> record(
            TopicPartition to, byte @Nullable [] key, byte @Nullable [] value) {
        return new ProducerRecord<>(to.topic(), to.partition(), key, value);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
