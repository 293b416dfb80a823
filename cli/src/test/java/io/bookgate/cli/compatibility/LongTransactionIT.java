package io.bookgate.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.cli.TestKafka;
import io.bookgate.controller.internals.CommitPoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;

/** The conversion of a large hotel must not run out of time again at every try. */
class LongTransactionIT {
    private final CommitPoint supplier = new CommitPoint("one", (records, full) -> {});
    private final String id = "long-" + UUID.randomUUID();

    @Test
    void onlyTheProducerThatFollowsAFailedLongTransactionGetsMoreTime() throws Exception {
        // The supplier leaves its mark on the thread, which other tests must not inherit.
        FutureTask<List<Long>> tries = new FutureTask<>(() -> List.of(
                timeout(Producer::abortTransaction),
                timeout(producer -> {
                    CommitPoint.mayTakeLong();
                    producer.abortTransaction();
                }),
                timeout(Producer::commitTransaction),
                timeout(Producer::commitTransaction)));
        new Thread(tries).start();

        assertThat(tries.get()).containsExactly(10_000L, 10_000L, 60_000L, 10_000L);
    }

    /** What the broker allows a new producer, whose transaction then goes as given. */
    private long timeout(Consumer<Producer<byte[], byte[]>> transaction) throws Exception {
        Map<String, Object> config = new HashMap<>(TestKafka.config());
        config.put("transactional.id", id + "-1");
        String named = id + "-1@one-1";
        config.put("transaction.timeout.ms", 10_000);
        try (Admin admin = Admin.create(TestKafka.config());
                Producer<byte[], byte[]> producer = supplier.getProducer(config)) {
            producer.initTransactions();
            long millis = admin.describeTransactions(List.of(named))
                    .description(named)
                    .get()
                    .transactionTimeoutMs();
            producer.beginTransaction();
            transaction.accept(producer);
            return millis;
        }
    }
}
