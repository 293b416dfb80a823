package io.bookgate.controller.metrics;

import io.bookgate.controller.gate.state.GateEvents;
import io.bookgate.controller.health.Blockages;
import io.bookgate.controller.health.Health;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.StreamsRunner;
import io.bookgate.controller.query.GateReader;
import io.bookgate.controller.updater.UpdaterEvents;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * All series of one instance. Those that last as long as the process are Micrometer's meters; those that come and go
 * with networks and partitions are the {@link Series}.
 */
public final class Metrics implements AutoCloseable {
    private static final long[] DECISION_MILLIS = {5, 10, 20, 30, 50, 75, 100, 250, 500, 1_000, 2_500, 10_000, 60_000};
    private static final long[] REFIT_MILLIS = {30, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_800_000
    };

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Map<Application, StreamsMetrics> applications = new ConcurrentHashMap<>();
    private final Clock clock;
    private final GateMetrics gate;
    private final UpdaterMetrics updater;
    private final Counter updaterFailures = Counter.builder("bookgate.updater.failures")
            .description("Times that the updater stopped on an error while the gate went on.")
            .register(registry);
    private volatile @Nullable Blockages blockages;

    public Metrics(Health health, Clock clock) {
        this.clock = clock;
        Counter deadLetters = Counter.builder("bookgate.dead.letters")
                .description("Records that could not be read.")
                .register(registry);
        gate = new GateMetrics(
                timer("bookgate.decision", "From a request's timestamp to its decision's commit.", DECISION_MILLIS),
                deadLetters,
                clock);
        updater = new UpdaterMetrics(timer("bookgate.refit", "The time of a good refit.", REFIT_MILLIS), deadLetters);
        Gauge.builder("bookgate.ready", () -> health.notReady().isEmpty() ? 1 : 0)
                .description("1 if /health/ready answers 200.")
                .register(registry);
        FunctionCounter.builder("process.cpu", ProcessHandle.current(), Metrics::cpuSeconds)
                .baseUnit("seconds")
                .description("The CPU time of the process.")
                .register(registry);
        List.of(new JvmMemoryMetrics(), collections, new UptimeMetrics()).forEach(binder -> binder.bindTo(registry));
        registry.getPrometheusRegistry().register((MultiCollector) this::collect);
    }

    public GateEvents gate() {
        return gate;
    }

    public UpdaterEvents updater() {
        return updater;
    }

    /** Adds the gate's networks to all later scrapes. */
    public void watch(GateReader reader) {
        gate.watch(reader);
    }

    /** From now on a scrape shows what holds the gate up. */
    public void watch(Blockages watched) {
        blockages = watched;
        for (String topic : watched.topics()) {
            Gauge.builder("bookgate.blocked", () -> watched.blockedFor(topic).toMillis() / 1000.0)
                    .baseUnit("seconds")
                    .tag("topic", StreamsMetrics.label(topic))
                    .description("For how long an open transaction has held up one of the gate's topics.")
                    .register(registry);
        }
    }

    /** Call it before the application starts. It takes the place of an earlier run of the same application. */
    public void watch(StreamsRunner runner) {
        applications.put(runner.application(), new StreamsMetrics(runner));
    }

    public void watchTokenFile(IntSupplier faults) {
        Gauge.builder("bookgate.token.file.faults", faults::getAsInt)
                .description("Faulty lines in the token file, which let nobody in.")
                .register(registry);
    }

    /** The updater has stopped on an error beside a gate, or could not be started again. */
    public void updaterFailed() {
        updaterFailures.increment();
    }

    /** Whether the updater has failed, or a refit of this network has failed since this instance took its partition. */
    public boolean refitHasFailed(String network) {
        return updaterFailures.count() > 0 || updater.hasFailed(network);
    }

    /** All series, in Prometheus's text format. */
    public synchronized String scrape() {
        return registry.scrape();
    }

    private MetricSnapshots collect() {
        Samples samples = new Samples(clock.instant());
        gate.addTo(samples);
        updater.addTo(samples);
        applications.values().forEach(application -> application.addTo(samples));
        addHiddenLag(samples);
        return samples.snapshots();
    }

    /** Adds the records behind an open transaction to the lag. A consumer's own measure of lag leaves them out. */
    private void addHiddenLag(Samples samples) {
        Blockages watched = blockages;
        if (watched == null) {
            return;
        }
        for (Blockages.OpenTransaction open : watched.openTransactions()) {
            String topic = StreamsMetrics.label(open.partition().topic());
            if (!topic.equals("decisions")) {
                samples.add(Series.LAG_RECORDS, (double) open.behind(), Application.GATE.word(), topic);
            }
        }
    }

    private Timer timer(String name, String help, long[] bucketMillis) {
        return Timer.builder(name)
                .description(help)
                .serviceLevelObjectives(
                        Arrays.stream(bucketMillis).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
                .register(registry);
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
    }

    @Override
    public void close() {
        collections.close();
        registry.close();
    }
}
