package io.bookgate.audit;

import static io.bookgate.audit.AuditedTopics.parse;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Audits a deployment's topics, which may be in use: every request sent before the audit began must be answered. */
public final class TopicAudit {
    private static final Duration PAUSE = Duration.ofMillis(100);
    /** Well above the time that a working gate takes to commit. */
    private static final Duration MOMENT = Duration.ofSeconds(3);

    private final AuditedTopics reader;
    private final Topics topics;
    private final Predicate<String> wanted;
    private final Findings findings = new Findings();
    private final Correspondence correspondence = new Correspondence();
    private final Losses losses = new Losses();
    private final Auditor.Kept kept;
    private final AuditedNetworks books;
    private final ExplainedLosses excuses;

    private final long answersSince;
    private final long deadLettersSince;
    private final long started = System.currentTimeMillis();
    /** The unreadable requests that have no dead letter yet. */
    private final Set<Place> unreadable = new LinkedHashSet<>();

    private record Place(@Nullable String topic, long partition, long offset) {
        static Place of(ConsumerRecord<?, ?> record) {
            return new Place(record.topic(), record.partition(), record.offset());
        }

        String describe() {
            return topic + " partition " + partition + " offset " + offset;
        }
    }

    private TopicAudit(AuditedTopics reader, Topics topics, Predicate<String> wanted) {
        this.reader = reader;
        this.topics = topics;
        this.wanted = wanted;
        kept = new Auditor.Kept(
                reader.whole(topics.requests()), reader.whole(topics.decisions()), reader.whole(topics.demand()));
        books = new AuditedNetworks(findings, kept);
        excuses = new ExplainedLosses(
                topics,
                reader.partitions(topics.requests()).size(),
                losses,
                reader.heldUp().keySet());
        answersSince = reader.wholeSince(topics.decisions());
        deadLettersSince = reader.wholeSince(topics.deadLetters());
    }

    /**
     * Reads the topics and reports.
     *
     * @param wanted which networks to audit
     * @param patience how long to wait for missing decisions while none arrives, and for an open transaction to end
     */
    public static AuditReport run(
            Map<String, Object> kafka, Topics topics, Predicate<String> wanted, Duration patience) {
        Clients clients = new Clients(kafka);
        try (AuditedTopics reader = new AuditedTopics(clients, patience.compareTo(MOMENT) > 0 ? patience : MOMENT)) {
            TopicAudit audit = new TopicAudit(reader, topics, wanted);
            Gaps.find(clients, reader, topics, audit.findings)
                    .forEach(gap -> audit.losses.add(gap, audit.started, null));
            ForcedCommits.find(clients, reader, topics, audit.findings);
            return audit.run(patience);
        }
    }

    /**
     * Runs the audit. The records that a decision depends on or causes are read after the decisions, so that they are
     * sure to be there.
     */
    private AuditReport run(Duration patience) {
        List<String> own = Stream.of(
                        "gate-forwarded", "updater-forwarded", "gate-state-changelog", "updater-state-changelog")
                .map(name -> topics.prefix() + "-" + name)
                .filter(reader::sees)
                .toList();
        own.forEach(reader::watch);
        Stream.of(
                        topics.decisions(),
                        topics.deadLetters(),
                        topics.networks(),
                        topics.overrides(),
                        topics.limits(),
                        topics.demand())
                .forEach(reader::watch);

        reader.read(topics.requests(), record -> request(record, isDue(record)));
        Map<TopicPartition, Long> decided = awaitAnswers(patience);
        Map<TopicPartition, Long> asked = reader.ends(topics.requests());
        reader.read(asked, record -> request(record, false));
        Publications publications = new Publications(books, losses, wanted);
        reader.read(topics.networks(), publications::network);
        reader.read(topics.overrides(), publications::overrides);
        publications.noteLostVersions();
        reader.read(topics.limits(), publications::controls);
        reader.read(topics.demand(), this::aggregate);

        findUnanswered(asked);
        reader.rewind(topics.decisions());
        reader.read(decided, this::enter);
        books.networks().forEach(this::passEnd);
        books.checkAggregates(excuses::missingAggregate);
        own.forEach(reader::ends);
        return report();
    }

    private Map<TopicPartition, Long> awaitAnswers(Duration patience) {
        long fewest = Long.MAX_VALUE;
        long progressed = System.nanoTime();
        while (true) {
            Map<TopicPartition, Long> ends = reader.ends(topics.decisions());
            reader.read(ends, this::pair);
            reader.read(topics.deadLetters(), this::deadLetter);
            long waiting = unreadable.size() + waiting();
            if (waiting < fewest) {
                fewest = waiting;
                progressed = System.nanoTime();
            }
            long idle = System.nanoTime() - progressed;
            if (waiting == 0 || idle >= patience.toNanos() || (idle >= MOMENT.toNanos() && waitsInVain())) {
                return ends;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private long waiting() {
        return correspondence.waiting().values().stream()
                .mapToLong(network -> network.requests)
                .sum();
    }

    /** Whether known losses and open transactions could explain all missing answers, so that waiting may be useless. */
    private boolean waitsInVain() {
        Map<TopicPartition, Long> waiting = new HashMap<>();
        correspondence
                .waiting()
                .forEach((network, own) -> waiting.merge(
                        excuses.home(topics.decisions(), network),
                        Math.max(0, own.requests - own.refusals),
                        Long::sum));
        return unreadable.size() <= excuses.deadLettersAllowed()
                && waiting.entrySet().stream()
                        .allMatch(partition -> partition.getValue() <= excuses.decisionsAllowed(partition.getKey()));
    }

    /** A request is due unless its decision may have been deleted. */
    private boolean isDue(ConsumerRecord<byte[], byte[]> request) {
        boolean due = sentAfter(request, answersSince);
        if (!due) {
            findings.unchecked("requests whose decision may have expired");
        }
        return due;
    }

    /**
     * Whether a request was surely sent after a time. A sender sets its own timestamps, so one in the future proves
     * nothing.
     */
    private boolean sentAfter(ConsumerRecord<byte[], byte[]> request, long time) {
        return time == Long.MIN_VALUE || (request.timestamp() > time && request.timestamp() <= started);
    }

    private void request(ConsumerRecord<byte[], byte[]> record, boolean due) {
        Request request = parse(record, Records::readRequest);
        if (request != null && wanted.test(request.network())) {
            correspondence.asked(request, due);
            books.note(request);
            excuses.arrived(request.network(), record.partition());
            if (record.timestamp() > System.currentTimeMillis()) {
                books.of(request.network()).postdated(record.timestamp());
            }
        } else if (request == null && due && sentAfter(record, deadLettersSince)) {
            unreadable.add(Place.of(record));
        }
    }

    private void deadLetter(ConsumerRecord<byte[], byte[]> letter) {
        if (!Losses.isNotice(letter)) {
            unreadable.remove(new Place(
                    OwnHeader.TOPIC.text(letter), OwnHeader.PARTITION.number(letter), OwnHeader.OFFSET.number(letter)));
        } else if (!losses.note(letter)) {
            findings.fault(Fault.Kind.UNREADABLE, Place.of(letter).describe() + " does not say what was lost");
        }
    }

    private void pair(ConsumerRecord<byte[], byte[]> record) {
        Decision decision = parse(record, Records::readDecision);
        if (decision == null) {
            findings.fault(Fault.Kind.UNREADABLE, Place.of(record).describe() + " is not a decision");
        } else if (wanted.test(decision.network())) {
            correspondence.answered(decision);
        }
    }

    private void aggregate(ConsumerRecord<byte[], byte[]> record) {
        Aggregate aggregate = parse(record, Records::readAggregate);
        if (aggregate != null && wanted.test(aggregate.network())) {
            books.note(aggregate);
        }
    }

    /** Reads the requests again, if need be, to name those without an answer. */
    private void findUnanswered(Map<TopicPartition, Long> asked) {
        if (correspondence.hasLooseRequests()) {
            reader.rewind(topics.requests());
            reader.read(asked, record -> {
                Request request = parse(record, Records::readRequest);
                if (request != null && correspondence.takeUnanswered(request)) {
                    unanswered(request, record.partition());
                }
            });
        }
        if (waiting() > 0) {
            String count = Names.count(waiting(), "request was", "requests were");
            findings.fault(Fault.Kind.UNANSWERED, count + " deleted during the audit, without a decision");
        }
        for (Place place : unreadable) {
            if (excuses.missingDeadLetter()) {
                findings.unchecked("unreadable requests whose dead letter is lost or held up");
            } else {
                findings.fault(Fault.Kind.UNANSWERED, place.describe() + " is unreadable and has no dead letter");
            }
        }
    }

    private void unanswered(Request request, int partition) {
        if (excuses.lostDecision(request.network(), partition)) {
            findings.unchecked("requests whose decision is lost");
            books.of(request.network()).lostDecisionOn(request);
        } else if (excuses.decisionsHeldUp(request.network())) {
            findings.unchecked("requests whose decision may be held up");
        } else {
            findings.unanswered(request);
        }
    }

    private void enter(ConsumerRecord<byte[], byte[]> record) {
        Decision decision = parse(record, Records::readDecision);
        if (decision == null || !wanted.test(decision.network())) {
            return;
        }
        String network = decision.network();
        boolean requestKnown = true;
        if (correspondence.takeUnasked(decision)) {
            boolean excused = excuses.lostRequest(network, record.timestamp());
            if (excused) {
                findings.unchecked("decisions whose request is lost");
            } else {
                findings.unasked(decision, kept.requests());
            }
            requestKnown = !excused && kept.requests();
        }
        pass(
                network,
                losses.truncationsBefore(new TopicPartition(record.topic(), record.partition()), record.offset()));
        books.of(network).enter(decision, record.timestamp(), requestKnown, FormerRules.keptSpellingsApart(record));
    }

    private void pass(String network, long truncations) {
        if (truncations > 0) {
            books.of(network).after(truncations, excuses.lostDecisionsTraced(network, kept.requests()));
        }
    }

    /**
     * Accounts for decisions that are lost or held up after the last one read, since their aggregates may still exist.
     */
    private void passEnd(String network) {
        long truncations = losses.truncationsBefore(excuses.home(topics.decisions(), network), Long.MAX_VALUE);
        pass(network, truncations + (excuses.decisionsHeldUp(network) ? 1 : 0));
    }

    private AuditReport report() {
        for (LossNotice loss : losses.all()) {
            if (!loss.truncated() && loss.topic().equals(topics.requests())) {
                findings.fault(Fault.Kind.GAP, loss.describe());
            }
        }
        reader.heldUp().forEach((partition, offset) -> {
            Instant since = reader.dateOf(partition, offset);
            findings.fault(
                    Fault.Kind.HELD_UP,
                    partition.topic() + " partition " + partition.partition() + " cannot be read from offset " + offset
                            + ", where a transaction has been open" + (since == null ? "" : " since " + since));
        });
        return findings.report(correspondence, books.periods(), losses.all());
    }
}
