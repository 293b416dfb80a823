package io.bookgate.controller.updater;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.client.ControllerException;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Follows the updater's changelog, to see what it has committed for a network. The published controls cannot show
 * whether a refit has used a given aggregate, and an aggregate that says nothing new causes no refit at all.
 */
public final class UpdaterLog implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(20);

    /**
     * How many refits must end before one has surely used a new aggregate. The first may have begun before it was
     * stored.
     */
    private static final int REFITS_TO_BE_SURE = 2;

    private final TopicReader reader;
    private final String network;
    private final String demand;
    private final Set<String> withExternalFigures = new HashSet<>();
    private boolean owed = true;
    private byte @Nullable [] controls;
    private long refits;
    private Committed committed = new Committed(-1, true, 0, null);

    /** The state at the end of a transaction. {@code read} is the offset of the last aggregate that has been filed. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    private record Committed(long read, boolean owed, long refits, byte @Nullable [] controls) {}

    /** Reads all that there is so far. */
    public UpdaterLog(Clients clients, Topics topics, String network) {
        this.network = network;
        demand = topics.demand();
        reader = clients.reader(clients.patience());
        try {
            int partition = Clients.partitionOf(
                    network.getBytes(UTF_8), reader.partitions(demand).size());
            reader.follow(List.of(new TopicPartition(Application.UPDATER.changelog(topics), partition)));
            reader.catchUp(this::take);
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** The periods for which the updater has an external aggregate. */
    public Set<String> withExternalFigures() {
        return Set.copyOf(withExternalFigures);
    }

    /** Waits for the network's own controls that have been learned from the demand topic up to an offset. */
    public Controls awaitLearning(long offset) {
        long started = System.nanoTime();
        long enough = Long.MAX_VALUE;
        while (System.nanoTime() - started < PATIENCE.toNanos()) {
            if (committed.read() >= offset) {
                enough = Math.min(enough, committed.refits() + REFITS_TO_BE_SURE);
                byte[] latest = committed.controls();
                if (latest != null && (!committed.owed() || committed.refits() >= enough)) {
                    return Records.readControls(latest);
                }
            }
            reader.poll(POLL).forEach(this::take);
        }
        throw ControllerException.noControls(PATIENCE);
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        byte[] key = record.key();
        byte[] value = record.value();
        String period = AggregateHistory.periodOfExternal(network, key);
        if (period != null && value == null) {
            withExternalFigures.remove(period);
        } else if (period != null) {
            withExternalFigures.add(period);
        } else if (Arrays.equals(key, Refits.key(network))) {
            owed = value == null
                    || Unpacker.value(ValueFormat.REFIT_OWED, value).flag();
        } else if (value != null && Documents.isKey(key)) {
            Inbound document = Documents.asWritten(key, value);
            if (document.input() == Input.CONTROLS && Arrays.equals(document.key(), network.getBytes(UTF_8))) {
                controls = document.value();
                refits++;
            }
        } else if (value != null && Arrays.equals(key, PartitionStore.checkpointKey())) {
            Checkpoint.Position read = Checkpoint.unpack(value).read().get(demand);
            committed = new Committed(read == null ? -1 : read.offset(), owed, refits, controls);
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
