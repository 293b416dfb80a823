package io.bookgate.controller.health;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether the process should be restarted, and whether it should be sent traffic. */
public final class Health {
    private final List<Supplier<Optional<String>>> liveness = new CopyOnWriteArrayList<>();
    private final List<Supplier<Optional<String>>> readiness = new CopyOnWriteArrayList<>();
    private volatile @Nullable String phase = "The controller is starting.";

    /** Adds a liveness check. It returns a message if there is a fault that needs a restart. */
    public void liveWhile(Supplier<Optional<String>> check) {
        liveness.add(check);
    }

    /** Adds a readiness check. It returns a message while there is something to wait for. */
    public void readyWhile(Supplier<Optional<String>> check) {
        readiness.add(check);
    }

    /** Call this once all checks have been added. */
    public void started() {
        phase = null;
    }

    public void stopping() {
        phase = "The controller is stopping.";
    }

    /** Why the process is not live; empty if it is. A restore, a rebalance or an absent broker is no such reason. */
    public Optional<String> notLive() {
        return first(liveness);
    }

    /** Why the process is not ready; empty if it is. */
    public Optional<String> notReady() {
        return notLive().or(() -> Optional.ofNullable(phase)).or(() -> first(readiness));
    }

    private static Optional<String> first(List<Supplier<Optional<String>>> checks) {
        for (Supplier<Optional<String>> check : checks) {
            Optional<String> fault = check.get();
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }
}
