package io.bookgate.controller.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One scrape's samples. Nothing is kept between scrapes, so a series disappears once nobody adds it. */
final class Samples {
    private final Map<Series, Map<List<String>, Double>> samples = new EnumMap<>(Series.class);
    private final Instant now;

    Samples(Instant now) {
        this.now = now;
    }

    void addAge(Series series, Instant since, String... labels) {
        add(series, Math.max(0, Duration.between(since, now).toMillis()) / 1000.0, labels);
    }

    /** Adds to the sample with these labels. A value that is not finite stands for "unknown", and is left out. */
    void add(Series series, double value, String... labels) {
        if (Double.isFinite(value)) {
            samples.computeIfAbsent(series, key -> new HashMap<>()).merge(List.of(labels), value, Double::sum);
        }
    }

    MetricSnapshots snapshots() {
        List<MetricSnapshot> all = new ArrayList<>();
        samples.forEach((series, values) ->
                all.add(series.kind() == Series.Kind.COUNTER ? counter(series, values) : gauge(series, values)));
        return new MetricSnapshots(all);
    }

    private static MetricSnapshot counter(Series series, Map<List<String>, Double> values) {
        List<String> names = series.labels();
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(series.metricName()).help(series.help());
        values.forEach((labels, value) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                .labels(Labels.of(names, labels))
                .value(value)
                .build()));
        return counter.build();
    }

    private static MetricSnapshot gauge(Series series, Map<List<String>, Double> values) {
        List<String> names = series.labels();
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(series.metricName()).help(series.help());
        values.forEach((labels, value) -> gauge.dataPoint(GaugeDataPointSnapshot.builder()
                .labels(Labels.of(names, labels))
                .value(value)
                .build()));
        return gauge.build();
    }
}
