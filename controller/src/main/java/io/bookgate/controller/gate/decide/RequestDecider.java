package io.bookgate.controller.gate.decide;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.controller.gate.state.HoldIndex;
import io.bookgate.controller.gate.state.LedgerEntries;
import io.bookgate.controller.gate.state.LoadMark;
import io.bookgate.controller.gate.state.NetworkHeader;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.state.StoredLedger;
import io.bookgate.controller.gate.state.StoredPast;
import io.bookgate.controller.gate.timers.ClosingClock;
import io.bookgate.controller.gate.timers.HoldClock;
import io.bookgate.controller.gate.timers.Retention;
import io.bookgate.controller.kafka.AggregateBytes;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.migration.WeeklyDecisions;
import io.bookgate.controller.migration.hotels.LedgerUpgrade;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Decisions;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides a request with the rule, stores the result, and sends the decision with any aggregates that are due. */
public final class RequestDecider {
    private static final Logger LOG = LoggerFactory.getLogger(RequestDecider.class);
    private static final Stamp BY_CLOCK = Stamp.NONE.withCorrelationId("closeAfter");
    private static final List<String> TAKING = List.of("book", "hold");
    /**
     * The most characters that a booking's routes may have. Its stored entry and its decision both list every resource
     * that it takes, so this limits their size.
     */
    private static final int ROUTE_CHARACTERS = 140_000;

    /** Limits the work of one transaction. Any further holds that are due expire with the next request or tick. */
    private static final int EXPIRIES_AT_ONCE = 500;

    private final PartitionState state;
    private final HoldClock holdClock;
    private final TaskIo io;
    private final ClosingClock clock;
    private final Retention retention;
    private final LedgerUpgrade upgrade;
    private final String decisions;

    public RequestDecider(
            PartitionState state, TaskIo io, ClosingClock clock, Retention retention, LedgerUpgrade upgrade) {
        this.upgrade = upgrade;
        this.state = state;
        this.io = io;
        this.clock = clock;
        this.retention = retention;
        holdClock = new HoldClock(io.now());
        decisions = io.layout().topics().decisions();
    }

    public void serve(Request request, Inbound record) {
        long writtenAt = record.origin().writtenAt();
        upgrade.convert(request.network());
        expireBy(holdClock.atRequest(writtenAt, io.now()));
        answer(request, writtenAt, record.headers(), writtenAt);
    }

    /** Frees some of the holds that have run out, and returns whether there are more. */
    public boolean expireHolds(long now) {
        return expireBy(holdClock.atTick(now));
    }

    private boolean expireBy(long time) {
        if (!state.holds().anyDue(time)) {
            return false;
        }
        for (HoldIndex.Due due : state.holds().take(time, EXPIRIES_AT_ONCE)) {
            // Converting a ledger adds its holds to the index again, under the new ledger's number.
            upgrade.convert(due.network());
            NetworkSnapshot snapshot = state.networkCache().get(due.network());
            if (snapshot != null && snapshot.ledger() == due.ledger()) {
                expire(due.network(), due.hold(), due.hold().expiresAt().toEpochMilli());
            }
        }
        return state.holds().anyDue(time);
    }

    private void expire(String network, CheckoutHold.Key hold, long at) {
        answer(hold.expiry(network), at, Inbound.noHeaders(), -1);
    }

    /** Expires the holds that have space in a period that is about to close. */
    private void expireBeforeClose(Request close, NetworkSnapshot snapshot, long at) {
        StoredLedger ledger = state.ledger(snapshot);
        String period = ledger.stored(close.period(), snapshot.network().timeZone());
        if (snapshot.network().classes().stream()
                .anyMatch(sold -> ledger.tally(period, sold.id()).holds().live() > 0)) {
            ledger.holdsIn(period).forEach(hold -> expire(close.network(), hold, at));
        }
    }

    public void closeByClock(String network, String period) {
        answer(new Request.Close(network, period, false, BY_CLOCK), io.now(), Inbound.noHeaders(), -1);
    }

    /**
     * Writes to the ledger a published decision that the store has lost, and sends nothing. The decision is skipped if
     * its network does not exist.
     */
    void restore(Decision decision, long decidedAt) {
        upgrade.convert(decision.network());
        NetworkSnapshot snapshot = state.networkCache().get(decision.network());
        if (snapshot != null) {
            StoredLedger ledger = state.ledger(snapshot);
            NetworkHeader header =
                    requireNonNull(NetworkHeader.read(state.store().entries(), decision.network()));
            for (Decision each : WeeklyDecisions.convert(decision, ledger, decidedAt < header.convertedAt())) {
                Ruling ruling =
                        DecisionRule.restore(snapshot.rulebook(), ledger, each, Instant.ofEpochMilli(decidedAt));
                apply(ruling, snapshot, ledger, decidedAt, decidedAt);
            }
        }
    }

    private void answer(Request request, long received, Headers headers, long sentAt) {
        NetworkSnapshot snapshot = state.networkCache().get(request.network());
        Request judged = snapshot == null ? request : bounded(request, snapshot.model());
        if (snapshot == null || judged instanceof Request.Invalid) {
            Decision refusal = DecisionRule.withoutNetwork(judged);
            send(refusal, headers);
            state.decided(refusal, snapshot == null ? null : snapshot.model(), sentAt);
            return;
        }
        if (request instanceof Request.Close) {
            expireBeforeClose(request, snapshot, received);
        }
        StoredLedger ledger = state.ledger(snapshot);
        Ruling ruling = DecisionRule.decide(snapshot.rulebook(), ledger, judged, Instant.ofEpochMilli(received));
        reportReplaced(ruling, snapshot.model(), ledger);
        PeriodDate date = request.stamp().daysBefore() == null
                ? null
                : snapshot.model().timetable().of(ruling.period()).date();
        apply(ruling, snapshot, ledger, Pickup.madeAt(request.stamp(), date, received), received);
        if (request instanceof Request.Past past && ruling.decision().reason() == null) {
            StoredPast.keep(state, snapshot, past);
        }
        reportClose(ruling, snapshot, ledger);
        if (snapshot.network().closeAfter() != null && isTakenWhileOverdue(ruling.entered(), snapshot)) {
            clock.postpone(request.network(), io.now());
        }
        send(ruling.decision(), headers);
        state.decided(ruling.entered(), snapshot.model(), sentAt);
        for (Aggregate aggregate : ruling.aggregates(snapshot.model(), ledger)) {
            // A period that the clock closes without any demand may never have been on sale, since a mistaken
            // cancellation opens a period too. So its aggregate is sent only if the network has a schedule.
            if (!request.stamp().equals(BY_CLOCK)
                    || snapshot.model().timetable().listsPeriods()
                    || aggregate.demand().values().stream().anyMatch(units -> units > 0)) {
                send(aggregate);
            }
        }
    }

    private boolean isTakenWhileOverdue(Decision decision, NetworkSnapshot snapshot) {
        if (decision.repeat()
                || decision.reason() == Reason.PERIOD_CLOSED
                || decision.reason() == Reason.ANSWER_EXPIRED
                || !TAKING.contains(decision.type())) {
            return false;
        }
        Instant now = Instant.ofEpochMilli(io.now());
        boolean overdue = snapshot.model().timetable().isOverdue(decision.period(), now);
        for (Decision.Routed routed : decision.parts()) {
            overdue |= snapshot.model().timetable().isOverdue(routed.part().period(), now);
        }
        return overdue;
    }

    private void apply(Ruling ruling, NetworkSnapshot snapshot, StoredLedger ledger, long madeAt, long received) {
        ledger.apply(ruling, snapshot.model(), madeAt, received);
        for (String period : ruling.aggregatesDue()) {
            boolean closesInShadow = snapshot.network().mode() == Network.Mode.SHADOW
                    && ruling.decision().outcome() == Outcome.CLOSED
                    && !ruling.decision().repeat()
                    && !StoredPast.isUnwatched(state.store().entries(), snapshot, period);
            if (closesInShadow
                    || (ledger.status(period).kept()
                            && LedgerEntries.isCompared(state.store().entries(), snapshot.ledger(), period))) {
                ledger.keepForComparison(period);
            }
        }
        followTransitions(snapshot, ledger, !LoadMark.isDueFor(ruling.decision()));
    }

    public void followTransitions(NetworkSnapshot snapshot, StoredLedger ledger) {
        followTransitions(snapshot, ledger, false);
    }

    /**
     * Starts the timers of the periods that have just opened or closed. If a shop's request opens a period that is not
     * overdue, the period is being sold here, so any figures that a load reported for it are dropped.
     */
    private void followTransitions(NetworkSnapshot snapshot, StoredLedger ledger, boolean byShop) {
        ledger.takeTransitions((period, status) -> {
            if (status == PeriodStatus.OPEN) {
                if (byShop && !snapshot.model().timetable().isOverdue(period, Instant.ofEpochMilli(io.now()))) {
                    StoredPast.drop(state.store(), snapshot, period);
                }
                clock.review(snapshot.network().id());
            } else {
                retention.closed(snapshot, period, io.now());
            }
        });
    }

    /** Call it before the ruling is applied: the metrics need the parts that it replaces. */
    private void reportReplaced(Ruling ruling, NetworkModel model, StoredLedger ledger) {
        Decision decision = ruling.entered();
        boolean amends = decision.changeId() != null;
        if (decision.reason() != null
                || decision.repeat()
                || !(amends || decision.type().equals("no-show"))) {
            return;
        }
        Booking booking = requireNonNull(ledger.booking(ruling.period(), requireNonNull(decision.id())));
        List<Decision.Routed> was = booking.allocations().stream()
                .map(held -> Decisions.routed(model, held))
                .toList();
        if (amends) {
            boolean reinstates = booking.noShow() && booking.run() != null;
            state.onCommit(events -> events.amended(model, was, decision.parts(), reinstates));
        } else if (was.size() > decision.parts().size()) {
            state.onCommit(events ->
                    events.cutShort(model, was.subList(decision.parts().size(), was.size())));
        }
    }

    private void reportClose(Ruling ruling, NetworkSnapshot snapshot, StoredLedger ledger) {
        if (ruling.decision().outcome() == Outcome.CLOSED
                && !ruling.decision().repeat()
                && !StoredPast.isUnwatched(state.store().entries(), snapshot, ruling.period())) {
            PeriodView counters = PeriodView.copy(ledger, snapshot.model(), ruling.period());
            state.onCommit(events -> events.closed(snapshot.rulebook(), counters));
        }
    }

    private void send(Decision decision, Headers headers) {
        io.send(decisions, decision.network(), Records.write(decision), headers);
    }

    private void send(Aggregate aggregate) {
        byte[] json = AggregateBytes.within(io.layout().recordBytes(), aggregate);
        String topic = io.layout().topics().demand();
        if (json == null) {
            LOG.error(
                    "The demand of {} in {} does not fit a record, and is not learned from. Raise max.message.bytes on {}.",
                    aggregate.network(),
                    aggregate.period(),
                    topic);
        } else {
            io.send(topic, aggregate.network(), json);
        }
    }

    /**
     * Returns the request, or an invalid request in its place if its booking might not fit a Kafka record. One part
     * always fits. Many parts may not, if their routes have hundreds of resources with long names.
     */
    private static Request bounded(Request request, NetworkModel model) {
        if (request.parts().size() < 2) {
            return request;
        }
        long characters = 0;
        for (Part part : request.parts()) {
            int c = model.classOf(part);
            characters += c < 0
                    ? 0
                    : model.bookingClass(c).routes().stream()
                            .mapToInt(route -> route.stream()
                                    .mapToInt(id -> id.length() + 3)
                                    .sum())
                            .max()
                            .orElse(0);
        }
        String detail = "The parts take too many resources to record as one booking. Book them in smaller groups.";
        return characters <= ROUTE_CHARACTERS
                ? request
                : new Request.Invalid(
                        request.type(),
                        request.network(),
                        request.period(),
                        request.id(),
                        request.changeId(),
                        detail,
                        request.stamp());
    }
}
