package io.bookgate.web.cluster;

import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.web.server.Admission;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.streams.state.HostInfo;

/**
 * Routes a call to the instance that decides its network, and retries for a while if the network is moving. A call that
 * was forwarded is never forwarded again. It is sent back to the first instance instead, so calls cannot loop.
 */
public final class Dispatcher {
    private static final long PAUSE_MILLIS = 100;

    private final Predicate<String> isLocal;
    private final Function<String, Optional<HostInfo>> owner;
    private final Peers peers;
    private final Admission admission;
    private final Executor later;
    private final Duration patience;

    public Dispatcher(
            Predicate<String> isLocal,
            Function<String, Optional<HostInfo>> owner,
            Peers peers,
            Admission admission,
            Executor threads,
            Duration patience) {
        this.isLocal = isLocal;
        this.owner = owner;
        this.peers = peers;
        this.admission = admission;
        this.patience = patience;
        later = CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS, threads);
    }

    public Handler atOwner(Handler local) {
        return call -> {
            peers.refuseStrangers(call);
            return attempt(local, call, System.nanoTime() + patience.toNanos());
        };
    }

    private CompletableFuture<Reply> attempt(Handler local, Call call, long deadline) {
        String network = call.network();
        String obstacle = "The network's partition is starting or moving between instances.";
        if (isLocal.test(network)) {
            try {
                return local.answer(call);
            } catch (StateUnavailableException e) {
                obstacle = String.valueOf(e.getMessage());
            }
        } else if (call.forwardedFor() == null) {
            Optional<HostInfo> peer = owner.apply(network);
            if (peer.isPresent()) {
                return peers.forward(peer.get(), call)
                        .exceptionallyCompose(failure -> HttpProblem.unwrap(failure) instanceof Peers.NotTaken refusal
                                ? again(local, call, deadline, String.valueOf(refusal.getMessage()))
                                : CompletableFuture.failedFuture(failure));
            }
        }
        return again(local, call, deadline, obstacle);
    }

    private CompletableFuture<Reply> again(Handler local, Call call, long deadline, String obstacle) {
        if (call.forwardedFor() != null) {
            throw new HttpProblem(Peers.MISDIRECTED, obstacle);
        }
        if (System.nanoTime() - deadline > 0) {
            throw HttpProblem.notNow(obstacle);
        }
        return CompletableFuture.completedFuture(call)
                .thenComposeAsync(same -> admission.onThread(() -> attempt(local, same, deadline)), later);
    }
}
