package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.audit.AuditReport;
import io.bookgate.audit.Fault;
import io.bookgate.audit.LossNotice;
import io.bookgate.audit.TopicAudit;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The audit of topics as a loss or an open transaction leaves them. No gate runs: the test writes every record. */
class AuditOfDamageIT {
    /** The partition of network n, of two. */
    private static final int HOME = new TopicLayout(Topics.DEFAULT, 2, 1, 1).partitionOf("n");

    private static final int OTHER = 1 - HOME;
    private static final long HOUR = Duration.ofHours(1).toMillis();

    private static Admin admin;
    private static KafkaProducer<String, String> producer;

    private final Topics topics = TestKafka.freshTopics();
    private long now = System.currentTimeMillis() - 24 * HOUR;
    private int sequence;

    @BeforeAll
    static void connect() {
        admin = Admin.create(TestKafka.config());
        producer = producer(Map.of("linger.ms", 0, "retry.backoff.ms", 10));
    }

    private static KafkaProducer<String, String> producer(Map<String, Object> settings) {
        Map<String, Object> config = TestKafka.config();
        config.putAll(settings);
        return new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
    }

    @AfterAll
    static void disconnect() {
        producer.close();
        admin.close();
    }

    @BeforeEach
    void publishANetworkOfTwoSeats() throws Exception {
        admin.createTopics(Stream.of(
                                topics.requests(),
                                topics.decisions(),
                                topics.networks(),
                                topics.overrides(),
                                topics.limits(),
                                topics.demand(),
                                topics.deadLetters())
                        .map(name -> new NewTopic(name, 2, (short) 1))
                        .toList())
                .all()
                .get();
        send(
                topics.networks(),
                HOME,
                "{'id':'n','resources':[{'id':'seats','capacity':2}],'classes':[{'id':'c','fare':1,'routes':[['seats']]}]}");
        now += HOUR;
    }

    @Test
    void requestsDeletedAheadOfTheGateAreAGap() throws Exception {
        sell("A");
        ask("book", "B");
        long end = ask("book", "C") + 1;
        TopicPartition requests = new TopicPartition(topics.requests(), HOME);
        admin.alterConsumerGroupOffsets(topics.prefix() + "-gate", Map.of(requests, new OffsetAndMetadata(1)))
                .all()
                .get();
        admin.deleteRecords(Map.of(requests, RecordsToDelete.beforeOffset(end)))
                .all()
                .get();
        String gap = topics.requests() + " partition " + HOME
                + " lost up to 2 records from offset 1, which retention deleted before they were read";
        assertThat(audit().faults()).containsExactly(new Fault(Fault.Kind.GAP, "-", "-", null, gap));

        admin.alterConsumerGroupOffsets(topics.prefix() + "-gate", Map.of(requests, new OffsetAndMetadata(end)))
                .all()
                .get();
        assertThat(audit().faults()).isEmpty();

        notice("deleted", topics.requests(), HOME, 1, 2);
        notice("deleted", topics.requests(), HOME, 1, 2);
        assertThat(audit().faults()).extracting(Fault::detail).containsExactly(gap);
    }

    @Test
    void aTruncationOfTheRequestsExcusesAsManyEarlierDecisionsAsItLost() {
        answer("book", "lost", "accepted");
        notice("truncated", topics.requests(), OTHER, 0, 5);
        assertThat(faults()).containsExactly("unasked lost");

        notice("truncated", topics.requests(), HOME, 0, 1);
        notice("truncated", topics.requests(), HOME, 0, 1);
        Run run = Run.bookgate(
                "audit", "--bootstrap-servers", TestKafka.bootstrapServers(), "--topic-prefix", topics.prefix());
        assertThat(run.code()).isZero();
        assertThat(run.out())
                .contains("LOST: " + topics.requests() + " partition " + HOME + " lost up to 1 record from offset 0")
                .contains("No faults in what is left");

        answer("book", "second", "accepted");
        assertThat(faults()).containsExactly("unasked second");

        notice("truncated", topics.requests(), HOME, 0, 9);
        now += HOUR;
        answer("cancel", "second", "cancelled");
        assertThat(faults()).as("made after the loss was noticed").containsExactly("unasked second");
    }

    @Test
    void lostDecisionsExcuseTheirOwnRequestsAndWhatFollowsFromThem() {
        sell("A");
        long end = sell("B") + 1;
        ask("cancel", "A");
        ask("book", "C");
        notice("truncated", topics.decisions(), HOME, end, 2);
        ask("book", "C");
        answer("book", "C", "accepted", "'repeat':true");
        ask("book", "A");
        answer("book", "A", "accepted", "'repeat':true", "'cancelled':true");
        ask("book", "D");
        answer("book", "D", "rejected", "'reason':'ceiling'");
        ask("cancel", "C");
        answer("cancel", "C", "cancelled");
        sell("E");

        AuditReport report = TopicAudit.run(TestKafka.config(), topics, network -> true, Duration.ofDays(1));
        assertThat(report.faults()).isEmpty();
        assertThat(report.losses()).containsExactly(new LossNotice(topics.decisions(), HOME, end, 2, true));
        assertThat(report.unchecked()).containsExactly(Map.entry("requests whose decision is lost", 2L));

        sell("third");
        ask("book", "stranger");
        answer("book", "stranger", "accepted", "'repeat':true");
        ask("book", "waiting");
        assertThat(faults()).containsExactlyInAnyOrder("oversold third", "two-answers stranger", "unanswered waiting");
    }

    @Test
    void theBooksAreExactUpToALoss() {
        sell("A");
        ask("book", "B");
        long end = answer("book", "B", "rejected", "'reason':'ceiling'") + 1;
        notice("truncated", topics.decisions(), HOME, end, 1);
        assertThat(faults()).containsExactly("space-lost B");
    }

    @Test
    void aCancellationLostFromBothTopicsMayHaveFreedAnyEarlierBooking() {
        sell("A");
        long end = sell("B") + 1;
        notice("truncated", topics.requests(), HOME, end, 1);
        notice("truncated", topics.decisions(), HOME, end, 1);
        sell("C");
        sell("D");
        sell("E");
        assertThat(faults()).containsExactly("oversold E");
    }

    @Test
    void aggregatesDeadLettersAndForwardedRequestsMayBeMissingAsFarAsTheyWereLost() {
        for (String period : List.of("p", "q")) {
            send(topics.requests(), HOME, "{'type':'close','network':'n','period':'" + period + "'}");
            send(
                    topics.decisions(),
                    HOME,
                    "{'type':'close','network':'n','period':'" + period + "','outcome':'closed'}");
        }
        long unreadable = send(topics.requests(), HOME, "?");
        ask("book", "home");
        send(topics.requests(), OTHER, record("book", "forwarded"));
        notice("truncated", topics.requests(), HOME, unreadable, 1);
        assertThat(audit().counts())
                .as("a notice is not the dead letter of the record at its offset")
                .isEqualTo(Map.of(Fault.Kind.WRONG_AGGREGATE, 2L, Fault.Kind.UNANSWERED, 3L));

        notice("truncated", topics.demand(), HOME, 0, 1);
        notice("truncated", topics.deadLetters(), OTHER, 0, 1);
        notice("truncated", topics.prefix() + "-gate-forwarded", HOME, 0, 2);
        assertThat(faults()).containsExactlyInAnyOrder("wrong-aggregate null", "unanswered home");
    }

    @Test
    void aVersionThatIsPublishedAgainBindsOnlyFromThen() {
        ask("book", "A");
        answer("book", "A", "accepted", "'limitsVersion':1");
        now += HOUR;
        send(topics.limits(), HOME, "{'network':'n','version':1,'aggregates':1,'policy':'msg','limits':{'c':0}}");
        now += HOUR;
        ask("book", "B");
        answer("book", "B", "accepted", "'limitsVersion':1");
        assertThat(faults()).containsExactly("over-limit A", "over-limit B");

        notice("truncated", topics.limits(), HOME, 0, 1);
        assertThat(faults()).containsExactly("over-limit B");
    }

    @Test
    void aRestoredOverrideCountsFromWhenItWasFirstWritten() {
        long written = now;
        now += HOUR;
        Stream.of("A", "B", "C").forEach(this::sell);
        now += HOUR;
        String three = "{'network':'n','period':'p','resources':{'seats':{'capacity':3}}}";
        send(topics.overrides(), HOME, three);
        assertThat(faults()).containsExactly("oversold C");

        send(topics.overrides(), HOME, three, "restored", written);
        assertThat(faults()).isEmpty();
    }

    @Test
    void anOverrideThatWasReplacedAndThenLostMayHaveAllowedASale() {
        Stream.of("A", "B", "C").forEach(this::sell);
        now += HOUR;
        send(topics.overrides(), HOME, "{'network':'n','limits':{'c':9}}", "restored", now);
        notice("truncated", topics.overrides(), HOME, 0, 1);
        assertThat(faults()).containsExactly("oversold C");

        notice("truncated", topics.overrides(), HOME, 0, 2);
        assertThat(faults()).isEmpty();
    }

    @Test
    void aLostAnswerToACancellationChangesNothingInAPeriodThatHadClosed() {
        sell("A");
        String close = "{'type':'close','network':'n','period':'p'";
        send(topics.requests(), HOME, close + "}");
        long end = send(topics.decisions(), HOME, close + ",'outcome':'closed'}") + 1;
        send(topics.demand(), HOME, "{'network':'n','period':'p','source':'gate','demand':{'c':1},'booked':{'c':1}}");
        ask("cancel", "A");
        notice("truncated", topics.decisions(), HOME, end, 1);
        assertThat(faults()).isEmpty();
    }

    @Test
    void anOpenTransactionIsNamedAndWhatLiesBeforeItIsAudited() throws Exception {
        Stream.of("A", "B", "C").forEach(this::sell);
        ask("book", "behind");
        List<String> held = List.of(topics.requests(), topics.decisions(), topics.overrides(), topics.deadLetters());
        try (var shop = producer(Map.of("transactional.id", topics.prefix(), "transaction.timeout.ms", 600_000))) {
            shop.initTransactions();
            shop.beginTransaction();
            for (String topic : held) {
                shop.send(new ProducerRecord<>(topic, HOME, now, "n", "?")).get();
            }
            answer("book", "behind", "rejected", "'reason':'ceiling'");

            AuditReport report = audit();

            assertThat(report.counts()).isEqualTo(Map.of(Fault.Kind.OVERSOLD, 1L, Fault.Kind.HELD_UP, 4L));
            assertThat(report.faults())
                    .extracting(Fault::detail)
                    .contains(topics.decisions() + " partition " + HOME
                            + " cannot be read from offset 3, where a transaction has been open since "
                            + Instant.ofEpochMilli(now));
            assertThat(report.unchecked()).containsOnlyKeys("requests whose decision may be held up");
            shop.abortTransaction();
        }
        assertThat(TopicAudit.run(TestKafka.config(), topics, network -> true, Deployment.PATIENCE)
                        .counts())
                .containsOnlyKeys(Fault.Kind.OVERSOLD);
    }

    private AuditReport audit() {
        return TopicAudit.run(TestKafka.config(), topics, network -> true, Duration.ZERO);
    }

    private List<String> faults() {
        return audit().faults().stream()
                .map(fault -> fault.kind().word() + " " + fault.id())
                .toList();
    }

    private long sell(String id) {
        ask("book", id);
        return answer("book", id, "accepted");
    }

    private long ask(String type, String id) {
        return send(topics.requests(), HOME, record(type, id));
    }

    private long answer(String type, String id, String outcome, String... fields) {
        String more = "'outcome':'" + outcome + "'" + (fields.length == 0 ? "" : "," + String.join(",", fields));
        sequence++;
        return send(
                topics.decisions(),
                HOME,
                record(type, id).replace("}", "," + more + "}"),
                "sequence",
                "gate-" + HOME + ":" + sequence);
    }

    private static String record(String type, String id) {
        return "{'type':'" + type + "','network':'n','period':'p','id':'" + id + "','class':'c'}";
    }

    private void notice(String kind, String topic, int partition, long offset, int lost) {
        send(
                topics.deadLetters(),
                0,
                null,
                "loss",
                kind,
                "topic",
                topic,
                "partition",
                partition,
                "offset",
                offset,
                "lost",
                lost);
    }

    /** Writes JSON, given with single quotes, and headers by name and value. Returns the offset. */
    private long send(String topic, int partition, String json, Object... headers) {
        var record = new ProducerRecord<>(topic, partition, now, "n", json == null ? null : json.replace('\'', '"'));
        for (int i = 0; i < headers.length; i += 2) {
            record.headers()
                    .add("bookgate." + headers[i], headers[i + 1].toString().getBytes(UTF_8));
        }
        try {
            return producer.send(record).get().offset();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }
}
