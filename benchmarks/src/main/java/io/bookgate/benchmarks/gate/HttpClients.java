package io.bookgate.benchmarks.gate;

import io.bookgate.benchmarks.http.Connection;
import io.bookgate.controller.Controller;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;

/** Sends a deployment's workload over HTTP, each client on a connection of its own. */
final class HttpClients {
    private static final long SECOND = 1_000_000_000L;
    /** At a steady rate, enough that none is late unless answers take a quarter of a second. */
    private static final int STEADY_CLIENTS = 256;

    private final Workload workload;
    private final int port;

    private interface Client {
        void run(Connection connection) throws IOException;
    }

    HttpClients(BenchmarkDeployment deployment, Controller controller) throws InterruptedException {
        if (!controller.awaitReady(Duration.ofMinutes(3))) {
            throw new IllegalStateException("The gate did not become ready.");
        }
        workload = deployment.workload();
        port = controller.httpPort();
    }

    /** Answers a second, when each client sends its next request as soon as it has an answer. */
    double withoutPause(int clients, int seconds) throws Exception {
        long start = System.nanoTime();
        AtomicLong answers = new AtomicLong();
        run(clients, connection -> {
            while (System.nanoTime() - start < seconds * SECOND) {
                connection.exchange(next());
                answers.incrementAndGet();
            }
        });
        return answers.doubleValue() * SECOND / (double) (System.nanoTime() - start);
    }

    /** Latencies in microseconds after the warm-up, timed as {@link OpenLoop} times them. */
    Histogram atSteadyRate(int perSecond, int warmUpSeconds, int seconds) throws Exception {
        // The server's side of a call is code that no other measure has warmed up.
        withoutPause(STEADY_CLIENTS, warmUpSeconds);
        Histogram latencies = new SynchronizedHistogram(3);
        AtomicLong sent = new AtomicLong();
        long start = System.nanoTime();
        run(STEADY_CLIENTS, connection -> {
            for (long i = sent.getAndIncrement();
                    i < (long) perSecond * (warmUpSeconds + seconds);
                    i = sent.getAndIncrement()) {
                long due = OpenLoop.await(start + i * SECOND / perSecond);
                connection.exchange(next());
                if (i >= (long) perSecond * warmUpSeconds) {
                    latencies.recordValue((System.nanoTime() - due) / 1_000);
                }
            }
        });
        return latencies;
    }

    private void run(int clients, Client client) throws Exception {
        Callable<Boolean> connected = () -> {
            try (Connection connection = new Connection(port)) {
                client.run(connection);
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(clients, connected))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private synchronized byte[] next() {
        Request request = workload.next();
        String path = "/v1/networks/" + request.network() + "/periods/" + request.period() + "/bookings";
        if (request.parts().isEmpty()) {
            return Connection.request("DELETE", path + "/" + request.id(), "");
        }
        Part part = request.parts().get(0);
        return Connection.request(
                "POST",
                path,
                "{\"id\":\"" + request.id() + "\",\"class\":\"" + part.classId() + "\",\"quantity\":" + part.quantity()
                        + "}");
    }
}
