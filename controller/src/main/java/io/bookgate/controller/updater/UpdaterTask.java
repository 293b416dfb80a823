package io.bookgate.controller.updater;

import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.kafka.TopologyShape;
import io.bookgate.controller.migration.WeeklyAggregates;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one partition of the updater. It stores each record that arrives, and asks for a refit if the record changed
 * anything.
 */
final class UpdaterTask implements TopologyShape.Task {
    private static final Logger LOG = LoggerFactory.getLogger(UpdaterTask.class);

    private final TaskIo io;
    private final UpdaterEvents events;
    private final Documents documents;
    private final AggregateHistory history;
    private final Refits refits;

    UpdaterTask(ProcessingContext context, TaskIo io, Workers workers, UpdaterEvents events) {
        this.io = io;
        this.events = events;
        PartitionStore store = context.getStateStore(PartitionStore.NAME);
        documents = new Documents(store);
        history = new AggregateHistory(store);
        refits = new Refits(context, io, store, history, workers, events);
    }

    @Override
    public void process(Record<byte[], byte[]> raw) {
        Inbound record = io.receive(raw);
        if (record == null) {
            return;
        }
        // Only a record that cannot be parsed is refused here. An unexpected error after that is a bug, and stops the
        // updater.
        Aggregate aggregate = null;
        Document document = null;
        try {
            if (record.input() == Input.AGGREGATE) {
                aggregate = Records.readAggregate(record.body());
            } else {
                document = Document.read(record);
            }
        } catch (InputException e) {
            refuse(record, e);
        }
        if (aggregate != null && !io.forwardIfMisplaced(aggregate.network(), record)) {
            take(aggregate, record);
        } else if (document != null && !io.forwardIfMisplaced(document.network(), record)) {
            take(document, record);
        }
    }

    private void refuse(Inbound record, InputException cause) {
        if (record.input() == Input.AGGREGATE) {
            io.deadLetter(record, cause);
        } else {
            LOG.debug("Passed over a record that the gate makes a dead letter of: {}", cause.getMessage());
        }
    }

    /** An aggregate is kept even if its network has yet to come. */
    private void take(Aggregate aggregate, Inbound record) {
        if (documents.deletedSince(aggregate.network(), record.origin())) {
            return;
        }
        if (isStillOnSale(aggregate, record)) {
            io.deadLetter(record, new InputException(EarlyDemand.refusal(aggregate.period())));
            return;
        }
        boolean news;
        try {
            news = history.convertFormer(aggregate.network());
            for (Aggregate each : WeeklyAggregates.convert(aggregate)) {
                news |= history.add(each);
            }
        } catch (AggregateHistory.TooLarge e) {
            io.deadLetter(record, new InputException(String.valueOf(e.getMessage()), e));
            return;
        }
        if (news) {
            refits.want(aggregate.network());
        }
    }

    private boolean isStillOnSale(Aggregate aggregate, Inbound record) {
        Network network = aggregate.source() == Aggregate.Source.GATE || aggregate.withdrawn()
                ? null
                : history.network(aggregate.network());
        if (network == null || network.schedule().isEmpty()) {
            return false;
        }
        PeriodDate date = PeriodDate.of(aggregate.period(), network.timeZone());
        return EarlyDemand.isAhead(date, Instant.ofEpochMilli(record.origin().writtenAt()))
                && network.scheduled(date) != null
                && !history.closed(network.id(), aggregate.period());
    }

    private void take(Document document, Inbound record) {
        String network = document.network();
        byte[] before = document.input() == Input.NETWORK ? documents.network(network) : null;
        if (!documents.accept(document, record)) {
            return;
        }
        if (document.deletesNetwork()) {
            delete(network, record.origin().writtenAt());
        } else if (document.input() == Input.OVERRIDES) {
            refits.want(network);
        } else if (before == null || !NetworkFile.fromRecord(before).equals(document.content())) {
            refits.startOver(network);
        }
    }

    private void delete(String network, long deletedAt) {
        refits.forget(network);
        history.delete(network);
        documents.drop(network, Input.OVERRIDES, deletedAt);
        for (String key : documents.drop(network, Input.CONTROLS, Long.MAX_VALUE)) {
            io.send(io.layout().topics().limits(), key, null);
        }
        events.networkDeleted(network);
    }

    @Override
    public void close() {
        refits.close();
        events.released(network -> io.layout().partitionOf(network) == io.partition());
    }
}
