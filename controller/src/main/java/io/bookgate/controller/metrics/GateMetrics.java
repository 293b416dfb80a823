package io.bookgate.controller.metrics;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.controller.gate.state.GateEvents;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.controller.query.GateReader;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The series of the networks that this instance decides. They are dropped when the network is deleted or its partition
 * moves.
 */
final class GateMetrics implements GateEvents {
    private static final int LABELS_PER_NETWORK = 500;
    private static final int LABELS_PER_INSTANCE = 5_000;

    private final Map<String, Sales> networks = new ConcurrentHashMap<>();
    private final Sales strays = new Sales();
    private final Timer latency;
    private final Counter deadLetters;
    private final Clock clock;

    // Only scrapes use these two fields, and they run one at a time.
    private final Map<String, InForce> inForce = new HashMap<>();
    private final Pricing pricing;

    private volatile @Nullable GateReader gate;

    GateMetrics(Timer latency, Counter deadLetters, Clock clock) {
        this.clock = clock;
        this.latency = latency;
        this.deadLetters = deadLetters;
        pricing = new Pricing(clock);
    }

    void watch(GateReader reader) {
        gate = reader;
    }

    @Override
    public void decided(Decision decision, @Nullable NetworkModel model, long millis) {
        (model == null ? strays : sales(model)).decided(decision, model);
        if (millis >= 0) {
            latency.record(millis, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void amended(NetworkModel model, List<Decision.Routed> was, List<Decision.Routed> now, boolean reinstates) {
        sales(model).amended(model, was, now, reinstates);
    }

    @Override
    public void cutShort(NetworkModel model, List<Decision.Routed> freed) {
        sales(model).returned(model, freed);
    }

    @Override
    public void closed(Rulebook rules, PeriodView books) {
        sales(rules.model()).closed(ClosedPeriod.of(rules, books, clock.instant()));
    }

    @Override
    public void deadLettered() {
        deadLetters.increment();
    }

    @Override
    public void networkDeleted(String network) {
        networks.remove(network);
    }

    private Sales sales(NetworkModel model) {
        Sales sales = networks.computeIfAbsent(model.network().id(), id -> new Sales());
        sales.follow(model, quota());
        return sales;
    }

    /**
     * How many classes, and how many resources, of each network get a label of their own. The quota is halved as
     * networks are added, so that it seldom changes.
     */
    private int quota() {
        int quota = LABELS_PER_NETWORK;
        while ((long) quota * networks.size() > LABELS_PER_INSTANCE) {
            quota /= 2;
        }
        return quota;
    }

    void addTo(Samples samples) {
        GateReader reader = gate;
        if (reader == null) {
            return;
        }
        try {
            read(reader);
        } catch (StateUnavailableException e) {
            // A commit is stuck or a partition is moving. What was last read still holds for the networks that stay.
        }
        networks.keySet().removeIf(network -> !reader.isLocal(network));
        inForce.keySet().retainAll(networks.keySet());
        networks.forEach((network, sales) -> sales.addAllTo(samples, network));
        inForce.forEach((network, controls) -> controls.addTo(samples, network));
        pricing.addTo(samples, networks.keySet());
        strays.addAnswersTo(samples, Sales.UNKNOWN);
    }

    private void read(GateReader reader) {
        reader.localNetworks().forEach(network -> networks.computeIfAbsent(network, id -> new Sales()));
        networks.keySet().removeIf(network -> !reader.isLocal(network));
        int quota = quota();
        networks.forEach((network, sales) -> {
            NetworkSnapshot snapshot = reader.network(network).orElse(null);
            if (snapshot == null) {
                // It was deleted while another instance had its partition.
                networks.remove(network, sales);
            } else {
                sales.follow(snapshot.model(), quota);
                List<String> open = reader.openPeriods(network).orElse(List.of());
                FaresOnOffer offers = FaresOnOffer.read(reader, snapshot.network(), open, quota, clock.instant());
                inForce.put(network, InForce.of(snapshot, open.size(), offers, quota));
            }
        });
        pricing.renew(networks.keySet(), reader::books, quota);
    }
}
