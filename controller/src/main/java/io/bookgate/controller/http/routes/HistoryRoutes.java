package io.bookgate.controller.http.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.http.cluster.RecentRecords;
import io.bookgate.controller.http.server.Call;
import io.bookgate.controller.http.server.Reply;
import io.bookgate.controller.http.server.ReplyJson;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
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

    private final GateReader gate;
    private final RecentRecords recent;

    /** Leaves out the bid prices, which may take megabytes. */
    record Version(
            long version, int aggregates, @Nullable Double expectedRevenue, Map<String, @Nullable Integer> limits) {}

    HistoryRoutes(GateReader gate, RecentRecords recent) {
        this.gate = gate;
        this.recent = recent;
    }

    Reply decisions(Call call) {
        List<ObjectNode> newestFirst = new ArrayList<>(latest(DECISIONS, call));
        Collections.reverse(newestFirst);
        return Reply.json(Map.of("decisions", newestFirst));
    }

    Reply limits(Call call) {
        return Reply.json(Map.of("history", latest(LIMITS, call)));
    }

    private List<ObjectNode> latest(RecentRecords.Source source, Call call) {
        return recent.latest(
                source, NetworkRoutes.snapshot(gate, call).network().id());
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
