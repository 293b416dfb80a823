package io.bookgate.controller.metrics;

import io.bookgate.controller.gate.GateEvents;
import io.bookgate.controller.gate.GateReader;
import io.bookgate.controller.gate.Shelf;
import io.bookgate.controller.updater.UpdaterEvents;
import io.bookgate.optimizer.model.Model;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Scope;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Counts what the gate and the updater report, and reads the limits in force when it is scraped. */
public final class Metrics implements GateEvents, UpdaterEvents, AutoCloseable {
    /** Stands for a name that no network has, since senders must not be able to make up labels. */
    private static final String UNKNOWN = "(unknown)";

    private static final long[] BUCKET_MILLIS = {5, 10, 20, 30, 50, 75, 100, 250, 500, 1_000, 2_500, 10_000, 60_000};

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Series, Counter> decisions = new ConcurrentHashMap<>();
    private final Counter deadLetters = Counter.builder("bookgate.dead.letters")
            .description("Records that could not be read.")
            .register(registry);
    private final Timer latency = Timer.builder("bookgate.decision")
            .description("From a request's timestamp to the commit of its decision.")
            .serviceLevelObjectives(
                    Arrays.stream(BUCKET_MILLIS).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
            .register(registry);
    private final MultiGauge limits = MultiGauge.builder("bookgate.booking.limit")
            .description("The network-wide limit of a class, manual or learned; +Inf for none.")
            .register(registry);
    private final MultiGauge ages = MultiGauge.builder("bookgate.limits.age")
            .baseUnit("seconds")
            .description("The time since the network's controls were published.")
            .register(registry);
    private volatile @Nullable GateReader gate;

    private record Series(
            String network,
            String classId,
            Outcome outcome,
            @Nullable Reason reason) {}

    public void watch(GateReader reader) {
        gate = reader;
    }

    public MeterRegistry registry() {
        return registry;
    }

    /** All series, in Prometheus's text format. */
    public synchronized String scrape() {
        GateReader reader = gate;
        if (reader != null) {
            try {
                readLimits(reader);
            } catch (GateReader.Unavailable e) {
                // A partition is moving. The limits of the last scrape serve until it has.
            }
        }
        return registry.scrape();
    }

    private void readLimits(GateReader reader) {
        List<MultiGauge.Row<?>> limitRows = new ArrayList<>();
        List<MultiGauge.Row<?>> ageRows = new ArrayList<>();
        for (String network : reader.localNetworks()) {
            reader.network(network).ifPresent(shelf -> {
                Tags tags = Tags.of("network", network);
                limitsOf(shelf).forEach((id, limit) -> limitRows.add(MultiGauge.Row.of(tags.and("class", id), limit)));
                Instant writtenAt = shelf.controlsWrittenAt();
                if (writtenAt != null) {
                    long millis = Duration.between(writtenAt, Instant.now()).toMillis();
                    ageRows.add(MultiGauge.Row.of(tags, Math.max(0, millis) / 1000.0));
                }
            });
        }
        limits.register(limitRows, true);
        ages.register(ageRows, true);
    }

    private static Map<String, Double> limitsOf(Shelf shelf) {
        Map<String, @Nullable Integer> given = new HashMap<>();
        Controls controls = shelf.controls().get(Scope.NETWORK);
        if (controls != null) {
            given.putAll(controls.restrictions().limits());
        }
        Overrides manual = shelf.overrides().get(Scope.NETWORK);
        if (manual != null) {
            given.putAll(manual.limits());
        }
        Map<String, Double> limits = new LinkedHashMap<>();
        for (BookingClass sold : shelf.network().classes()) {
            Integer limit = given.get(sold.id());
            limits.put(sold.id(), limit == null ? Double.POSITIVE_INFINITY : limit);
        }
        return limits;
    }

    @Override
    public void decided(Decision decision, @Nullable Model model, long millis) {
        String classId =
                decision.parts().isEmpty() ? "" : decision.parts().get(0).part().classId();
        boolean known = classId.isEmpty() || (model != null && model.classNumber(classId) >= 0);
        Series series = new Series(
                model == null ? UNKNOWN : decision.network(),
                known ? classId : UNKNOWN,
                decision.outcome(),
                decision.reason());
        Counter counter = decisions.get(series);
        (counter != null ? counter : decisions.computeIfAbsent(series, this::register)).increment();
        if (millis >= 0) {
            latency.record(millis, TimeUnit.MILLISECONDS);
        }
    }

    private Counter register(Series series) {
        return Counter.builder("bookgate.decisions")
                .description("Committed decisions, repeats included.")
                .tag("network", series.network)
                .tag("class", series.classId)
                .tag("outcome", series.outcome.word())
                .tag("reason", series.reason == null ? "none" : series.reason.word())
                .register(registry);
    }

    @Override
    public void networkSeen(String network) {
        failures(network).increment(0);
    }

    @Override
    public void refitFailed(String network) {
        failures(network).increment();
    }

    /** Whether a refit of the network has failed in this process. */
    public boolean refitHasFailed(String network) {
        Counter failures =
                registry.find("bookgate.refit.failures").tag("network", network).counter();
        return failures != null && failures.count() > 0;
    }

    private Counter failures(String network) {
        return Counter.builder("bookgate.refit.failures")
                .description("Refits that left the last controls in force.")
                .tag("network", network)
                .register(registry);
    }

    @Override
    public void deadLettered() {
        deadLetters.increment();
    }

    @Override
    public void networkDeleted(String network) {
        decisions.keySet().removeIf(series -> series.network.equals(network));
        registry.getMeters().stream()
                .filter(meter ->
                        meter instanceof Counter && network.equals(meter.getId().getTag("network")))
                .forEach(registry::remove);
    }

    @Override
    public void close() {
        registry.close();
    }
}
