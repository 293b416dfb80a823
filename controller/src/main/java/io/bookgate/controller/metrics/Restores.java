package io.bookgate.controller.metrics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;

/** How far one application has come in rebuilding its stores from their changelog. */
final class Restores implements StateRestoreListener {
    private final Map<TopicPartition, Span> underWay = new ConcurrentHashMap<>();
    private final LongAdder restored = new LongAdder();

    private record Span(long next, long end) {}

    @Override
    public void onRestoreStart(TopicPartition partition, String store, long from, long end) {
        underWay.put(partition, new Span(from, end));
    }

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long last, long records) {
        restored.add(records);
        underWay.computeIfPresent(partition, (key, span) -> new Span(last + 1, span.end));
    }

    @Override
    public void onRestoreEnd(TopicPartition partition, String store, long records) {
        underWay.remove(partition);
    }

    @Override
    public void onRestoreSuspended(TopicPartition partition, String store, long records) {
        underWay.remove(partition);
    }

    long remaining() {
        return underWay.values().stream()
                .mapToLong(span -> Math.max(0, span.end - span.next))
                .sum();
    }

    long restored() {
        return restored.sum();
    }
}
