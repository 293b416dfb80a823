package io.bookgate.controller.metrics;

import io.bookgate.controller.kafka.StreamsRunner;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.KafkaStreams;

/** The few useful series of one Streams application, out of the thousand and more that it has. */
final class StreamsMetrics {
    private final StreamsRunner runner;
    private final Restores restores = new Restores();

    /** The application must not have started yet. */
    StreamsMetrics(StreamsRunner runner) {
        this.runner = runner;
        runner.streams().setGlobalStateRestoreListener(restores);
    }

    void addTo(Samples samples) {
        String application = runner.application().word();
        KafkaStreams streams = runner.streams();
        boolean running = runner.running();

        samples.add(Series.RUNNING, running ? 1 : 0, application);
        samples.add(Series.PARTITIONS, runner.partitions().size(), application);
        // A thread that is replaced in the middle of a restore does not say that it has given it up.
        samples.add(Series.RESTORE_REMAINING_RECORDS, running ? 0 : (double) restores.remaining(), application);
        samples.add(Series.RESTORED_RECORDS, (double) restores.restored(), application);
        lags(streams.metrics()).forEach((place, lag) -> samples.add(Series.LAG_RECORDS, lag, application, place.topic));
    }

    /** A topic's label is the last word of its name, such as "requests". */
    static String label(String topic) {
        return topic.replaceFirst(".*[._-]", "");
    }

    private record Place(String topic, String partition) {}

    /** Kafka reports a topic with a dot in its name twice, the second time with an underscore. */
    private static Map<Place, Double> lags(Map<MetricName, ? extends Metric> metrics) {
        Map<Place, Double> lags = new HashMap<>();
        metrics.forEach((name, metric) -> {
            if (name.name().equals("records-lag") && metric.metricValue() instanceof Double lag) {
                String topic = label(name.tags().getOrDefault("topic", ""));
                if (!topic.equals("changelog")) {
                    lags.put(new Place(topic, name.tags().getOrDefault("partition", "")), lag);
                }
            }
        });
        return lags;
    }
}
