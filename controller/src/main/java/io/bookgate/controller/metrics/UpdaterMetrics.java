package io.bookgate.controller.metrics;

import io.bookgate.controller.updater.UpdaterEvents;
import io.bookgate.schemas.Controls;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The series of the networks that this instance refits. They go when the network does, or its partition. */
final class UpdaterMetrics implements UpdaterEvents {
    private final Map<String, Refits> networks = new ConcurrentHashMap<>();
    private final Timer times;
    private final Counter deadLetters;

    private record Refits(long good, long failed, boolean failing, double lastSeconds) {
        static final Refits NONE = new Refits(0, 0, false, Double.NaN);
    }

    UpdaterMetrics(Timer times, Counter deadLetters) {
        this.times = times;
        this.deadLetters = deadLetters;
    }

    @Override
    public void networkSeen(String network) {
        networks.putIfAbsent(network, Refits.NONE);
    }

    @Override
    public void refitted(Controls controls, Duration took) {
        times.record(took);
        networks.computeIfPresent(
                controls.network(), (id, was) -> new Refits(was.good + 1, was.failed, false, took.toNanos() / 1e9));
    }

    @Override
    public void refitFailed(String network) {
        networks.computeIfPresent(network, (id, was) -> new Refits(was.good, was.failed + 1, true, was.lastSeconds));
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
        });
    }
}
