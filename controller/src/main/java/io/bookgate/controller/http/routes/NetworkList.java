package io.bookgate.controller.http.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.controller.http.cluster.Peers;
import io.bookgate.controller.http.server.Call;
import io.bookgate.controller.http.server.Handler;
import io.bookgate.controller.http.server.Reply;
import io.bookgate.controller.http.server.ReplyJson;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Network;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.state.HostInfo;

/** Lists the networks of all instances, by asking each for its own. */
final class NetworkList implements Handler {
    private final GateReader gate;
    private final Peers peers;
    private final int partitions;

    NetworkList(GateReader gate, Peers peers, int partitions) {
        this.gate = gate;
        this.peers = peers;
        this.partitions = partitions;
    }

    @Override
    public CompletableFuture<Reply> answer(Call call) {
        peers.refuseStrangers(call);
        JsonNode own = own();
        if (call.forwardedFor() != null) {
            return CompletableFuture.completedFuture(Reply.json(own));
        }
        List<CompletableFuture<JsonNode>> shares = new ArrayList<>(List.of(CompletableFuture.completedFuture(own)));
        if (own.path("partitions").size() < partitions) {
            for (HostInfo instance : gate.instances()) {
                shares.add(peers.forward(instance, call)
                        .handle((reply, failure) -> failure == null && reply.status() == 200
                                ? ReplyJson.parse(reply.body())
                                : ReplyJson.object()));
            }
        }
        return CompletableFuture.allOf(shares.toArray(CompletableFuture<?>[]::new))
                .thenApply(done ->
                        merge(shares.stream().map(CompletableFuture::join).toList()));
    }

    /** This instance's networks, and the partitions that they are all the networks of. */
    private JsonNode own() {
        ObjectNode share = ReplyJson.object();
        ArrayNode networks = share.putArray("networks");
        try {
            List<Integer> served = gate.localPartitions();
            for (String id : gate.localNetworks()) {
                gate.network(id).ifPresent(snapshot -> networks.add(summary(snapshot.network())));
            }
            served.forEach(share.putArray("partitions")::add);
        } catch (StateUnavailableException e) {
            share.putArray("partitions");
        }
        return share;
    }

    private JsonNode summary(Network network) {
        return ReplyJson.object()
                .put("id", network.id())
                .put("policy", network.policy().word())
                .put("resources", network.resources().size())
                .put("classes", network.classes().size())
                .put(
                        "openPeriods",
                        gate.openPeriods(network.id()).map(List::size).orElse(0));
    }

    private Reply merge(List<JsonNode> shares) {
        Map<String, JsonNode> networks = new TreeMap<>();
        Set<Integer> heardFrom = new HashSet<>();
        for (JsonNode share : shares) {
            share.path("networks")
                    .forEach(network -> networks.put(network.path("id").asText(), network));
            share.path("partitions").forEach(partition -> heardFrom.add(partition.asInt()));
        }
        ObjectNode answer = ReplyJson.object();
        answer.putArray("networks").addAll(networks.values());
        return Reply.json(answer.put("complete", heardFrom.size() == partitions));
    }
}
