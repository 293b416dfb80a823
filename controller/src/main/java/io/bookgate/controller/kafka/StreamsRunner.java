package io.bookgate.controller.kafka;

import io.bookgate.controller.internals.CommitPoint;
import java.time.Duration;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one Streams application. Trouble with Kafka is waited out; any other error stops it, and is not hidden. */
public final class StreamsRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);

    static {
        // For every record, Streams formats a log line about each idle input, logged or not. In any other locale
        // the JDK looks up its digits each time, which took a sixteenth of the gate's thread.
        Locale.setDefault(Locale.Category.FORMAT, Locale.US);
    }

    private final Application application;
    private final KafkaStreams streams;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final Semaphore changes = new Semaphore(0);

    public StreamsRunner(Application application, Topology topology, Properties config) {
        this.application = application;
        streams = new KafkaStreams(
                topology, config, new CommitPoint(config.getProperty(StreamsTuning.INSTANCE_ID), CommitPace::polled));
        streams.setUncaughtExceptionHandler(this::handle);
        streams.setStateListener((state, before) -> {
            changes.release();
            if (state == KafkaStreams.State.ERROR) {
                failure.complete(new IllegalStateException("The " + application.word() + " has stopped."));
            }
        });
    }

    public void start() {
        streams.start();
    }

    public Application application() {
        return application;
    }

    public KafkaStreams streams() {
        return streams;
    }

    /** Whether all its partitions are restored and being processed. */
    public boolean running() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Whether it has begun to stop, for whatever reason. */
    public boolean stopping() {
        return streams.state().hasStartedOrFinishedShuttingDown();
    }

    /** Waits for a change of state, such as a rebalance. Returns whether there has been one since the last call. */
    public boolean awaitChange(Duration patience) throws InterruptedException {
        boolean changed = changes.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
        changes.drainPermits();
        return changed;
    }

    /** The partitions that this instance is in charge of. */
    public Set<Integer> partitions() {
        return streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .map(task -> task.taskId().partition())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Completes if the application stops by itself. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    private StreamThreadExceptionResponse handle(Throwable error) {
        if (passes(error)) {
            LOG.warn("The {} lost touch with Kafka and starts over: {}", application.word(), error.toString());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        LOG.error("The {} has stopped", application.word(), error);
        failure.complete(error);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    /**
     * Whether the error is temporary, so that a new thread with a new producer can go on from the last commit. Streams
     * usually recovers from an out-of-sequence batch by itself. It does not if the error shows only at the commit, as
     * happens with a transaction's last batches; see {@link CommitPoint}.
     */
    static boolean passes(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException
                    || cause instanceof ApplicationRecoverableException
                    || cause instanceof InvalidTxnStateException
                    || cause instanceof OutOfOrderSequenceException
                    || cause instanceof TransactionAbortableException) {
                return !(cause instanceof FencedInstanceIdException);
            }
        }
        return false;
    }

    /** Commits and leaves the group, so that other instances take over without waiting for a time-out. */
    @Override
    public void close() {
        streams.close(CloseOptions.timeout(Duration.ofSeconds(15))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
