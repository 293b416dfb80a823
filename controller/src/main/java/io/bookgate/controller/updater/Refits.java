package io.bookgate.controller.updater;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Pacer;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Scope;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a partition's refits, one at a time for each network, and publishes their controls. Input that arrives during a
 * refit goes into the next one. A pending refit is noted in the store until its controls are published, so it survives
 * a restart.
 */
final class Refits {
    private static final Logger LOG = LoggerFactory.getLogger(Refits.class);
    private static final byte[] NETWORKS = Packer.key('R').bytes();
    private static final Duration FIRST_RETRY = Duration.ofSeconds(30);
    private static final Duration LONGEST_REFIT = Duration.ofMinutes(30);

    private final ProcessingContext context;
    private final TaskIo io;
    private final PartitionStore store;
    private final Documents documents;
    private final AggregateHistory history;
    private final Workers workers;
    private final UpdaterEvents events;
    private final Pacer pacer;
    private final Cancellable retries;
    /** The pending refits by network, in the order in which they will run. */
    private final Map<String, Owed> owed = new LinkedHashMap<>();

    private static final class Owed {
        @Nullable
        Future<Refit.Result> running;

        long startedAt;
        long notBefore;
        int failures;
        boolean newsSinceStart;
    }

    Refits(
            ProcessingContext context,
            TaskIo io,
            PartitionStore store,
            AggregateHistory history,
            Workers workers,
            UpdaterEvents events) {
        this.context = context;
        this.io = io;
        this.store = store;
        this.workers = workers;
        this.events = events;
        documents = new Documents(store);
        this.history = history;
        store.entries().forEach(NETWORKS, ValueFormat.REFIT_OWED, (key, value) -> {
            String network = key.name();
            events.networkSeen(network);
            if (value.flag()
                    || history.isFormer(network)
                    || Refit.isOwedAfterUpgrade(Documents.load(store.entries(), network))) {
                owed.put(network, new Owed());
            }
        });
        pacer = new Pacer(context, this::step);
        retries = context.schedule(FIRST_RETRY.dividedBy(3), PunctuationType.WALL_CLOCK_TIME, now -> pacer.run());
        pacer.wake();
    }

    /** Asks for a refit, because a network has new input. An unknown network is refitted when it arrives. */
    void want(String network) {
        if (owed.containsKey(network) || store.entries().has(key(network))) {
            owe(network);
        }
    }

    /** The network is new or has changed, so a refit that is under way is of no use. */
    void startOver(String network) {
        cancel(owed.remove(network));
        events.networkSeen(network);
        owe(network);
    }

    void forget(String network) {
        cancel(owed.remove(network));
        store.delete(key(network));
    }

    private void owe(String network) {
        Owed refit = owed.get(network);
        if (refit == null) {
            refit = new Owed();
            owed.put(network, refit);
            store.put(key(network), Packer.value(ValueFormat.REFIT_OWED).flag(true));
        }
        refit.newsSinceStart = true;
        refit.notBefore = 0;
        pacer.wake();
    }

    /** Returns whether any refit is running or could start. */
    private boolean step() {
        long now = io.now();
        for (String network : List.copyOf(owed.keySet())) {
            Owed refit = requireNonNull(owed.get(network));
            if (refit.running == null && refit.notBefore <= now) {
                refit.running = workers.tryStart(() -> prepare(network));
                refit.startedAt = now;
                refit.newsSinceStart = false;
            }
            Future<Refit.Result> running = refit.running;
            if (running != null && now - refit.startedAt > LONGEST_REFIT.toMillis()) {
                running.cancel(true);
            }
            if (running != null && running.isDone()) {
                finish(network, refit, running);
            }
        }
        return owed.values().stream().anyMatch(refit -> refit.running != null || refit.notBefore <= now);
    }

    private Refit prepare(String network) {
        if (history.convertFormer(network)) {
            store.put(key(network), Packer.value(ValueFormat.REFIT_OWED).flag(true));
        }
        List<Documents.Stored> stored = Documents.load(store.entries(), network);
        Set<Scope> closed = stored.stream()
                .filter(each -> each.input() == Input.OVERRIDES)
                .map(each -> each.read().scope())
                .filter(scope -> !onSale(network, scope))
                .collect(Collectors.toSet());
        return new Refit(stored, closed, history.read(network), io.layout().recordBytes());
    }

    private boolean onSale(String network, Scope scope) {
        return scope.period() == null || !history.closed(network, scope.period());
    }

    private void finish(String network, Owed refit, Future<Refit.Result> done) {
        refit.running = null;
        owed.remove(network);
        Refit.Result result = resultOf(network, done);
        if (result == null) {
            events.refitFailed(network);
            long pause = FIRST_RETRY.toMillis() << Math.min(refit.failures++, 6);
            refit.notBefore = refit.newsSinceStart ? 0 : io.now() + pause;
            owed.put(network, refit);
            return;
        }
        result.changes().forEach((scope, json) -> {
            documents.put(network, Input.CONTROLS, scope, json.orElse(null), io.now());
            io.send(io.layout().topics().limits(), scope.key(network), json.orElse(null));
        });
        if (refit.newsSinceStart) {
            owed.put(network, new Owed());
        } else {
            store.put(key(network), Packer.value(ValueFormat.REFIT_OWED).flag(false));
        }
        context.commit();
        events.refitted(result.own(), result.took());
    }

    private static Refit.@Nullable Result resultOf(String network, Future<Refit.Result> done) {
        try {
            return done.get();
        } catch (ExecutionException e) {
            LOG.error("The refit of {} failed; its last controls stay in force", network, e.getCause());
        } catch (CancellationException e) {
            LOG.error(
                    "The refit of {} took more than {} minutes; its last controls stay in force",
                    network,
                    LONGEST_REFIT.toMinutes());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    private static void cancel(@Nullable Owed refit) {
        if (refit != null && refit.running != null) {
            refit.running.cancel(true);
        }
    }

    static byte[] key(String network) {
        return Packer.key(NETWORKS).name(network).bytes();
    }

    void close() {
        retries.cancel();
        pacer.stop();
        owed.values().forEach(Refits::cancel);
    }
}
