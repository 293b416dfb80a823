package io.bookgate.benchmarks.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.TopicReader;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps the updater refitting a hub of 144 classes without pause, by correcting its history twenty times a second. */
final class ContinuousRefits implements AutoCloseable {
    private static final Network HUB = Workload.hub("learner", 144, 100);

    private final BenchmarkDeployment deployment;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final SplittableRandom random = new SplittableRandom(1);

    ContinuousRefits(BenchmarkDeployment deployment) {
        this.deployment = deployment;
        deployment.send(deployment.topics().networks(), HUB.id(), NetworkFile.toJson(HUB));
        var unused = timer.scheduleAtFixedRate(this::correct, 0, 50, TimeUnit.MILLISECONDS);
    }

    private void correct() {
        Map<String, Long> demand = new LinkedHashMap<>();
        HUB.classes().forEach(sold -> demand.put(sold.id(), random.nextLong(4, 16)));
        deployment.send(
                deployment.topics().demand(),
                HUB.id(),
                Records.write(Aggregate.of(HUB.id(), "p" + random.nextInt(30), demand)));
    }

    /** How many refits have been published so far. */
    long refits() {
        AtomicLong version = new AtomicLong();
        try (TopicReader limits = deployment.reader(deployment.topics().limits())) {
            limits.catchUp(record -> {
                if (Arrays.equals(record.key(), HUB.id().getBytes(UTF_8))) {
                    version.set(Records.readControls(record.value()).version());
                }
            });
        }
        return version.get();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
