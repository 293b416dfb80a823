package io.bookgate.web.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.web.TestServer;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Caller;
import io.bookgate.web.server.Endpoint;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Permission;
import io.bookgate.web.server.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private static final String PATH = "/v1/networks/{network}/{id}";

    private final List<Call> received = new CopyOnWriteArrayList<>();

    private static Handler dispatcher(boolean owns, Supplier<TestServer> owner, Duration patience, Handler local) {
        return new Dispatcher(
                        network -> owns,
                        network -> Optional.ofNullable(owner.get())
                                .map(server -> new HostInfo("127.0.0.1", server.port())),
                        new Peers("ours"),
                        TestServer.roomy(),
                        Runnable::run,
                        patience)
                .atOwner(local);
    }

    private TestServer instance(String application, Handler handler) {
        return new TestServer(
                new Endpoint(
                        "GET",
                        "/health/live",
                        Permission.NONE,
                        0,
                        Handler.now(call -> TestServer.text("ok").with(Call.APPLICATION, application))),
                new Endpoint("POST", PATH, Permission.SELL, 100, call -> {
                            received.add(call);
                            return handler.answer(call);
                        })
                        .taking("x"));
    }

    private Reply post(Supplier<TestServer> owner, Duration patience) {
        Call call = new Call(
                "POST",
                "/v1/networks/n/a%2Fb?x={y}",
                Map.of("network", "n"),
                Map.of(),
                "body".getBytes(UTF_8),
                Map.of(),
                new Caller("shop", true, Permission.SELL),
                "Bearer token",
                null);
        return dispatcher(false, owner, patience, Handler.now(unused -> TestServer.text("not the owner")))
                .answer(call)
                .exceptionally(failure -> HttpProblem.of(failure).reply())
                .join();
    }

    @Test
    void theOwnerGetsTheCallAsItCameOnceItIsKnown() {
        AtomicInteger asked = new AtomicInteger();
        try (TestServer owner = instance("ours", Handler.now(call -> new HttpProblem(429, "busy").reply()))) {
            Reply reply = post(() -> asked.incrementAndGet() < 3 ? null : owner, Duration.ofMinutes(1));

            assertThat(reply.status()).isEqualTo(429);
            assertThat(reply.headers()).containsEntry("Retry-After", "1");
            assertThat(received).singleElement().satisfies(call -> {
                assertThat(call.segment("id")).isEqualTo("a/b");
                assertThat(call.parameter("x")).contains("{y}");
                assertThat(call.body()).asString(UTF_8).isEqualTo("body");
                assertThat(call.authorization()).isEqualTo("Bearer token");
            });
        }
    }

    @Test
    void anotherApplicationAtTheOwnersAddressIsSentNothing() {
        try (TestServer stranger = instance("theirs", Handler.now(call -> TestServer.text("taken")))) {
            assertThat(post(() -> stranger, Duration.ofMillis(150)).status()).isEqualTo(503);
            assertThat(received).isEmpty();
        }
    }

    @Test
    void anInstanceThatIsNotTheOwnerEitherNeverForwardsAgain() {
        AtomicInteger lookedUp = new AtomicInteger();
        Handler second = dispatcher(
                false,
                () -> {
                    lookedUp.incrementAndGet();
                    return null;
                },
                Duration.ofMinutes(1),
                Handler.now(call -> TestServer.text("taken")));
        try (TestServer other = instance("ours", second)) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> post(() -> other, Duration.ofMillis(150)).status() == 503 && !received.isEmpty());

            assertThat(lookedUp).hasValue(0);
        }
    }

    @Test
    void aCallForwardedByAnotherApplicationIsRefused() {
        Handler handler = dispatcher(true, () -> null, Duration.ZERO, Handler.now(call -> TestServer.text("taken")));
        try (TestServer owner = instance("ours", handler)) {
            assertThat(owner.send("POST /v1/networks/n/a", "", Call.APPLICATION + ": ours"))
                    .endsWith("taken");
            assertThat(owner.send("POST /v1/networks/n/a", "", Call.APPLICATION + ": theirs"))
                    .startsWith("HTTP/1.1 421");
        }
    }
}
