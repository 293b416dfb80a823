package io.bookgate.cli;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.ExitCode;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, so that a server unwinds in order and exits with 0, which a shutdown
 * hook cannot do. A second signal, or a stop that takes too long, ends the process at once; that loses nothing either.
 */
final class StopSignal implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(28);
    /** A terminal and a wrapper such as timeout(1) may each pass on the same Ctrl-C. */
    private static final Duration ECHO = Duration.ofMillis(500);

    private final CompletableFuture<Long> received = new CompletableFuture<>();
    private final Map<Signal, SignalHandler> replaced = new HashMap<>();

    StopSignal() {
        for (String name : List.of("INT", "TERM", "HUP")) {
            try {
                Signal signal = new Signal(name);
                replaced.put(signal, Signal.handle(signal, unused -> receive()));
            } catch (IllegalArgumentException notOnThisSystem) {
                // Windows has no SIGHUP, and under -Xrs Java handles no signal.
            }
        }
    }

    private void receive() {
        if (received.complete(System.nanoTime())) {
            CompletableFuture.delayedExecutor(GRACE.toSeconds(), TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> System.exit(ExitCode.SOFTWARE));
        } else if (System.nanoTime() - received.join() > ECHO.toNanos()) {
            System.exit(ExitCode.SOFTWARE);
        }
    }

    boolean isReceived() {
        return received.isDone();
    }

    /** Waits for the signal, or for any of the others to end. */
    void await(CompletableFuture<?>... others) {
        CompletableFuture.anyOf(received, CompletableFuture.anyOf(others))
                .exceptionally(failure -> failure)
                .join();
    }

    @Override
    public void close() {
        replaced.forEach(Signal::handle);
    }
}
