package io.bookgate.inventory.rule;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.Aggregates;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The rule with a ledger, for tests that read like a day at the counter. */
final class Shop {
    static final String DAY = "2027-03-14";
    static final Instant NOW = Instant.parse("2027-03-04T10:00:00Z");

    final MemoryLedger ledger = new MemoryLedger();
    final List<Controls> controls = new ArrayList<>();
    final List<Overrides> overrides = new ArrayList<>();
    final List<Aggregate> aggregates = new ArrayList<>();
    Network network;
    int mostOpen = 10;

    Shop(Network network) {
        this.network = network;
    }

    /** Two legs of this capacity, a dear and a cheap class on the first, and a through fare on both. */
    static Shop airline(int capacity, int ceiling) {
        return new Shop(Network.builder("coast")
                .horizonDays(30)
                .resources(List.of(Resource.of("out", capacity, 0, ceiling), Resource.of("on", capacity, 0, ceiling)))
                .classes(List.of(
                        BookingClass.of("flex", 200, "out"),
                        BookingClass.of("saver", 50, "out"),
                        BookingClass.of("through", 120, "out", "on")))
                .build());
    }

    Shop under(Restrictions restrictions) {
        controls.add(Controls.of(network.id(), controls.size() + 1, Policy.MSG, restrictions));
        return this;
    }

    Shop limited(Map<String, Integer> limits) {
        return under(Restrictions.ofLimits(limits));
    }

    Rulebook rules() {
        return new Rulebook(new NetworkModel(network), controls, overrides, mostOpen);
    }

    Decision send(Request request) {
        Ruling ruling = DecisionRule.decide(rules(), ledger, request, NOW);
        ruling.applyTo(ledger);
        ruling.aggregatesDue()
                .forEach(period -> aggregates.add(Aggregates.of(new NetworkModel(network), ledger, period)));
        return ruling.decision();
    }

    Decision book(String id, String classId, int quantity) {
        return book(id, Stamp.NONE, Part.of(DAY, classId, quantity));
    }

    Decision book(String id, Stamp stamp, Part... parts) {
        return send(new Request.Book(network.id(), parts[0].period(), id, List.of(parts), false, stamp));
    }

    Decision cancel(String id) {
        return send(new Request.Cancel(network.id(), DAY, id, Stamp.NONE));
    }

    Decision amend(String id, String changeId, String classId, Integer quantity) {
        Request.Change change = new Request.Change(classId, quantity, null, null, null, List.of(), false);
        return send(new Request.Amend(network.id(), DAY, id, changeId, change, Stamp.NONE));
    }

    Decision close() {
        return send(Request.Close.of(network.id(), DAY));
    }

    double load(String resource) {
        return ledger.load(DAY, resource).weight();
    }

    int available(String classId) {
        return Availability.of(rules(), ledger, DAY, Stamp.NONE, NOW)
                .of(new NetworkModel(network).classNumber(classId));
    }
}
