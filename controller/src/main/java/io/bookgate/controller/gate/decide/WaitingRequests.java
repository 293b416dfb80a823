package io.bookgate.controller.gate.decide;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps requests for a network that this partition does not know, until it arrives or is known not to exist. A network
 * can arrive late for two reasons: a client with another partitioner wrote it to the wrong partition, or its broker is
 * slower than the one with the requests. The requests wait in the store, in order, and hold up no other network.
 */
public final class WaitingRequests {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingRequests.class);
    private static final byte[] ALL = Packer.key('W').bytes();
    private static final int STEP = 5_000;
    private static final long ASK_AGAIN = 250;
    private static final long PATIENCE = Duration.ofMinutes(5).toMillis();

    private final PartitionState state;
    private final PublishedNetworks published;
    private final RequestDecider decider;
    private final Map<String, RequestQueue> queues = new LinkedHashMap<>();

    /** The requests numbered from {@code first} up to {@code next}. */
    private static final class RequestQueue {
        long first = -1;
        long next;
        /** Requests with a lower number came before the network was found not to exist, and are to be refused. */
        long refusedUpTo;

        long askedUpTo;
        long askAt;
        long giveUpAt = -1;

        @Nullable
        CompletableFuture<Boolean> answer;
    }

    public WaitingRequests(PartitionState state, PublishedNetworks published, RequestDecider decider) {
        this.state = state;
        this.published = published;
        this.decider = decider;
        state.store().entries().forEach(ALL, ValueFormat.INBOUND, (key, value) -> {
            RequestQueue queue = queues.computeIfAbsent(key.name(), network -> new RequestQueue());
            long number = key.sortable();
            queue.first = queue.first < 0 ? number : queue.first;
            queue.next = number + 1;
        });
    }

    /** Queues the request and returns true, or returns false if the request can be answered now. */
    public boolean detains(String network, Inbound record, long now) {
        RequestQueue queue = queues.isEmpty() ? null : queues.get(network);
        if (queue == null) {
            if (state.networkCache().get(network) != null || !Ids.isKey(network)) {
                return false;
            }
            CompletableFuture<Boolean> answer = ask(network);
            if (denies(answer)) {
                return false;
            }
            queue = new RequestQueue();
            queue.first = 0;
            queue.answer = answer;
            queue.askedUpTo = 1;
            queue.askAt = now + ASK_AGAIN;
            queues.put(network, queue);
        }
        state.store().put(key(network, queue.next++), record.pack());
        // Serve two requests for each one that is added, so that the queue empties even under a backlog.
        admit(network, 2);
        return true;
    }

    /** Serves the first batch of the requests that waited for a network, which has now arrived. */
    public void admit(String network) {
        admit(network, STEP);
    }

    private void admit(String network, int most) {
        RequestQueue queue = queues.get(network);
        if (queue != null) {
            release(network, queue, most);
            if (queue.first == queue.next) {
                queues.remove(network);
            }
        }
    }

    /** Returns whether any request is still waiting. */
    public boolean step(long now) {
        int left = STEP;
        for (Iterator<Map.Entry<String, RequestQueue>> all = queues.entrySet().iterator();
                all.hasNext() && left > 0; ) {
            Map.Entry<String, RequestQueue> entry = all.next();
            RequestQueue queue = entry.getValue();
            inquire(entry.getKey(), queue, now);
            left -= release(entry.getKey(), queue, left);
            if (queue.first == queue.next) {
                all.remove();
            }
        }
        return !queues.isEmpty();
    }

    private void inquire(String network, RequestQueue queue, long now) {
        if (queue.answer != null && queue.answer.isDone()) {
            if (denies(queue.answer)) {
                queue.refusedUpTo = queue.askedUpTo;
                queue.askAt = now;
                queue.giveUpAt = -1;
            }
            queue.answer = null;
        }
        if (queue.answer == null && now >= queue.askAt && queue.refusedUpTo < queue.next) {
            queue.answer = ask(network);
            queue.askedUpTo = queue.next;
            queue.askAt = now + ASK_AGAIN;
        }
        if (queue.giveUpAt < 0) {
            queue.giveUpAt = now + PATIENCE;
        } else if (now >= queue.giveUpAt) {
            LOG.warn("Network {} has not reached the gate in five minutes. Publish it again.", network);
            queue.refusedUpTo = queue.next;
            queue.giveUpAt = -1;
        }
    }

    private int release(String network, RequestQueue queue, int most) {
        long end = state.networkCache().get(network) != null ? queue.next : queue.refusedUpTo;
        int released = 0;
        for (; queue.first < end && released < most; released++) {
            byte[] key = key(network, queue.first++);
            Inbound record =
                    Inbound.unpack(requireNonNull(state.store().entries().get(key, ValueFormat.INBOUND)));
            state.store().delete(key);
            decider.serve(Records.readRequest(record.body()), record);
        }
        return released;
    }

    private CompletableFuture<Boolean> ask(String network) {
        return published.includes(network, state.documents().deletedAt(network));
    }

    private static boolean denies(CompletableFuture<Boolean> answer) {
        return !answer.isCompletedExceptionally() && !answer.getNow(true);
    }

    private static byte[] key(String network, long number) {
        return Packer.key(ALL).name(network).sortable(number).bytes();
    }
}
