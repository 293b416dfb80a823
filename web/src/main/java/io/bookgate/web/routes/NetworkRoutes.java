package io.bookgate.web.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.controller.query.GateReader;
import io.bookgate.inventory.gate.NetworkChange;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.ClockChanges;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads, changes and deletes a network, and shows its controls. */
final class NetworkRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkRoutes.class);

    private final GateReader gate;
    private final Outbox outbox;
    private final Turns turns;
    private final Clock clock;

    NetworkRoutes(GateReader gate, Outbox outbox, Turns turns, Clock clock) {
        this.gate = gate;
        this.outbox = outbox;
        this.turns = turns;
        this.clock = clock;
    }

    static Reply get(Call call, BooksReader books) {
        return show(books.snapshot().network());
    }

    private static Reply show(Network network) {
        return Reply.json(NetworkFile.toJson(network)).with("ETag", Tags.of(network));
    }

    Reply put(Call call, BooksReader books) {
        Network network = NetworkFile.parse(call.body(), "The body");
        if (!network.id().equals(call.network())) {
            throw new InputException("id is " + Names.quote(network.id()) + ", but the route says "
                    + Names.quote(call.network()) + ". Make them the same.");
        }
        ClockChanges.check(network, clock.instant());
        NetworkModel next = new NetworkModel(network);
        return turns.inTurn(call, () -> {
            Optional<? extends NetworkView> old = gate.network(network.id());
            call.requireMatch(old.map(known -> Tags.of(known.network())).orElse(Tags.NONE), old.isPresent());
            old.flatMap(known -> change(books, known).obstacleTo(next)).ifPresent(NetworkRoutes::conflict);
            outbox.applyNetwork(network.id(), NetworkFile.toJson(network));
            // The gate checks again, and a booking may have come in between.
            NetworkView now = books.snapshot();
            if (!now.network().equals(network)) {
                conflict(
                        change(books, now)
                                .obstacleTo(next)
                                .orElse(
                                        "The network or its bookings changed meanwhile. Read it again, and send the change again."));
            }
            LOG.info(
                    "Network {} was published by {}.",
                    network.id(),
                    call.caller().quoted());
            return show(network);
        });
    }

    Reply delete(Call call, BooksReader books) {
        return turns.inTurn(call, () -> {
            NetworkView old = books.snapshot();
            call.requireMatch(Tags.of(old.network()), true);
            if (!call.flag("force")) {
                change(books, old)
                        .obstacleToDeletion()
                        .ifPresent(booked -> conflict(
                                booked + ", so the network is kept. Add ?force=true to delete its bookings too."));
            }
            outbox.applyNetwork(call.network(), null);
            LOG.info(
                    "Network {} was deleted by {}.",
                    call.network(),
                    call.caller().quoted());
            return Reply.NO_CONTENT;
        });
    }

    private static NetworkChange change(BooksReader books, NetworkView old) {
        Map<String, Ledger> read = new HashMap<>();
        return new NetworkChange(
                old.model(),
                books.openPeriods(),
                period -> read.computeIfAbsent(
                        period, unread -> books.period(period).period()));
    }

    private static void conflict(String detail) {
        throw new HttpProblem(409, detail);
    }

    /** The controls of the network, or those that one period sells under, with manual limits laid over them. */
    static Reply limits(Call call, BooksReader books) {
        NetworkView snapshot = books.snapshot();
        String period = call.periodParameter("period").orElse(null);
        ObjectNode answer = ReplyJson.parse(Records.write(snapshot.controlsOf(period)));
        snapshot.manualLimits(period).forEach((id, limit) -> {
            answer.withObjectProperty("limits").put(id, limit);
            answer.withObjectProperty("manual").put(id, limit);
        });
        return Reply.json(answer);
    }
}
