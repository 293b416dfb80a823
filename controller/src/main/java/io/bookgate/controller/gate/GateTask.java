package io.bookgate.controller.gate;

import io.bookgate.controller.stream.CommitPace;
import io.bookgate.controller.stream.Document;
import io.bookgate.controller.stream.Inbound;
import io.bookgate.controller.stream.Input;
import io.bookgate.controller.stream.Pacer;
import io.bookgate.controller.stream.Port;
import io.bookgate.controller.stream.TopicLogs;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;

/** One partition of the gate: what becomes of each record that arrives, and of time passing. */
final class GateTask {
    private static final Duration TICK = Duration.ofSeconds(1);

    private final Port port;
    private final Shard shard;
    private final Clerk clerk;
    private final WaitingRoom waiting;
    private final LostDecisions lost;
    private final ClosingClock clock;
    private final Retention retention;
    private final Pacer pacer;
    private final CommitPace commits;
    private final Cancellable tick;

    GateTask(
            ProcessingContext context,
            Port port,
            Shard shard,
            GateOptions options,
            PublishedNetworks published,
            TopicLogs logs) {
        this.port = port;
        this.shard = shard;
        retention = new Retention(shard, port, options.answerRetention());
        clock = new ClosingClock(shard);
        clerk = new Clerk(shard, port, clock, retention);
        waiting = new WaitingRoom(shard, published, clerk);
        lost = new LostDecisions(port, logs, clerk);
        commits = new CommitPace(context);
        pacer = new Pacer(context, this::step);
        tick = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> pacer.run());
        pacer.wake();
    }

    void process(Record<byte[], byte[]> raw) {
        Inbound record = port.receive(raw);
        if (record != null) {
            process(record);
        }
        commits.processed();
    }

    private void process(Inbound record) {
        if (record.input() == Input.REQUEST) {
            lost.restore();
        }
        if (record.isWakeUp()) {
            return;
        }
        if (record.input() != Input.REQUEST && record.origin().partition() == port.partition()) {
            shard.documents().noteRead(record);
        }
        // Only reading may end in a dead letter. An error after it is ours, and stops the gate.
        Request request = null;
        Document document = null;
        try {
            if (record.input() == Input.REQUEST) {
                request = Records.readRequest(record.body());
            } else {
                document = Document.read(record);
            }
        } catch (InputException e) {
            port.deadLetter(record, e);
        }
        if (request != null && !port.forwardIfMisplaced(request.network(), record)) {
            take(request, record);
        } else if (document != null && !port.forwardIfMisplaced(document.network(), record)) {
            take(document, record);
        }
    }

    private void take(Request request, Inbound record) {
        if (waiting.detains(request.network(), record, port.now())) {
            pacer.wake();
        } else {
            clerk.serve(request, record);
        }
    }

    private void take(Document document, Inbound record) {
        if (!shard.documents().accept(document, record)) {
            return;
        }
        String network = document.network();
        long writtenAt = record.origin().writtenAt();
        if (document.deletesNetwork()) {
            delete(network, writtenAt);
            return;
        }
        shard.shelves().apply(document, writtenAt);
        if (document.input() == Input.NETWORK) {
            clock.review(network);
            if (!lost.any()) {
                waiting.admit(network);
            }
        } else if (document.content() instanceof Overrides overrides) {
            retention.dropIfFreed(overrides);
        }
    }

    private void delete(String network, long deletedAt) {
        lost.networkDeleted(network, deletedAt);
        shard.documents().drop(network, Input.CONTROLS, deletedAt);
        for (String key : shard.documents().drop(network, Input.OVERRIDES, deletedAt)) {
            port.send(port.layout().topics().overrides(), key, null);
        }
        Head head = shard.delete(network);
        if (head != null) {
            retention.sweep(LedgerKeys.all(head.ledger()));
            pacer.wake();
        }
    }

    private boolean step() {
        if (lost.any()) {
            return false;
        }
        long now = port.now();
        boolean waits = waiting.step(now);
        boolean closes = clock.step(now, clerk::closeByClock);
        boolean frees = retention.step(now);
        if (shard.anyDecided()) {
            commits.wrote();
        }
        return waits || closes || frees;
    }

    void close() {
        tick.cancel();
        pacer.stop();
        commits.close();
        shard.close();
    }
}
