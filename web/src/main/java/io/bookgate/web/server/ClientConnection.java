package io.bookgate.web.server;

import org.eclipse.jetty.io.Connection;

/** A connection that is waiting for its client: to send the headers of a request, or to take an answer. */
public record ClientConnection(Connection connection) implements SlowTransfers.Transfer {
    /** Gives each new connection a deadline for its headers. Sending a byte now and then does not extend it. */
    public static Connection.Listener watch(SlowTransfers headers) {
        return new Connection.Listener() {
            @Override
            public void onOpened(Connection opened) {
                new ClientConnection(opened).awaitHeaders(headers);
            }

            @Override
            public void onClosed(Connection closed) {
                headers.release(new ClientConnection(closed));
            }
        };
    }

    void awaitHeaders(SlowTransfers headers) {
        headers.hold(this, 1);
        if (!connection.getEndPoint().isOpen()) {
            headers.release(this);
        }
    }

    @Override
    public void drop(SlowTransfers.Cause cause) {
        connection.getEndPoint().close();
    }
}
