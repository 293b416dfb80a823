package io.bookgate.controller.http.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.http.cluster.Outbox;
import io.bookgate.controller.http.server.Call;
import io.bookgate.controller.http.server.HttpProblem;
import io.bookgate.controller.http.server.Reply;
import io.bookgate.controller.http.server.ReplyJson;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.query.GateReader;
import io.bookgate.controller.query.PeriodOrder;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.ControlsChoice;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.StayWeeks;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads, changes and deletes a network, and shows its controls. */
final class NetworkRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkRoutes.class);

    private static final int MOST_NAMED = 20;

    private final GateReader gate;
    private final Outbox outbox;

    NetworkRoutes(GateReader gate, Outbox outbox) {
        this.gate = gate;
        this.outbox = outbox;
    }

    static NetworkSnapshot snapshot(GateReader gate, Call call) {
        return gate.network(call.network()).orElseThrow(() -> HttpProblem.noSuchNetwork(call.network()));
    }

    Reply get(Call call) {
        return Reply.json(NetworkFile.toJson(snapshot(gate, call).network()));
    }

    Reply put(Call call) {
        Network network = NetworkFile.parse(call.body(), "The body");
        if (!network.id().equals(call.network())) {
            throw new InputException("id is " + Names.quote(network.id()) + ", but the route says "
                    + Names.quote(call.network()) + ". Make them the same.");
        }
        gate.network(network.id()).ifPresent(old -> keepWhatIsBooked(old.model(), new NetworkModel(network)));
        byte[] json = NetworkFile.toJson(network);
        outbox.apply(Input.NETWORK, network.id(), Scope.NETWORK, json);
        LOG.info("Network {} was published by {}.", network.id(), call.caller().quoted());
        return Reply.json(json);
    }

    private void keepWhatIsBooked(NetworkModel old, NetworkModel next) {
        if (old.network().stays() != null) {
            // The classes of stays come and go with a room type's rate, and what was sold in them stays on the books.
            refuseIfStayed(
                    old.network(),
                    id -> next.network().stays() == null || next.resourceNumber(id) < 0,
                    "it cannot be removed. Set stopSale on its nights, and move or cancel those stays first.");
            return;
        }
        boolean sameKind = old.dimensions() == next.dimensions();
        List<String> classes = old.network().classes().stream()
                .map(BookingClass::id)
                .filter(id -> !sameKind || next.classNumber(id) < 0)
                .toList();
        List<String> resources = old.network().resources().stream()
                .map(Resource::id)
                .filter(id -> next.resourceNumber(id) < 0)
                .toList();
        String change = sameKind ? "removed" : "changed between units and cargo";
        refuseIfBooked(
                old.network().id(),
                classes,
                resources,
                "it cannot be " + change
                        + ". To stop selling a class, set its manual limit to 0. Change it once its periods have closed.");
        refuseIfBooked(
                old.network().id(),
                old.network().classes().stream()
                        .filter(sold -> next.classNumber(sold.id()) >= 0
                                && !routes(next.bookingClass(next.classNumber(sold.id())))
                                        .containsAll(routes(sold)))
                        .map(BookingClass::id)
                        .toList(),
                List.of(),
                "it must keep its routes. Add a class for the new route, and set this one's manual limit to 0.");
        keepBookedPeriods(old, next);
    }

    private void keepBookedPeriods(NetworkModel old, NetworkModel next) {
        String network = old.network().id();
        List<String> dropped = gate.openPeriods(network).orElse(List.of()).stream()
                .filter(period -> !next.timetable().of(period).exists()
                        && old.timetable().of(period).exists())
                .filter(period -> PeriodRoutes.sale(gate, network, period).period().tallies().values().stream()
                        .anyMatch(tally -> tally.sold() > 0))
                .sorted(PeriodOrder::compare)
                .toList();
        if (!dropped.isEmpty()) {
            throw new HttpProblem(
                    409,
                    "The schedule would drop "
                            + String.join(", ", dropped.subList(0, Math.min(MOST_NAMED, dropped.size())))
                            + (dropped.size() > MOST_NAMED ? " and " + (dropped.size() - MOST_NAMED) + " more" : "")
                            + ", with live bookings. Set stopSale there, and move or cancel them first.");
        }
    }

    private static Set<Set<String>> routes(BookingClass sold) {
        return sold.routes().stream().map(Set::copyOf).collect(Collectors.toSet());
    }

    Reply delete(Call call) {
        Network network = snapshot(gate, call).network();
        if (!call.flag("force") && network.stays() != null) {
            refuseIfStayed(network, id -> true, "the network is kept. Add ?force=true to delete its stays too.");
        } else if (!call.flag("force")) {
            refuseIfBooked(
                    network.id(),
                    network.classes().stream().map(BookingClass::id).toList(),
                    List.of(),
                    "the network is kept. Close its periods first, or add ?force=true to delete the bookings too.");
        }
        outbox.apply(Input.NETWORK, network.id(), Scope.NETWORK, null);
        LOG.info("Network {} was deleted by {}.", network.id(), call.caller().quoted());
        return Reply.NO_CONTENT;
    }

    private void refuseIfStayed(Network network, Predicate<String> goes, String remedy) {
        for (String period : gate.openPeriods(network.id()).orElse(List.of())) {
            PeriodRoutes.sale(gate, network.id(), period).period().loads().forEach((id, load) -> {
                if (!load.isEmpty() && goes.test(id)) {
                    throw new HttpProblem(
                            409,
                            "Room type " + Names.quote(StayWeeks.roomType(id)) + " has stays in the seven nights to "
                                    + period + ", so " + remedy);
                }
            });
        }
    }

    /** A booking is live while it is on the books of an open period. */
    private void refuseIfBooked(String network, List<String> classes, List<String> resources, String remedy) {
        if (classes.isEmpty() && resources.isEmpty()) {
            return;
        }
        for (String period : gate.openPeriods(network).orElse(List.of())) {
            Optional<String> booked = gate.period(network, period)
                    .flatMap(sale -> Stream.concat(
                                    classes.stream()
                                            .filter(id -> sale.period()
                                                            .tally(period, id)
                                                            .sold()
                                                    > 0)
                                            .map(id -> "Class " + Names.quote(id)),
                                    resources.stream()
                                            .filter(id -> !sale.period()
                                                    .load(period, id)
                                                    .isEmpty())
                                            .map(id -> "Resource " + Names.quote(id)))
                            .findFirst());
            if (booked.isPresent()) {
                throw new HttpProblem(409, booked.get() + " has live bookings in period " + period + ", so " + remedy);
            }
        }
    }

    /** The controls of the network, or those that one period sells under, with manual limits laid over them. */
    Reply limits(Call call) {
        NetworkSnapshot snapshot = snapshot(gate, call);
        Optional<String> period = call.periodParameter("period");
        Controls controls = period.isPresent()
                ? snapshot.rulebook().controlsFor(period.get())
                : new ControlsChoice(snapshot.controls(), snapshot.overrides().get(Scope.NETWORK), null)
                        .at(Scope.NETWORK);
        if (controls == null) {
            controls = Controls.of(call.network(), 0, Policy.FCFS, Restrictions.FCFS);
        }
        ObjectNode answer = ReplyJson.parse(Records.write(controls));
        OverrideRoutes.manualLimits(snapshot, period.orElse(null)).forEach((id, limit) -> {
            answer.withObjectProperty("limits").put(id, limit);
            answer.withObjectProperty("manual").put(id, limit);
        });
        return Reply.json(answer);
    }
}
