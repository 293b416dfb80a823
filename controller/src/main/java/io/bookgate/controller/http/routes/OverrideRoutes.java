package io.bookgate.controller.http.routes;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.http.cluster.Outbox;
import io.bookgate.controller.http.server.Call;
import io.bookgate.controller.http.server.HttpProblem;
import io.bookgate.controller.http.server.Reply;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.query.GateReader;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Basis;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Overrides for one period and, on the routes without a period, manual limits for a whole network. */
final class OverrideRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(OverrideRoutes.class);

    private final GateReader gate;
    private final Outbox outbox;

    OverrideRoutes(GateReader gate, Outbox outbox) {
        this.gate = gate;
        this.outbox = outbox;
    }

    /** The network's manual limits, and over them the period's. */
    static Map<String, @Nullable Integer> manualLimits(NetworkSnapshot snapshot, @Nullable String period) {
        Overrides own = period == null ? null : snapshot.rulebook().overridesFor(period);
        Map<String, @Nullable Integer> limits = new TreeMap<>(
                Basis.of(snapshot.overrides().get(Scope.NETWORK), own).limits());
        limits.keySet().removeIf(id -> snapshot.model().classNumber(id) < 0);
        return limits;
    }

    Reply get(Call call) {
        Scope scope = scope(call);
        Overrides none = new Overrides(call.network(), scope.period(), Map.of(), Map.of(), null, null);
        return show(NetworkRoutes.snapshot(gate, call).overrides().getOrDefault(scope, none));
    }

    /** The spelling under which the period has overrides already, or else the one under which it has its books. */
    private Scope scope(Call call) {
        String period = call.periodIfAny();
        if (period == null) {
            return Scope.NETWORK;
        }
        Overrides standing = NetworkRoutes.snapshot(gate, call).rulebook().overridesFor(period);
        return standing != null
                ? standing.scope()
                : Scope.ofPeriod(PeriodRoutes.sale(gate, call).period().period());
    }

    Reply put(Call call) {
        NetworkModel model = NetworkRoutes.snapshot(gate, call).model();
        String period = call.periodIfAny();
        Overrides given = Bodies.readOverrides(call.body(), call.network(), period);
        if (given.resources().isEmpty() && given.limits().isEmpty()) {
            throw new InputException("resources and limits are both empty. Give one, or DELETE the overrides.");
        }
        KnownNames.classes(model, "limits", given.limits().keySet());
        KnownNames.resources(model, "resources", given.resources().keySet());
        given.resources().forEach((id, capacity) -> {
            requireShape(model, id, "capacity", capacity.capacity());
            requireShape(model, id, "ceiling", capacity.ceiling());
        });
        if (period != null && PeriodRoutes.sale(gate, call).period().status().closed()) {
            throw new HttpProblem(409, "Period " + period + " has closed, so overrides would change nothing.");
        }
        // A token says who its holder is; without tokens there is only the caller's word.
        String by = call.caller().name() != null ? call.caller().name() : requireNonNullElse(given.by(), "anonymous");
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Overrides signed = given.withPeriod(scope(call).period()).signed(by, now);
        outbox.apply(Input.OVERRIDES, call.network(), signed.scope(), Records.write(signed));
        LOG.info("The overrides of {} were set by {}.", signed.scope().key(call.network()), Names.quote(by));
        return show(signed);
    }

    Reply delete(Call call) {
        NetworkSnapshot snapshot = NetworkRoutes.snapshot(gate, call);
        Scope scope = scope(call);
        String period = scope.period();
        if (snapshot.overrides().containsKey(scope)) {
            LOG.info(
                    "The overrides of {} are removed by {}.",
                    scope.key(call.network()),
                    call.caller().quoted());
        }
        // Written even if there is none to be seen, since some may be on their way.
        List<Scope> standing = period == null ? List.of() : snapshot.overriddenAs(period);
        for (Scope each : standing.isEmpty() ? List.of(scope) : standing) {
            outbox.apply(Input.OVERRIDES, call.network(), each, null);
        }
        return Reply.NO_CONTENT;
    }

    private static void requireShape(NetworkModel model, String resource, String field, @Nullable Space space) {
        if (space != null && space.dimensions() != model.dimensions()) {
            String wanted = model.dimensions() == 1 ? "a number" : "{\"weight\":…,\"volume\":…}";
            throw new InputException("resources[" + Names.quote(resource) + "]." + field
                    + " is not of the kind that the network has. Write it as " + wanted + ".");
        }
    }

    private static Reply show(Overrides overrides) {
        return Reply.json(Records.write(overrides));
    }
}
