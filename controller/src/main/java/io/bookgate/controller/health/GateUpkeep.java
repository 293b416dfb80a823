package io.bookgate.controller.health;

import io.bookgate.controller.kafka.StreamsRunner;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the gate's background jobs on a thread of its own. Most are regular calls to Kafka about its partitions. */
public final class GateUpkeep implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GateUpkeep.class);

    private final StreamsRunner gate;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "bookgate-upkeep");
        thread.setDaemon(true);
        return thread;
    });

    private boolean warm;

    private interface Chore {
        void run(Set<Integer> partitions) throws ExecutionException, InterruptedException;
    }

    /** It runs {@code warmUp} once, if the gate begins as a standby. */
    public GateUpkeep(StreamsRunner gate, Blockages blockages, RequestTrimmer trimmer, Runnable warmUp) {
        this.gate = gate;
        every(Duration.ofSeconds(1), partitions -> {
            boolean cold = !warm && partitions.isEmpty();
            warm = true;
            if (cold) {
                warmUp.run();
            }
        });
        every(Duration.ofSeconds(2), blockages::look);
        every(Duration.ofMinutes(30), partitions -> trimmer.trim(partitions, System.currentTimeMillis()));
    }

    private void every(Duration pause, Chore chore) {
        var unused =
                timer.scheduleWithFixedDelay(() -> run(chore), pause.toSeconds(), pause.toSeconds(), TimeUnit.SECONDS);
    }

    private void run(Chore chore) {
        try {
            if (gate.running()) {
                chore.run(gate.partitions());
            }
        } catch (ExecutionException | RuntimeException e) {
            LOG.debug("Kafka did not answer; it is asked again next time", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
