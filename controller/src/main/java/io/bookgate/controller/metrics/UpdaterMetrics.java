package io.bookgate.controller.metrics;

import io.bookgate.controller.updater.UpdaterEvents;
import io.bookgate.optimizer.learning.Outlier;
import io.bookgate.schemas.Names;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The series of the networks that this instance refits. They are dropped when the network is deleted or its partition
 * moves.
 */
final class UpdaterMetrics implements UpdaterEvents {
    private static final Logger LOG = LoggerFactory.getLogger(UpdaterMetrics.class);
    private static final int OUTLIERS_LOGGED = 20;

    private final Map<String, Refits> networks = new ConcurrentHashMap<>();
    private final Timer times;
    private final Counter deadLetters;
    private final Consumer<String> warnings;

    private record Refits(long good, long failed, boolean failing, double lastSeconds, Set<Outlier> outliers) {
        static final Refits NONE = new Refits(0, 0, false, Double.NaN, Set.of());
    }

    UpdaterMetrics(Timer times, Counter deadLetters) {
        this(times, deadLetters, LOG::warn);
    }

    UpdaterMetrics(Timer times, Counter deadLetters, Consumer<String> warnings) {
        this.warnings = warnings;
        this.times = times;
        this.deadLetters = deadLetters;
    }

    @Override
    public void networkSeen(String network) {
        networks.putIfAbsent(network, Refits.NONE);
    }

    @Override
    public void refitted(Learned learned, Duration took) {
        times.record(took);
        String network = learned.controls().network();
        Set<Outlier> known = networks.getOrDefault(network, Refits.NONE).outliers;
        warn(
                network,
                learned.outliers().stream()
                        .filter(outlier -> !known.contains(outlier))
                        .toList());
        Set<Outlier> outliers = Set.copyOf(learned.outliers());
        networks.computeIfPresent(
                network, (id, was) -> new Refits(was.good + 1, was.failed, false, took.toNanos() / 1e9, outliers));
    }

    private void warn(String network, List<Outlier> found) {
        for (Outlier outlier : found.subList(0, Math.min(found.size(), OUTLIERS_LOGGED))) {
            warnings.accept("Left an outlier out of the history of " + network + ": " + outlier.describe()
                    + ". It is learned from if it recurs. If it is a mistake, you may correct the aggregate.");
        }
        if (found.size() > OUTLIERS_LOGGED) {
            warnings.accept("Left " + Names.count(found.size() - OUTLIERS_LOGGED, "more outlier")
                    + " out of the history of " + network + ".");
        }
    }

    @Override
    public void refitFailed(String network) {
        networks.computeIfPresent(
                network, (id, was) -> new Refits(was.good, was.failed + 1, true, was.lastSeconds, was.outliers));
    }

    @Override
    public void networkDeleted(String network) {
        networks.remove(network);
    }

    @Override
    public void released(Predicate<String> onPartition) {
        networks.keySet().removeIf(onPartition);
    }

    @Override
    public void deadLettered() {
        deadLetters.increment();
    }

    boolean hasFailed(String network) {
        return networks.getOrDefault(network, Refits.NONE).failed > 0;
    }

    void addTo(Samples samples) {
        networks.forEach((network, refits) -> {
            samples.add(Series.REFITS, (double) refits.good, network);
            samples.add(Series.REFIT_FAILURES, (double) refits.failed, network);
            samples.add(Series.REFIT_FAILING, refits.failing ? 1 : 0, network);
            samples.add(Series.LAST_REFIT_SECONDS, refits.lastSeconds, network);
            samples.add(Series.OUTLIERS, refits.outliers.size(), network);
        });
    }
}
