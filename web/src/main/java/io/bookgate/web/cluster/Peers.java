package io.bookgate.web.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.Backend;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.Tokens;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * Passes calls to other instances, whose addresses come from the gate's consumer group and never from a request.
 * Another program may have taken over an address, so no token or body is sent until the server there has identified
 * itself as this application.
 */
public final class Peers {
    static final int MISDIRECTED = 421;

    private static final Duration GREETING_PATIENCE = Duration.ofSeconds(3);
    private static final Duration GREETING_LASTS = Duration.ofSeconds(1);
    /** Longer than the owning instance waits, so that the caller gets that instance's own time-out error. */
    private static final Duration PATIENCE = Outbox.PATIENCE.plusSeconds(5);

    private static final Pattern UNSAFE_IN_URI = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]|%(?!\\p{XDigit}{2})");

    private final String application;
    private final Map<HostInfo, CompletableFuture<Void>> greetings = new ConcurrentHashMap<>();
    private @Nullable HttpClient client;

    /** The call was certainly not acted on. */
    static final class NotTaken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NotTaken(String message) {
            super(message, null, false, false);
        }
    }

    public Peers(String application) {
        this.application = application;
    }

    /** A name that instances share if and only if they sell from the same topics. */
    public static String application(Backend backend) {
        return Tokens.digest(
                        backend.clusterId() + "/" + backend.layout().topics().prefix())
                .substring(0, 16);
    }

    public void refuseStrangers(Call call) {
        if (call.forwardedFor() != null && !application.equals(call.forwardedFor())) {
            throw new HttpProblem(MISDIRECTED, "The request was forwarded by another application than this one.");
        }
    }

    /** Fails with {@link NotTaken}, or with a {@link HttpProblem} if the call may have been acted on. */
    public CompletableFuture<Reply> forward(HostInfo peer, Call call) {
        return greet(peer)
                .thenCompose(greeted -> client().sendAsync(request(peer, call), BodyHandlers.ofByteArray())
                        .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                        .handle((response, failure) -> {
                            if (failure != null) {
                                greetings.remove(peer);
                                throw lost(peer, call, HttpProblem.unwrap(failure));
                            }
                            if (response.statusCode() == MISDIRECTED) {
                                throw new NotTaken(name(peer) + " is not serving the network yet.");
                            }
                            return reply(response);
                        }));
    }

    private CompletableFuture<Void> greet(HostInfo peer) {
        return greetings.computeIfAbsent(peer, key -> {
            CompletableFuture<Void> greeting = CompletableFuture.completedFuture("/health/live")
                    .thenCompose(path -> client().sendAsync(
                                    HttpRequest.newBuilder(uri(peer, path))
                                            .timeout(GREETING_PATIENCE)
                                            .build(),
                                    BodyHandlers.discarding()))
                    .orTimeout(GREETING_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .handle((response, failure) -> {
                        if (failure != null) {
                            throw new NotTaken(name(peer) + " does not answer.");
                        }
                        if (!response.headers().allValues(Call.APPLICATION).contains(application)) {
                            throw new NotTaken(name(peer) + " is another application. Check --advertised-host.");
                        }
                        return null;
                    });
            var unused = greeting.whenCompleteAsync(
                    (done, failure) -> greetings.remove(peer, greeting),
                    CompletableFuture.delayedExecutor(GREETING_LASTS.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
            return greeting;
        });
    }

    private HttpRequest request(HostInfo peer, Call call) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(peer, call.target()))
                .method(reads(call) ? "GET" : call.method(), BodyPublishers.ofByteArray(call.body()))
                .header(Call.APPLICATION, application)
                .timeout(PATIENCE);
        // A header that is not plain text could not be sent on, and would match nothing anyway.
        call.headers().forEach((name, value) -> request.header(name, value.replaceAll("[^ -~]", "?")));
        String authorization = call.authorization();
        if (authorization != null && call.caller().name() != null) {
            request.header("Authorization", authorization);
        }
        return request.build();
    }

    private static URI uri(HostInfo peer, String target) {
        String host = peer.host().contains(":") && !peer.host().startsWith("[") ? "[" + peer.host() + "]" : peer.host();
        String escaped = UNSAFE_IN_URI.matcher(target).replaceAll(unsafe -> URLEncoder.encode(unsafe.group(), UTF_8));
        return URI.create("http://" + host + ":" + peer.port() + escaped);
    }

    private static RuntimeException lost(HostInfo peer, Call call, Throwable cause) {
        boolean unsent = cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException;
        return unsent || reads(call)
                ? new NotTaken(name(peer) + " does not answer.")
                : HttpProblem.unknownOutcome(name(peer) + " took the request and did not answer.");
    }

    private static boolean reads(Call call) {
        return call.method().equals("GET") || call.method().equals("HEAD");
    }

    private static Reply reply(HttpResponse<byte[]> response) {
        Map<String, String> headers = new HashMap<>();
        for (String name : List.of("Retry-After", "WWW-Authenticate", "ETag", "Link", "Cache-Control")) {
            response.headers().firstValue(name).ifPresent(value -> headers.put(name, value));
        }
        String type = response.headers().firstValue("Content-Type").orElse("application/json");
        return new Reply(response.statusCode(), type, response.body(), headers);
    }

    private static String name(HostInfo peer) {
        return "The instance at " + peer.host() + ":" + peer.port();
    }

    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .connectTimeout(GREETING_PATIENCE)
                    .executor(new ForkJoinPool(4))
                    .build();
        }
        return client;
    }
}
