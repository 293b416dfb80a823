package io.bookgate.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;

/** One kept-alive connection. It is this bare because a dear client would add to both rates and hide their ratio. */
public final class Connection implements AutoCloseable {
    private static final String LENGTH = "Content-Length: ";

    private final Socket socket;
    private final InputStream in;
    private final StringBuilder line = new StringBuilder();

    public Connection(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
        in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
    }

    static void once(int port, byte[] request) throws IOException {
        try (Connection connection = new Connection(port)) {
            connection.exchange(request);
        }
    }

    /** The body is ASCII. */
    public static byte[] request(String method, String path, String body) {
        return (method + " " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n" + LENGTH + body.length() + "\r\n\r\n" + body)
                .getBytes(UTF_8);
    }

    /** Sends a request and reads its answer, which has to be a 200. */
    public void exchange(byte[] request) throws IOException {
        socket.getOutputStream().write(request);
        String status = line();
        if (!status.startsWith("HTTP/1.1 200")) {
            throw new IOException("The answer was " + status);
        }
        int length = -1;
        for (String header = line(); !header.isEmpty(); header = line()) {
            length = header.startsWith(LENGTH) ? Integer.parseInt(header.substring(LENGTH.length())) : length;
        }
        if (length >= 0) {
            in.skipNBytes(length);
            return;
        }
        do {
            length = Integer.parseInt(line(), 16);
            in.skipNBytes(length + 2L);
        } while (length > 0);
    }

    private String line() throws IOException {
        line.setLength(0);
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
        }
        return line.substring(0, line.length() - 1);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
