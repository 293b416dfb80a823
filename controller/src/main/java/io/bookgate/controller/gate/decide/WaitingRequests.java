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
 * Keeps requests for a network that this partition does not know, until it arrives or is known not to exist. It may be
 * on its way from the partition that another client's hash put it on, or from a broker that is slower than the one with
 * the requests. The requests wait in the store, in order, and hold up no other network.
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
    private final Map<String, Line> lines = new LinkedHashMap<>();

    /** The requests numbered from {@code first} up to {@code next}. */
    private static final class Line {
        long first = -1;
        long next;
        /** Those before this number came before the network was found not to exist. */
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
            Line line = lines.computeIfAbsent(key.name(), network -> new Line());
            long number = key.sortable();
            line.first = line.first < 0 ? number : line.first;
            line.next = number + 1;
        });
    }

    /** Keeps the request and returns true, unless it can be answered now. */
    public boolean detains(String network, Inbound record, long now) {
        Line line = lines.isEmpty() ? null : lines.get(network);
        if (line == null) {
            if (state.networkCache().get(network) != null || !Ids.isKey(network)) {
                return false;
            }
            CompletableFuture<Boolean> answer = ask(network);
            if (denies(answer)) {
                return false;
            }
            line = new Line();
            line.first = 0;
            line.answer = answer;
            line.askedUpTo = 1;
            line.askAt = now + ASK_AGAIN;
            lines.put(network, line);
        }
        state.store().put(key(network, line.next++), record.pack());
        // Two out for each one in, so that the line ends even under a backlog.
        admit(network, 2);
        return true;
    }

    /** Serves the first of those that waited for a network that has now arrived. */
    public void admit(String network) {
        admit(network, STEP);
    }

    private void admit(String network, int most) {
        Line line = lines.get(network);
        if (line != null) {
            release(network, line, most);
            if (line.first == line.next) {
                lines.remove(network);
            }
        }
    }

    /** Returns whether any request is still waiting. */
    public boolean step(long now) {
        int left = STEP;
        for (Iterator<Map.Entry<String, Line>> all = lines.entrySet().iterator(); all.hasNext() && left > 0; ) {
            Map.Entry<String, Line> entry = all.next();
            Line line = entry.getValue();
            inquire(entry.getKey(), line, now);
            left -= release(entry.getKey(), line, left);
            if (line.first == line.next) {
                all.remove();
            }
        }
        return !lines.isEmpty();
    }

    private void inquire(String network, Line line, long now) {
        if (line.answer != null && line.answer.isDone()) {
            if (denies(line.answer)) {
                line.refusedUpTo = line.askedUpTo;
                line.askAt = now;
                line.giveUpAt = -1;
            }
            line.answer = null;
        }
        if (line.answer == null && now >= line.askAt && line.refusedUpTo < line.next) {
            line.answer = ask(network);
            line.askedUpTo = line.next;
            line.askAt = now + ASK_AGAIN;
        }
        if (line.giveUpAt < 0) {
            line.giveUpAt = now + PATIENCE;
        } else if (now >= line.giveUpAt) {
            LOG.warn("Network {} has not reached the gate in five minutes. Publish it again.", network);
            line.refusedUpTo = line.next;
            line.giveUpAt = -1;
        }
    }

    private int release(String network, Line line, int most) {
        long end = state.networkCache().get(network) != null ? line.next : line.refusedUpTo;
        int released = 0;
        for (; line.first < end && released < most; released++) {
            byte[] key = key(network, line.first++);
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
