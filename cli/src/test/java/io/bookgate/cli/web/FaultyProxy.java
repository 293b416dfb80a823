package io.bookgate.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/** Stands between a browser and a controller of this test's, and on demand hangs, fails or loses answers. */
final class FaultyProxy implements AutoCloseable {
    static final String STACK_TRACE = "<h2>HTTP ERROR 500 org.eclipse.jetty.io.EofException: Closed</h2>";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final com.sun.net.httpserver.HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile int target;
    private volatile Predicate<String> loses = request -> false;
    private volatile CountDownLatch hang = new CountDownLatch(0);
    private volatile Predicate<String> fails = path -> false;
    private volatile Predicate<String> garbles = path -> false;

    FaultyProxy(int target) throws IOException {
        this.target = target;
        server =
                com.sun.net.httpserver.HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    void pointAt(int port) {
        target = port;
    }

    /** Passes these requests on, and drops their answers. Each is given as its method, a space and its address. */
    void loseAnswers(Predicate<String> requests) {
        loses = requests;
    }

    void hang() {
        hang = new CountDownLatch(1);
    }

    /** Answers some paths with a server's error page, and others with JSON of the wrong shape. */
    void spoil(Predicate<String> failing, Predicate<String> garbled) {
        fails = failing;
        garbles = garbled;
    }

    void recover() {
        spoil(path -> false, path -> false);
        loseAnswers(request -> false);
        hang.countDown();
    }

    private void answer(HttpExchange call) throws IOException {
        try (call) {
            hang.await();
            String path = call.getRequestURI().getPath();
            if (fails.test(path) || garbles.test(path)) {
                send(call, fails.test(path) ? 500 : 200, (fails.test(path) ? STACK_TRACE : "{}").getBytes(UTF_8));
                return;
            }
            HttpRequest.Builder request = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + target + call.getRequestURI()))
                    .method(
                            call.getRequestMethod(),
                            BodyPublishers.ofByteArray(call.getRequestBody().readAllBytes()));
            call.getRequestHeaders()
                    .getOrDefault("Authorization", List.of())
                    .forEach(token -> request.header("Authorization", token));
            HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
            if (loses.test(call.getRequestMethod() + " " + call.getRequestURI())) {
                return;
            }
            for (String name : List.of("Content-Type", "Content-Security-Policy")) {
                response.headers()
                        .firstValue(name)
                        .ifPresent(value -> call.getResponseHeaders().set(name, value));
            }
            send(call, response.statusCode(), response.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void send(HttpExchange call, int status, byte[] body) throws IOException {
        call.sendResponseHeaders(status, body.length);
        call.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
