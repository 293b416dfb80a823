package io.bookgate.controller.http.routes;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.http.cluster.Outbox;
import io.bookgate.controller.http.server.Call;
import io.bookgate.controller.http.server.HttpProblem;
import io.bookgate.controller.http.server.Reply;
import io.bookgate.controller.http.server.ReplyJson;
import io.bookgate.controller.query.AvailabilityMemo;
import io.bookgate.controller.query.GateReader;
import io.bookgate.controller.query.PeriodOrder;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A network's periods: their list, their books, what they can still sell, and their demand. */
final class PeriodRoutes {
    private static final int USUAL_PAGE = 100;
    private static final int LONGEST_PAGE = 1_000;
    /** A page ends early once it has read this many counters. */
    private static final int PAGE_COUNTERS = 100_000;

    private final GateReader gate;
    private final Outbox outbox;
    private final AvailabilityMemo memo = new AvailabilityMemo();

    record Page(
            List<PeriodReport.Summary> periods, @Nullable String next) {}

    PeriodRoutes(GateReader gate, Outbox outbox) {
        this.gate = gate;
        this.outbox = outbox;
    }

    static GateReader.Sale sale(GateReader gate, Call call) {
        GateReader.Sale sale =
                gate.period(call.network(), call.period()).orElseThrow(() -> HttpProblem.noSuchNetwork(call.network()));
        if (sale.period().status() == PeriodStatus.UNOPENED && PeriodIds.isFalseDate(call.period())) {
            throw new InputException(
                    "period is " + Names.quote(call.period()) + ". There is no such date or time. Correct it.");
        }
        return sale;
    }

    Reply get(Call call) {
        return Reply.json(new PeriodReport(sale(gate, call)).detail(Instant.now()));
    }

    Reply availability(Call call) {
        GateReader.Sale sale = sale(gate, call);
        Instant now = Instant.now();
        Stamp stamp = call.query().isEmpty() ? Stamp.NONE : stamp(call);
        Supplier<byte[]> answer = () -> ReplyJson.bytes(new PeriodReport(sale).availability(stamp, now));
        if (!stamp.equals(Stamp.NONE)) {
            return Reply.json(answer.get());
        }
        String period = sale.period().period();
        // Only bid prices change with time, and then an answer serves for a second.
        Controls controls = sale.snapshot().rulebook().controlsFor(period);
        long moment = controls == null || controls.restrictions().bidPrices() == null ? 0 : now.getEpochSecond();
        if (sale.snapshot().rulebook().isOverdue(period, now)) {
            moment = -1;
        }
        return Reply.json(memo.get(call.network() + "/" + period, sale.snapshot(), sale.period(), moment, answer));
    }

    private static Stamp stamp(Call call) {
        return new Stamp(
                call.parameter("at", Instant::parse, "a time such as 2027-03-01T09:00:00Z")
                        .orElse(null),
                call.parameter("daysBefore", Double::valueOf, "a number").orElse(null),
                null);
    }

    Reply list(Call call) {
        int limit = call.parameter("limit", PeriodRoutes::pageLength, "a number from 1 to " + LONGEST_PAGE)
                .orElse(USUAL_PAGE);
        NavigableSet<String> ids = ids(call);
        List<PeriodReport.Summary> page = new ArrayList<>();
        String last = null;
        int counters = 0;
        while (!ids.isEmpty() && page.size() < limit && counters < PAGE_COUNTERS) {
            last = requireNonNull(ids.pollFirst());
            GateReader.Sale sale =
                    gate.period(call.network(), last).orElseThrow(() -> HttpProblem.noSuchNetwork(call.network()));
            counters += sale.period().tallies().size() + sale.snapshot().model().resources();
            page.add(new PeriodReport(sale).summary());
        }
        return Reply.json(new Page(page, ids.isEmpty() ? null : last));
    }

    private NavigableSet<String> ids(Call call) {
        String network = NetworkRoutes.snapshot(gate, call).network().id();
        String status = call.choice("status", "all", "open", "closed");
        TreeSet<String> ids = new TreeSet<>(PeriodOrder::compare);
        if (!status.equals("closed")) {
            gate.openPeriods(network).ifPresent(ids::addAll);
        }
        if (!status.equals("open")) {
            gate.closedPeriods(network).ifPresent(ids::addAll);
        }
        NavigableSet<String> ordered = call.choice("order", "asc", "desc").equals("asc") ? ids : ids.descendingSet();
        return call.periodParameter("after")
                .flatMap(id -> gate.period(network, id))
                .map(sale -> ordered.tailSet(sale.period().period(), false))
                .orElse(ordered);
    }

    private static int pageLength(String text) {
        int length = Integer.parseInt(text);
        if (length < 1 || length > LONGEST_PAGE) {
            throw new IllegalArgumentException();
        }
        return length;
    }

    Reply putDemand(Call call) {
        GateReader.Sale sale = sale(gate, call);
        NetworkModel model = sale.snapshot().model();
        Aggregate aggregate = Aggregate.of(call.network(), sale.period().period(), Map.of())
                .over(Bodies.readAggregate(call.body(), call.network(), call.period()));
        KnownNames.classes(model, "demand", aggregate.demand().keySet());
        KnownNames.classes(model, "booked", aggregate.booked().keySet());
        KnownNames.classes(model, "cancelled", aggregate.cancelled().keySet());
        KnownNames.classes(model, "shown", aggregate.shown().keySet());
        KnownNames.classes(model, "censored", aggregate.censored());
        KnownNames.classes(model, "detail", aggregate.detail().keySet());
        byte[] json = Records.write(aggregate);
        outbox.publishDemand(call.network(), json);
        return Reply.json(json);
    }
}
