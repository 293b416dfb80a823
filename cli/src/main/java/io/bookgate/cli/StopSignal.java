package io.bookgate.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.ExitCode;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, so that a server shuts down in order and exits with 0, which a
 * shutdown hook cannot do. A second signal, or a stop that takes too long, ends the process at once. No data is lost in
 * either case.
 */
final class StopSignal implements AutoCloseable {
    private static final String HANDLER = "sun.misc.SignalHandler";
    private static final Duration GRACE = Duration.ofSeconds(28);
    /**
     * A second signal within this time is ignored: a terminal and a wrapper like timeout(1) may both pass on Ctrl-C.
     */
    private static final Duration ECHO = Duration.ofMillis(500);

    private final CompletableFuture<Long> received = new CompletableFuture<>();
    private final Map<String, Object> replaced = new HashMap<>();

    StopSignal() {
        try {
            MethodHandle receive = MethodHandles.lookup().bind(this, "receive", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    Class.forName(HANDLER), MethodHandles.dropArguments(receive, 0, Object.class));
            for (String name : List.of("INT", "TERM", "HUP")) {
                handle(name, handler).ifPresent(before -> replaced.put(name, before));
            }
        } catch (ReflectiveOperationException e) {
            // On a Java without jdk.unsupported, a signal ends the process at once.
        }
    }

    /**
     * Sets a signal's handler and returns the previous one. It uses reflection, because javac's warning about {@code
     * sun.misc} cannot be suppressed.
     */
    private static Optional<Object> handle(String name, Object handler) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            return Optional.of(signal.getMethod("handle", signal, Class.forName(HANDLER))
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
        } catch (ReflectiveOperationException e) {
            // Windows has no SIGHUP, and under -Xrs Java handles no signal.
            return Optional.empty();
        }
    }

    void receive() {
        if (received.complete(System.nanoTime())) {
            exitAfterGrace();
        } else if (System.nanoTime() - received.join() > ECHO.toNanos()) {
            System.exit(ExitCode.SOFTWARE);
        }
    }

    /** Ends the process after the grace period, in case the orderly stop hangs. */
    static void exitAfterGrace() {
        CompletableFuture.delayedExecutor(GRACE.toSeconds(), TimeUnit.SECONDS, Runnable::run)
                .execute(() -> System.exit(ExitCode.SOFTWARE));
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
        replaced.forEach(StopSignal::handle);
    }
}
