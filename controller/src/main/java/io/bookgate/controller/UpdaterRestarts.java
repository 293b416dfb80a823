package io.bookgate.controller;

import io.bookgate.controller.kafka.StreamsRunner;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restarts an updater that shares a process with a gate, whenever it stops on an error. Restarting the whole process
 * would interrupt sales.
 */
final class UpdaterRestarts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UpdaterRestarts.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);
    /** Each start takes CPU from the gate, so the wait between starts grows while an error persists. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
    /** How long a {@link StreamsRunner} may take to close. */
    private static final Duration CLOSING = Duration.ofSeconds(15);

    private final Start start;
    private final Runnable onFailure;
    private final Thread thread;
    private Duration pause = FIRST_PAUSE;

    interface Start {
        /** Returns an updater that has been started. */
        StreamsRunner again() throws InterruptedException;
    }

    UpdaterRestarts(StreamsRunner first, Start start, Runnable onFailure) {
        this.start = start;
        this.onFailure = onFailure;
        thread = new Thread(() -> keepRunning(first), "bookgate-updater-restarts");
        thread.setDaemon(true);
        thread.start();
    }

    private void keepRunning(StreamsRunner first) {
        try {
            for (StreamsRunner runner = first; ; runner = restart()) {
                long started = System.nanoTime();
                awaitFailure(runner);
                if (System.nanoTime() - started > LONGEST_PAUSE.toNanos()) {
                    pause = FIRST_PAUSE;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void awaitFailure(StreamsRunner runner) throws InterruptedException {
        try (runner) {
            runner.failure().get();
        } catch (ExecutionException | RuntimeException e) {
            LOG.warn("The updater did not close cleanly", e);
        }
    }

    private StreamsRunner restart() throws InterruptedException {
        while (true) {
            onFailure.run();
            LOG.warn("Selling goes on under the last controls. The updater starts again in {} s.", pause.toSeconds());
            Thread.sleep(pause.toMillis());
            pause = Duration.ofSeconds(Math.min(2 * pause.toSeconds(), LONGEST_PAUSE.toSeconds()));
            try {
                return start.again();
            } catch (RuntimeException e) {
                LOG.error("The updater could not start", e);
            }
        }
    }

    /** Also closes the updater that is running. */
    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(CLOSING.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
