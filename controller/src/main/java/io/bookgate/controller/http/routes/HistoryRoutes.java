package io.bookgate.controller.http.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.http.cluster.RecentRecords;
import io.bookgate.controller.http.server.Call;
import io.bookgate.controller.http.server.Reply;
import io.bookgate.controller.http.server.ReplyJson;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import java.util.List;

/** A network's latest decisions and limits, for people to look at. Whoever needs every one reads the topics. */
final class HistoryRoutes {
    private static final RecentRecords.Source DECISIONS =
            new RecentRecords.Source(Topics::decisions, 10_000, 50, HistoryRoutes::decision);
    private static final RecentRecords.Source LIMITS =
            new RecentRecords.Source(Topics::limits, 5_000, 100, HistoryRoutes::version);

    private final GateReader gate;
    private final RecentRecords recent;

    HistoryRoutes(GateReader gate, RecentRecords recent) {
        this.gate = gate;
        this.recent = recent;
    }

    Reply decisions(Call call) {
        ObjectNode answer = ReplyJson.object();
        ArrayNode newestFirst = answer.putArray("decisions");
        latest(DECISIONS, call).forEach(decision -> newestFirst.insert(0, decision));
        return Reply.json(answer);
    }

    Reply limits(Call call) {
        ObjectNode answer = ReplyJson.object();
        answer.putArray("history").addAll(latest(LIMITS, call));
        return Reply.json(answer);
    }

    private List<ObjectNode> latest(RecentRecords.Source source, Call call) {
        return recent.latest(
                source, NetworkRoutes.snapshot(gate, call).network().id());
    }

    private static ObjectNode decision(byte[] record) {
        return ReplyJson.parse(Records.write(Records.readDecision(record)));
    }

    /** Leaves out the bid prices, which may take megabytes. */
    private static ObjectNode version(byte[] record) {
        Controls controls = Records.readControls(record);
        ObjectNode version = ReplyJson.object()
                .put("version", controls.version())
                .put("aggregates", controls.aggregates())
                .put("expectedRevenue", controls.expectedRevenue());
        ObjectNode limits = version.putObject("limits");
        controls.restrictions().limits().forEach((id, limit) -> limits.put(id, limit));
        return version;
    }
}
