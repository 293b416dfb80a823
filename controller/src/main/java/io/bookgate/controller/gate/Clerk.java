package io.bookgate.controller.gate;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.stream.AggregateBytes;
import io.bookgate.controller.stream.Inbound;
import io.bookgate.controller.stream.Port;
import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.rule.Aggregates;
import io.bookgate.optimizer.rule.Booking;
import io.bookgate.optimizer.rule.DecisionRule;
import io.bookgate.optimizer.rule.PeriodStatus;
import io.bookgate.optimizer.rule.Ruling;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the rule decide a request, records the ruling, and sends the decision with any aggregates that are due. */
final class Clerk {
    private static final Logger LOG = LoggerFactory.getLogger(Clerk.class);
    private static final Stamp BY_CLOCK = new Stamp(null, null, "closeAfter");
    /** Bounds a booking's stored entry and its decision, which both name every resource that holds it. */
    private static final int ROUTE_CHARACTERS = 140_000;

    private final Shard shard;
    private final Port port;
    private final ClosingClock clock;
    private final Retention retention;
    private final String decisions;

    Clerk(Shard shard, Port port, ClosingClock clock, Retention retention) {
        this.shard = shard;
        this.port = port;
        this.clock = clock;
        this.retention = retention;
        decisions = port.layout().topics().decisions();
    }

    void serve(Request request, Inbound record) {
        long writtenAt = record.origin().writtenAt();
        answer(request, writtenAt, record.headers(), writtenAt);
    }

    void closeByClock(String network, String period) {
        answer(new Request.Close(network, period, false, BY_CLOCK), port.now(), new RecordHeaders(), -1);
    }

    /** Enters a published decision that the store has lost, and sends nothing. Without its network it is passed over. */
    void restore(Decision decision, long decidedAt) {
        Shelf shelf = shard.shelves().get(decision.network());
        if (shelf != null) {
            StoredLedger ledger = shard.ledger(shelf);
            apply(
                    DecisionRule.restore(shelf.rulebook(), ledger, decision, Instant.ofEpochMilli(decidedAt)),
                    shelf,
                    ledger);
        }
    }

    private void answer(Request request, long received, Headers headers, long sentAt) {
        Shelf shelf = shard.shelves().get(request.network());
        Request judged = shelf == null ? request : bounded(request, shelf.model());
        if (shelf == null || judged instanceof Request.Invalid) {
            send(DecisionRule.withoutNetwork(judged), shelf, headers, sentAt);
            return;
        }
        StoredLedger ledger = shard.ledger(shelf);
        Ruling ruling = DecisionRule.decide(shelf.rulebook(), ledger, judged, Instant.ofEpochMilli(received));
        report(ruling, shelf, ledger);
        apply(ruling, shelf, ledger);
        if (shelf.network().closeAfter() != null && isTakenWhileOverdue(ruling.decision(), shelf)) {
            clock.postpone(request.network(), port.now());
        }
        send(ruling.decision(), shelf, headers, sentAt);
        for (String period : ruling.aggregatesDue()) {
            if (ledger.status(period) != PeriodStatus.FREED) {
                Aggregate aggregate = Aggregates.of(shelf.network(), ledger, period);
                // A stray cancellation opens a period too, and only the seller can say that one was on sale in vain.
                if (!request.stamp().equals(BY_CLOCK)
                        || aggregate.demand().values().stream().anyMatch(units -> units > 0)) {
                    send(aggregate);
                }
            }
        }
    }

    private boolean isTakenWhileOverdue(Decision decision, Shelf shelf) {
        if (decision.repeat()
                || decision.reason() == Reason.PERIOD_CLOSED
                || !decision.type().equals("book")) {
            return false;
        }
        Instant now = Instant.ofEpochMilli(port.now());
        boolean overdue = shelf.rulebook().isOverdue(decision.period(), now);
        for (Decision.Routed routed : decision.parts()) {
            overdue |= shelf.rulebook().isOverdue(routed.part().period(), now);
        }
        return overdue;
    }

    private void apply(Ruling ruling, Shelf shelf, StoredLedger ledger) {
        ruling.applyTo(ledger);
        ledger.takeTransitions((period, status) -> {
            if (status == PeriodStatus.OPEN) {
                clock.review(shelf.network().id());
            } else {
                retention.closed(shelf, period, port.now());
            }
        });
    }

    /** What the metrics need besides the decision, taken before the ruling changes the ledger. */
    private void report(Ruling ruling, Shelf shelf, StoredLedger ledger) {
        Decision decision = ruling.decision();
        if (decision.repeat() || decision.outcome() == Outcome.REJECTED) {
            return;
        }
        String period = ruling.period();
        if (decision.outcome() == Outcome.CLOSED) {
            PeriodView counters = PeriodView.copy(ledger, shelf.network(), period);
            shard.onCommit(events -> events.closed(shelf.rulebook(), counters, period));
        } else if (decision.changeId() != null) {
            Booking booking = requireNonNull(ledger.booking(period, requireNonNull(decision.id())));
            Part was = booking.holds().get(0).part();
            Part now = decision.parts().get(0).part();
            shard.onCommit(events -> events.amended(shelf.model(), was, now));
        }
    }

    private void send(Decision decision, @Nullable Shelf shelf, Headers headers, long sentAt) {
        port.send(decisions, decision.network(), Records.write(decision), headers);
        shard.decided(decision, shelf == null ? null : shelf.model(), sentAt);
    }

    private void send(Aggregate aggregate) {
        byte[] json = AggregateBytes.within(port.layout().recordBytes(), aggregate);
        String topic = port.layout().topics().demand();
        if (json == null) {
            LOG.error(
                    "The demand of {} in {} does not fit a record, and is not learned from. Raise max.message.bytes on {}.",
                    aggregate.network(),
                    aggregate.period(),
                    topic);
        } else {
            port.send(topic, aggregate.network(), json);
        }
    }

    /** One part always fits a record. Many parts on routes of hundreds of long-named resources may not. */
    private static Request bounded(Request request, Model model) {
        if (!(request instanceof Request.Book book) || book.parts().size() == 1) {
            return request;
        }
        long characters = 0;
        for (Part part : book.parts()) {
            int c = model.classNumber(part.classId());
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
                        book.type(), book.network(), book.period(), book.id(), null, detail, book.stamp());
    }
}
