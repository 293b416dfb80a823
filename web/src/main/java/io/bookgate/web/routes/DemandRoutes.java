package io.bookgate.web.routes;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.steering.KnownNames;
import io.bookgate.controller.updater.EarlyDemand;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.util.Map;

/** Takes a period's demand, for the updater to learn from. It has no ETag, so an If-Match with a tag always fails. */
final class DemandRoutes {
    private final Outbox outbox;
    private final Clock clock;

    DemandRoutes(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    Reply put(Call call, BooksReader books) {
        call.requireMatch(Tags.NONE, true);
        Sale sale = books.checkedPeriod(call.period());
        NetworkModel model = sale.snapshot().model();
        Aggregate given = Bodies.readAggregate(call.body(), call.network(), call.period());
        if (given.withdrawn()) {
            throw new InputException("withdrawn is given. Use DELETE on this route to withdraw a period's figures.");
        }
        PeriodStatus status = sale.period().status();
        boolean ahead = !status.closed()
                && EarlyDemand.isAhead(model.timetable().of(call.period()).date(), clock.instant());
        if (ahead && (status == PeriodStatus.OPEN || model.timetable().lists(call.period()))) {
            throw new HttpProblem(409, EarlyDemand.refusal(call.period()));
        }
        Aggregate aggregate =
                Aggregate.of(call.network(), sale.period().period(), Map.of()).over(given);
        KnownNames.check(model, aggregate);
        byte[] json = Records.write(aggregate);
        outbox.publishDemand(call.network(), json);
        return Reply.json(json);
    }

    Reply withdraw(Call call, BooksReader books) {
        call.requireMatch(Tags.NONE, true);
        String period = books.checkedPeriod(call.period()).period().period();
        outbox.publishDemand(call.network(), Records.write(Aggregate.withdrawal(call.network(), period)));
        return Reply.NO_CONTENT;
    }
}
