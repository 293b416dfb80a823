package io.bookgate.controller.gate;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.gate.decide.LostDecisions;
import io.bookgate.controller.gate.decide.OfferCounts;
import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.gate.decide.RequestDecider;
import io.bookgate.controller.gate.decide.WaitingRequests;
import io.bookgate.controller.gate.state.GateOptions;
import io.bookgate.controller.gate.state.JournalWriter;
import io.bookgate.controller.gate.state.LedgerKeys;
import io.bookgate.controller.gate.state.NetworkHeader;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.timers.ClosingClock;
import io.bookgate.controller.gate.timers.Retention;
import io.bookgate.controller.kafka.CommitPace;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Pacer;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.controller.kafka.TopologyShape;
import io.bookgate.controller.migration.hotels.LedgerUpgrade;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs one partition of the gate. It handles each record that arrives, and the work that falls due as time passes. */
final class GateTask implements TopologyShape.Task {
    private static final Duration TICK = Duration.ofSeconds(1);

    private final TaskIo io;
    private final PartitionState state;
    private final RequestDecider decider;
    private final WaitingRequests waiting;
    private final LostDecisions lost;
    private final NetworkGuard guard;
    private final OfferCounts offers;
    private final JournalWriter journal;
    private final ClosingClock clock;
    private final Retention retention;
    private final LedgerUpgrade upgrade;
    private final Pacer pacer;
    private final CommitPace commits;
    private final Cancellable tick;

    GateTask(
            ProcessingContext context,
            TaskIo io,
            PartitionState state,
            GateOptions options,
            PublishedNetworks published,
            TopicLogs logs) {
        this.io = io;
        this.state = state;
        retention = new Retention(state, io, options.answerRetention());
        clock = new ClosingClock(state, options.openPeriods(), io.now());
        guard = new NetworkGuard(state, io);
        upgrade = new LedgerUpgrade(state, io, retention);
        decider = new RequestDecider(state, io, clock, retention, upgrade);
        waiting = new WaitingRequests(state, published, decider);
        lost = new LostDecisions(io, logs, decider);
        offers = new OfferCounts(state, decider);
        journal = new JournalWriter(state.store());
        commits = new CommitPace(context);
        pacer = new Pacer(context, this::step);
        tick = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> pacer.run());
        pacer.wake();
    }

    @Override
    public void process(Record<byte[], byte[]> raw) {
        Inbound record = io.receive(raw);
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
        if (record.input() != Input.REQUEST && record.origin().partition() == io.partition()) {
            state.documents().noteRead(record);
        }
        // Only a record that cannot be parsed becomes a dead letter here. Any later error is a bug, and stops the gate.
        Request request = null;
        Document document = null;
        try {
            if (record.input() == Input.REQUEST) {
                request = Records.readRequest(record.body());
            } else {
                document = Document.read(record);
            }
        } catch (InputException e) {
            io.deadLetter(record, e);
        }
        if (request != null && !io.forwardIfMisplaced(request.network(), record)) {
            take(request, record);
        } else if (document != null && !io.forwardIfMisplaced(document.network(), record)) {
            take(document, record);
        }
    }

    private void take(Request request, Inbound record) {
        if (waiting.detains(request.network(), record, io.now())) {
            pacer.wake();
        } else {
            decider.serve(request, record);
        }
    }

    private void take(Document document, Inbound record) {
        upgrade.convert(document.network());
        // The guard is skipped until lost decisions have been restored, because it would check against incomplete
        // books. The topic already holds the outcome of the first check.
        if (document.input() == Input.NETWORK && !lost.any() && !guard.admits(document, record)) {
            return;
        }
        String network = document.network();
        NetworkSnapshot before =
                document.deletesNetwork() ? null : state.networkCache().get(network);
        if (!state.documents().accept(document, record)) {
            return;
        }
        long writtenAt = record.origin().writtenAt();
        if (document.deletesNetwork()) {
            delete(network, writtenAt);
            return;
        }
        state.networkCache().apply(document, writtenAt);
        offers.changed(before, document, writtenAt);
        if (document.input() == Input.OVERRIDES && before != null) {
            journal.enter(before, requireNonNull(state.networkCache().get(network)), document, record);
        }
        if (document.input() == Input.NETWORK) {
            NetworkSnapshot after = requireNonNull(state.networkCache().get(network));
            // Live mode does not update the second ledger, so shadow mode must start from the real books each time.
            if (before != null && before.network().mode() != after.network().mode()) {
                state.ledger(after).dropSecondLedger();
            }
            if (clock.changed(before, after, writtenAt)) {
                decider.followTransitions(after, state.ledger(after));
            }
            if (!lost.any()) {
                waiting.admit(network);
            }
        } else if (document.content() instanceof Overrides overrides) {
            retention.dropIfFreed(overrides);
        }
    }

    private void delete(String network, long deletedAt) {
        lost.networkDeleted(network, deletedAt);
        state.documents().drop(network, Input.CONTROLS, deletedAt);
        for (String key : state.documents().drop(network, Input.OVERRIDES, deletedAt)) {
            io.send(io.layout().topics().overrides(), key, null);
        }
        NetworkHeader header = state.delete(network);
        if (header != null) {
            retention.sweep(LedgerKeys.all(header.ledger()));
            pacer.wake();
        }
    }

    private boolean step() {
        if (upgrade.anyLeft()) {
            upgrade.step();
            commits.wrote();
            return true;
        }
        if (lost.any()) {
            return false;
        }
        long now = io.now();
        boolean waits = waiting.step(now);
        boolean expires = decider.expireHolds(now);
        boolean closes = clock.step(now, decider::closeByClock);
        boolean frees = retention.step(now);
        if (state.anyDecided()) {
            commits.wrote();
        }
        return waits || expires || closes || frees;
    }

    @Override
    public void close() {
        tick.cancel();
        pacer.stop();
        commits.close();
        state.close();
    }
}
