package io.bookgate.cli.broker;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Checks that a port is available before anything slow is started on it. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A loopback port that is free now. */
    public static int free() {
        try {
            return bind(LOOPBACK, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns {@code port} if it is free on loopback, and otherwise any free port. */
    public static int preferably(int port) {
        try {
            return bind(LOOPBACK, port);
        } catch (IOException e) {
            return free();
        }
    }

    /** Refuses a port that cannot be listened on; {@code option} is how the user would choose another. */
    public static void require(String host, int port, String option) {
        if (port < 0 || port > 65_535) {
            throw new InputException(option + " is " + port + ". Use 1 to 65535, or 0 for any free port.");
        }
        try {
            bind(host, 0);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot listen on " + Names.quote(host) + ". Use an address of this machine, such as 127.0.0.1.",
                    e);
        }
        try {
            bind(host, port);
        } catch (IOException e) {
            boolean denied = String.valueOf(e.getMessage()).contains("denied");
            throw new Failure(
                    "Port " + port + " on " + host + (denied ? " needs privileges" : " is already in use")
                            + ". Choose another with " + option + (denied ? "." : ", or stop what listens there."),
                    e);
        }
    }

    private static int bind(String host, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        }
    }
}
