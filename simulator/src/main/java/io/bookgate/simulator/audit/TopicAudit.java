package io.bookgate.simulator.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Audits a deployment's topics, which may be in use: every request sent before the audit began must be answered. */
public final class TopicAudit {
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final TopicReader reader;
    private final Topics topics;
    private final Predicate<String> wanted;
    private final Auditor auditor;

    private final long answersSince;
    private final long deadLettersSince;
    private final long started = System.currentTimeMillis();
    /** The places of the unreadable requests that have no dead letter yet. */
    private final Set<String> unreadable = new LinkedHashSet<>();

    private TopicAudit(TopicReader reader, Topics topics, Predicate<String> wanted) {
        this.reader = reader;
        this.topics = topics;
        this.wanted = wanted;
        auditor = new Auditor(new Auditor.Kept(
                reader.whole(topics.requests()), reader.whole(topics.decisions()), reader.whole(topics.demand())));

        answersSince = reader.wholeSince(topics.decisions());
        deadLettersSince = reader.wholeSince(topics.deadLetters());
    }

    /**
     * Reads the topics and reports.
     *
     * @param wanted which networks to audit
     * @param patience how long to wait for missing decisions while none arrives
     */
    public static Report run(Map<String, Object> kafka, Topics topics, Predicate<String> wanted, Duration patience) {
        try (TopicReader reader = new TopicReader(kafka)) {
            return new TopicAudit(reader, topics, wanted).run(patience);
        }
    }

    /** Whatever a decision rests on, or gives rise to, is read after the decision, so that it is sure to be there. */
    private Report run(Duration patience) {
        reader.read(topics.requests(), record -> request(record, isDue(record)));
        Map<TopicPartition, Long> decided = awaitAnswers(patience);
        reader.read(topics.requests(), record -> request(record, false));
        reader.read(topics.networks(), this::network);
        reader.read(topics.overrides(), this::overrides);
        reader.read(topics.limits(), record -> {
            var controls = parse(record, Records::readControls);
            if (controls != null && wanted.test(controls.network())) {
                auditor.controls(controls);
            }
        });
        reader.read(topics.demand(), record -> {
            Aggregate aggregate = parse(record, Records::readAggregate);
            if (aggregate != null && wanted.test(aggregate.network())) {
                auditor.aggregate(aggregate);
            }
        });
        reader.rewind(topics.decisions());
        reader.read(decided, this::enter);
        unreadable.forEach(place -> fault(Fault.Kind.UNANSWERED, place + " is unreadable and has no dead letter"));
        return auditor.report();
    }

    private Map<TopicPartition, Long> awaitAnswers(Duration patience) {
        long fewest = Long.MAX_VALUE;
        long progressed = System.nanoTime();
        while (true) {
            Map<TopicPartition, Long> ends = reader.ends(topics.decisions());
            reader.read(ends, this::pair);
            reader.read(topics.deadLetters(), this::deadLetter);
            long waiting = auditor.correspondence.waiting() + unreadable.size();
            if (waiting < fewest) {
                fewest = waiting;
                progressed = System.nanoTime();
            }
            if (waiting == 0 || System.nanoTime() - progressed >= patience.toNanos()) {
                return ends;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    /** A request is due unless its decision may have been deleted. */
    private boolean isDue(ConsumerRecord<byte[], byte[]> request) {
        boolean due = sentAfter(request, answersSince);
        if (!due) {
            auditor.findings.unchecked("requests whose decision may have expired");
        }
        return due;
    }

    /** A sender sets its own timestamps, and one in the future tells nothing. */
    private boolean sentAfter(ConsumerRecord<byte[], byte[]> request, long time) {
        return time == Long.MIN_VALUE || (request.timestamp() > time && request.timestamp() <= started);
    }

    private void request(ConsumerRecord<byte[], byte[]> record, boolean due) {
        Request request = parse(record, Records::readRequest);
        if (request != null && wanted.test(request.network())) {
            auditor.request(request, due);
        } else if (request == null && due && sentAfter(record, deadLettersSince)) {
            unreadable.add(place(record));
        }
    }

    private void deadLetter(ConsumerRecord<byte[], byte[]> letter) {
        unreadable.remove(place(origin(letter, "topic"), origin(letter, "partition"), origin(letter, "offset")));
    }

    private static String origin(ConsumerRecord<byte[], byte[]> letter, String field) {
        Header header = letter.headers().lastHeader("bookgate." + field);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    private void pair(ConsumerRecord<byte[], byte[]> record) {
        Decision decision = parse(record, Records::readDecision);
        if (decision == null) {
            fault(Fault.Kind.UNREADABLE, place(record) + " is not a decision");
        } else if (wanted.test(decision.network())) {
            auditor.correspondence.answered(decision);
        }
    }

    private void enter(ConsumerRecord<byte[], byte[]> record) {
        Decision decision = parse(record, Records::readDecision);
        if (decision != null && wanted.test(decision.network())) {
            auditor.enter(decision, record.timestamp());
        }
    }

    private void network(ConsumerRecord<byte[], byte[]> record) {
        var network = parse(record, NetworkFile::fromRecord);
        if (network != null) {
            auditor.network(network, record.timestamp());
        } else if (record.value() == null && record.key() != null) {
            auditor.networkDeleted(new String(record.key(), UTF_8));
        }
    }

    private void overrides(ConsumerRecord<byte[], byte[]> record) {
        Overrides overrides = parse(record, Records::readOverrides);
        if (overrides != null) {
            auditor.overrides(overrides.network(), overrides.scope(), overrides, record.timestamp());
        } else if (record.value() == null && record.key() != null) {
            String[] key = new String(record.key(), UTF_8).split("/period/", 2);
            if (key.length == 1 || Ids.isKey(key[1])) {
                auditor.overrides(
                        key[0], key.length == 1 ? Scope.NETWORK : Scope.ofPeriod(key[1]), null, record.timestamp());
            }
        }
    }

    private void fault(Fault.Kind kind, String detail) {
        auditor.findings.add(new Fault(kind, "-", "-", null, detail));
    }

    private static String place(ConsumerRecord<byte[], byte[]> record) {
        return place(record.topic(), "" + record.partition(), "" + record.offset());
    }

    private static String place(String topic, String partition, String offset) {
        return topic + " partition " + partition + " offset " + offset;
    }

    private static <T> @Nullable T parse(ConsumerRecord<byte[], byte[]> record, Function<byte[], T> parser) {
        try {
            return record.value() == null ? null : parser.apply(record.value());
        } catch (InputException e) {
            return null;
        }
    }
}
