package io.bookgate.controller;

/**
 * A server through which a controller is reached. It starts to listen before the gate and the updater start, and is
 * closed after them.
 */
public interface Listener extends AutoCloseable {
    /** Starts a listener, or throws a {@link StartupException} that says why it cannot listen. */
    interface Factory {
        Listener start(ControllerSettings settings, Backend backend);
    }

    int port();
}
