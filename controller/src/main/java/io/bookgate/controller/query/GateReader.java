package io.bookgate.controller.query;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.Sale;
import io.bookgate.controller.gate.state.CommittedState;
import io.bookgate.controller.gate.state.JournalReader;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.TopicLayout;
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
 * that could be read from Kafka before it began. A read is empty if there is no such network, and throws
 * {@link StateUnavailableException} if the network's partition is not here.
 */
public final class GateReader {
    private final TopicLayout layout;
    private final Map<Integer, CommittedState> states = new ConcurrentHashMap<>();
    private final Map<Integer, JournalReader> journals = new ConcurrentHashMap<>();
    private volatile @Nullable KafkaStreams streams;

    public GateReader(TopicLayout layout) {
        this.layout = layout;
    }

    public void add(int partition, CommittedState state) {
        journals.put(partition, new JournalReader(state));
        states.put(partition, state);
    }

    /** Sets the Streams application, which knows where the other instances are. */
    public void runsIn(KafkaStreams application) {
        streams = application;
    }

    /** Whether this instance decides for the network now. */
    public boolean isLocal(String network) {
        CommittedState state = states.get(layout.partitionOf(network));
        return state != null && state.isOpen();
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
        return states.entrySet().stream()
                .filter(state -> state.getValue().isOpen())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The ids of the networks that this instance decides, in order. Partitions that are moving are passed over. */
    public List<String> localNetworks() {
        TreeSet<String> networks = new TreeSet<>();
        for (CommittedState state : states.values()) {
            try {
                networks.addAll(state.networks());
            } catch (StateUnavailableException e) {
                if (state.isOpen()) {
                    throw e;
                }
            }
        }
        return List.copyOf(networks);
    }

    /** Whether reads include the record at an offset of the network's partition of networks, limits or overrides. */
    public boolean hasRead(Input topic, String network, long offset) {
        return state(network).lastRead(topic) >= offset;
    }

    /** The network with its controls and overrides. The same object is returned until one of them changes. */
    public Optional<NetworkSnapshot> network(String network) {
        return state(network).ask(network, Optional::of);
    }

    public Optional<List<String>> openPeriods(String network) {
        CommittedState state = state(network);
        return state.ask(network, snapshot -> Optional.of(state.openPeriods(snapshot)));
    }

    /** Any period in any spelling, whether unopened, open, closed or freed. */
    public Optional<Sale> period(String network, String period) {
        CommittedState state = state(network);
        return state.ask(network, snapshot -> Optional.of(state.sale(snapshot, state.period(snapshot, period))));
    }

    /** All of a network's books. Whether the network exists is checked only when they are read. */
    public GateBooks books(String network) {
        return new GateBooks(state(network), requireNonNull(journals.get(layout.partitionOf(network))), network);
    }

    private CommittedState state(String network) {
        CommittedState state = states.get(layout.partitionOf(network));
        if (state == null) {
            throw new StateUnavailableException("The network's partition is not being served here yet.");
        }
        return state;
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
