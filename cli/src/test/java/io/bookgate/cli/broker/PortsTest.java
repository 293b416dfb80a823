package io.bookgate.cli.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class PortsTest {
    @Test
    void aPreferredPortIsUsedUnlessItIsTaken() throws IOException {
        int port;
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = taken.getLocalPort();
            assertThat(Ports.preferably(port)).isPositive().isNotEqualTo(port);
        }
        assertThat(Ports.preferably(port)).isEqualTo(port);
    }
}
