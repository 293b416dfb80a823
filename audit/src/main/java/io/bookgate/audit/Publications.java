package io.bookgate.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Enters the records of the three compacted topics into the books. */
final class Publications {
    private final AuditedNetworks books;
    private final Losses losses;
    private final Predicate<String> wanted;
    /** The versions that each network has published since each truncation of its limits. */
    private final Map<Sequel, Set<Long>> versions = new HashMap<>();

    private record Sequel(LossNotice loss, String network) {}

    /** For each truncation of the networks or the overrides, the records that were published again. */
    private final Map<LossNotice, List<Restored>> restored = new HashMap<>();

    private record Restored(String network, long firstWritten) {}

    Publications(AuditedNetworks books, Losses losses, Predicate<String> wanted) {
        this.books = books;
        this.losses = losses;
        this.wanted = wanted;
    }

    void network(ConsumerRecord<byte[], byte[]> record) {
        noteIfRestored(record);
        Network network = AuditedTopics.parse(record, NetworkFile::fromRecord);
        if (network != null) {
            books.of(network.id()).published.add(network, firstWritten(record));
        } else if (record.value() == null && record.key() != null) {
            books.of(new String(record.key(), UTF_8)).published.delete();
        }
    }

    void overrides(ConsumerRecord<byte[], byte[]> record) {
        noteIfRestored(record);
        Overrides overrides = AuditedTopics.parse(record, Records::readOverrides);
        if (overrides != null) {
            books.of(overrides.network()).set(overrides.scope(), overrides, firstWritten(record));
        } else if (record.value() == null && record.key() != null) {
            String[] key = new String(record.key(), UTF_8).split("/period/", 2);
            if (key.length == 1 || Ids.isKey(key[1])) {
                Scope scope = key.length == 1 ? Scope.NETWORK : Scope.ofPeriod(key[1]);
                books.of(key[0]).set(scope, null, firstWritten(record));
            }
        }
    }

    private void noteIfRestored(ConsumerRecord<byte[], byte[]> record) {
        if (OwnHeader.RESTORED.number(record) >= 0 && record.key() != null) {
            Restored again = new Restored(new String(record.key(), UTF_8).split("/", 2)[0], firstWritten(record));
            losses.truncations(new TopicPartition(record.topic(), record.partition())).stream()
                    .filter(loss -> loss.offset() <= record.offset())
                    .max(Comparator.comparingLong(LossNotice::offset))
                    .ifPresent(loss -> restored.computeIfAbsent(loss, key -> new ArrayList<>())
                            .add(again));
        }
    }

    /**
     * Marks the networks whose earlier versions were lost. Only a key's last value is published again, so a loss of
     * more records than were restored included earlier values. Call this after the last record.
     */
    void noteLostVersions() {
        restored.forEach((loss, records) -> {
            if (loss.records() > records.size()) {
                records.forEach(each -> books.of(each.network()).published.incompleteUntil(each.firstWritten()));
            }
        });
    }

    void controls(ConsumerRecord<byte[], byte[]> record) {
        Controls controls = AuditedTopics.parse(record, Records::readControls);
        if (controls != null && wanted.test(controls.network())) {
            long trustedFrom =
                    mayReuseVersion(record, controls) ? record.timestamp() + KeyHistory.SLACK_MILLIS : Long.MIN_VALUE;
            books.of(controls.network()).published.add(controls, trustedFrom);
        }
    }

    /**
     * Whether these controls may have the version number of lost ones. After the limits topic loses n records, that is
     * true of the next n new versions.
     */
    private boolean mayReuseVersion(ConsumerRecord<byte[], byte[]> record, Controls controls) {
        if (OwnHeader.RESTORED.number(record) >= 0) {
            return false;
        }
        boolean may = false;
        for (LossNotice loss : losses.truncations(new TopicPartition(record.topic(), record.partition()))) {
            if (record.offset() >= loss.offset()) {
                Set<Long> since =
                        versions.computeIfAbsent(new Sequel(loss, controls.network()), key -> new HashSet<>());
                if (since.size() < loss.records()) {
                    since.add(controls.version());
                }
                may |= since.contains(controls.version());
            }
        }
        return may;
    }

    private static long firstWritten(ConsumerRecord<byte[], byte[]> record) {
        long restored = OwnHeader.RESTORED.number(record);
        return restored >= 0 ? restored : record.timestamp();
    }
}
