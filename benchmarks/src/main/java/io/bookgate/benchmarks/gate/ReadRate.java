package io.bookgate.benchmarks.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** How many GETs a second a route answers on four kept-alive connections. The client is bare, so as to hide nothing. */
final class ReadRate {
    private static final int CONNECTIONS = 4;

    private ReadRate() {}

    static double measure(int port, String path, Duration length) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            long end = System.nanoTime() + length.toNanos();
            Callable<Long> client = () -> hammer(port, path, end);
            long answers = 0;
            for (Future<Long> each : threads.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
                answers += each.get();
            }
            return answers * 1e9 / length.toNanos();
        } finally {
            threads.shutdownNow();
        }
    }

    private static long hammer(int port, String path, long end) throws IOException {
        byte[] request = ("GET " + path + " HTTP/1.1\r\nHost: localhost:" + port + "\r\n\r\n").getBytes(UTF_8);
        long answers = 0;
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
            for (; System.nanoTime() < end; answers++) {
                socket.getOutputStream().write(request);
                String status = line(in);
                if (!status.startsWith("HTTP/1.1 200")) {
                    throw new IOException(path + " answered " + status);
                }
                skipBody(in);
            }
        }
        return answers;
    }

    private static void skipBody(InputStream in) throws IOException {
        long length = -1;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            if (header.regionMatches(true, 0, "content-length:", 0, 15)) {
                length = Long.parseLong(header.substring(15).strip());
            }
        }
        if (length < 0) {
            throw new IOException("The answer has no Content-Length.");
        }
        in.skipNBytes(length);
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The server closed the connection.");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }
}
