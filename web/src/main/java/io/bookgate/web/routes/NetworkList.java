package io.bookgate.web.routes;

import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Network;
import io.bookgate.web.cluster.Peers;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.util.ArrayList;
import java.util.Collection;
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

    record Summary(String id, String policy, int resources, int classes, int openPeriods) {}

    /** One instance's networks, and the partitions for which that list is complete. */
    record Share(List<Summary> networks, List<Integer> partitions) {}

    record Listing(Collection<Summary> networks, boolean complete) {}

    NetworkList(GateReader gate, Peers peers, int partitions) {
        this.gate = gate;
        this.peers = peers;
        this.partitions = partitions;
    }

    @Override
    public CompletableFuture<Reply> answer(Call call) {
        peers.refuseStrangers(call);
        Share own = own();
        if (call.forwardedFor() != null) {
            return CompletableFuture.completedFuture(Reply.json(own));
        }
        List<CompletableFuture<Share>> shares = new ArrayList<>(List.of(CompletableFuture.completedFuture(own)));
        if (own.partitions().size() < partitions) {
            for (HostInfo instance : gate.instances()) {
                shares.add(peers.forward(instance, call)
                        .handle((reply, failure) -> failure == null && reply.status() == 200
                                ? ReplyJson.parse(reply.body(), Share.class)
                                : new Share(List.of(), List.of())));
            }
        }
        return CompletableFuture.allOf(shares.toArray(CompletableFuture<?>[]::new))
                .thenApply(done ->
                        merge(shares.stream().map(CompletableFuture::join).toList()));
    }

    private Share own() {
        List<Summary> networks = new ArrayList<>();
        try {
            List<Integer> served = gate.localPartitions();
            for (String id : gate.localNetworks()) {
                gate.network(id).ifPresent(snapshot -> networks.add(summary(snapshot.network())));
            }
            return new Share(networks, served);
        } catch (StateUnavailableException e) {
            return new Share(networks, List.of());
        }
    }

    private Summary summary(Network network) {
        int open = gate.openPeriods(network.id()).map(List::size).orElse(0);
        return new Summary(
                network.id(),
                network.policy().word(),
                network.resources().size(),
                network.classes().size(),
                open);
    }

    private Reply merge(List<Share> shares) {
        Map<String, Summary> networks = new TreeMap<>();
        Set<Integer> heardFrom = new HashSet<>();
        for (Share share : shares) {
            share.networks().forEach(network -> networks.put(network.id(), network));
            heardFrom.addAll(share.partitions());
        }
        return Reply.json(new Listing(networks.values(), heardFrom.size() == partitions));
    }
}
