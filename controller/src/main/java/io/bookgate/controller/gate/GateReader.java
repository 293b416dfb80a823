package io.bookgate.controller.gate;

import io.bookgate.controller.stream.Input;
import io.bookgate.controller.stream.Layout;
import io.bookgate.optimizer.rule.Booking;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.StreamsNotStartedException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed state of the networks that this instance decides, from any thread. A read reflects every decision
 * that could be read from Kafka before it began. Each is empty if there is no such network, and throws {@link
 * Unavailable} if the network's partition is not here.
 */
public final class GateReader {
    private final Layout layout;
    private final Map<Integer, ShardView> shards = new ConcurrentHashMap<>();
    private volatile @Nullable KafkaStreams streams;

    /** The state cannot be read here just now. Trying again soon, perhaps at another instance, will work. */
    public static final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unavailable(String message) {
            super(message);
        }
    }

    /** A period's counters with the network, controls and overrides of the same commit. */
    public record Sale(Shelf shelf, PeriodView period) {}

    GateReader(Layout layout) {
        this.layout = layout;
    }

    void add(int partition, ShardView shard) {
        shards.put(partition, shard);
    }

    /** Gives the application that knows where the other instances are. */
    public void runsIn(KafkaStreams application) {
        streams = application;
    }

    /** Whether this instance decides for the network now. */
    public boolean isLocal(String network) {
        ShardView shard = shards.get(layout.partitionOf(network));
        return shard != null && shard.isOpen();
    }

    /** The HTTP address of the instance that the network's partition is assigned to; empty while that is unsettled. */
    public Optional<HostInfo> owner(String network) {
        int partition = layout.partitionOf(network);
        return metadata().stream()
                .filter(instance -> instance.topicPartitions().stream().anyMatch(held -> held.partition() == partition))
                .map(StreamsMetadata::hostInfo)
                .findFirst();
    }

    /** The HTTP addresses of all gate instances that hold a partition, this one included. */
    public List<HostInfo> instances() {
        return metadata().stream()
                .filter(instance -> !instance.topicPartitions().isEmpty())
                .map(StreamsMetadata::hostInfo)
                .toList();
    }

    /** The partitions that this instance decides now. */
    public List<Integer> localPartitions() {
        return shards.entrySet().stream()
                .filter(shard -> shard.getValue().isOpen())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The ids of the networks that this instance decides, in order. Partitions that are moving are passed over. */
    public List<String> localNetworks() {
        TreeSet<String> networks = new TreeSet<>();
        for (ShardView shard : shards.values()) {
            try {
                networks.addAll(shard.networks());
            } catch (Unavailable e) {
                if (shard.isOpen()) {
                    throw e;
                }
            }
        }
        return List.copyOf(networks);
    }

    /** Whether reads include the record at an offset of the network's partition of networks, limits or overrides. */
    public boolean hasRead(Input topic, String network, long offset) {
        return shard(network).lastRead(topic) >= offset;
    }

    /** The network with its controls and overrides. The same object is returned until one of them changes. */
    public Optional<Shelf> network(String network) {
        return shard(network).ask(network, Optional::of);
    }

    public Optional<List<String>> openPeriods(String network) {
        ShardView shard = shard(network);
        return shard.ask(network, shelf -> Optional.of(shard.openPeriods(shelf)));
    }

    /** Those whose counters have not been freed yet. */
    public Optional<List<String>> closedPeriods(String network) {
        ShardView shard = shard(network);
        return shard.ask(network, shelf -> Optional.of(shard.closedPeriods(shelf)));
    }

    /** Any period in any spelling, whether unopened, open, closed or freed. */
    public Optional<Sale> period(String network, String period) {
        ShardView shard = shard(network);
        return shard.ask(network, shelf -> Optional.of(new Sale(shelf, shard.period(shelf, period))));
    }

    /** Also empty if the id is unseen, or all of its periods have been freed. */
    public Optional<Booking> booking(String network, String period, String id) {
        ShardView shard = shard(network);
        return shard.ask(network, shelf -> shard.booking(shelf, period, id));
    }

    private ShardView shard(String network) {
        ShardView shard = shards.get(layout.partitionOf(network));
        if (shard == null) {
            throw new Unavailable("The network's partition is not being served here yet.");
        }
        return shard;
    }

    private Collection<StreamsMetadata> metadata() {
        KafkaStreams running = streams;
        try {
            return running == null ? List.of() : running.metadataForAllStreamsClients();
        } catch (StreamsNotStartedException | IllegalStateException e) {
            return List.of();
        }
    }
}
