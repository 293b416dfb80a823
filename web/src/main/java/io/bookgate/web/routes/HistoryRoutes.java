package io.bookgate.web.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.client.Exchange;
import io.bookgate.controller.gate.state.Refusals;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.cluster.RecentRecords;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network's latest decisions and limits, for people to look at. Whoever needs every one reads the topics. */
final class HistoryRoutes {
    private static final RecentRecords.Source DECISIONS =
            new RecentRecords.Source(Topics::decisions, 10_000, 50, HistoryRoutes::decision);
    private static final RecentRecords.Source LIMITS =
            new RecentRecords.Source(Topics::limits, 5_000, 100, HistoryRoutes::version);

    private final RecentRecords recent;

    /** Leaves out the bid prices, which may take megabytes. */
    record Version(
            long version, int aggregates, @Nullable Double expectedRevenue, Map<String, @Nullable Integer> limits) {}

    record Refused(List<ObjectNode> refusals, boolean complete) {}

    HistoryRoutes(RecentRecords recent) {
        this.recent = recent;
    }

    Reply decisions(Call call, BooksReader books) {
        List<ObjectNode> newestFirst = new ArrayList<>(latest(DECISIONS, books));
        newestFirst.removeIf(decision -> Exchange.isProbe(
                decision.path("period").asText(), decision.path("id").asText()));
        Collections.reverse(newestFirst);
        return Reply.json(Map.of("decisions", newestFirst));
    }

    /** A period's refused requests. They come from the gate's stored answers, so they are kept as long as those. */
    static Reply refusals(Call call, GateBooks books) {
        Refusals found = books.refusals(call.period());
        return Reply.json(new Refused(BookingRoutes.describe(call.network(), found.refused()), found.complete()));
    }

    Reply limits(Call call, BooksReader books) {
        return Reply.json(Map.of("history", latest(LIMITS, books)));
    }

    private List<ObjectNode> latest(RecentRecords.Source source, BooksReader books) {
        return recent.latest(source, books.snapshot().network().id());
    }

    private static ObjectNode decision(byte[] record) {
        return ReplyJson.parse(Records.write(Records.readDecision(record)));
    }

    private static ObjectNode version(byte[] record) {
        Controls controls = Records.readControls(record);
        return ReplyJson.parse(ReplyJson.bytes(new Version(
                controls.version(),
                controls.aggregates(),
                controls.expectedRevenue(),
                controls.restrictions().limits())));
    }
}
