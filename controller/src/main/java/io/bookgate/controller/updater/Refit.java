package io.bookgate.controller.updater;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.migration.MissingBasis;
import io.bookgate.controller.migration.WeeklyControls;
import io.bookgate.controller.migration.WeeklyPeriods;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.plan.Plan;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One refit, away from the stream thread: it parses what was stored, plans, and verifies what may be published. */
final class Refit {
    private final List<Documents.Stored> documents;
    private final List<AggregateHistory.Period> history;
    private final Set<Scope> closed;
    private final int recordBytes;

    /**
     * What is to be published.
     *
     * @param changes in order: the JSON of new controls, or nothing for a tombstone. The network's own come last
     * @param own the network's own controls, with the outliers in its history
     */
    record Result(Map<Scope, Optional<byte[]>> changes, UpdaterEvents.Learned own, Duration took) {}

    /** The documents are the network, the controls in force, and the overrides, some of them of closed periods. */
    Refit(List<Documents.Stored> documents, Set<Scope> closed, List<AggregateHistory.Period> history, int recordBytes) {
        this.documents = documents;
        this.closed = closed;
        this.history = history;
        this.recordBytes = recordBytes;
    }

    /** Whether a network's stored controls must be solved again after an upgrade, even without new input. */
    static boolean isOwedAfterUpgrade(List<Documents.Stored> documents) {
        boolean hotel = documents.stream()
                .anyMatch(stored -> stored.input() == Input.NETWORK && WeeklyPeriods.isHotel(stored.json()));
        if (!hotel && documents.stream().noneMatch(stored -> stored.input() == Input.OVERRIDES)) {
            return false;
        }
        List<Object> contents = contents(documents);
        List<Controls> inForce = all(contents, Controls.class);
        // A hotel's controls have always had their basis.
        return hotel
                ? inForce.stream()
                        .anyMatch(each -> WeeklyControls.includes(
                                all(contents, Network.class).get(0), each))
                : MissingBasis.needsRefit(inForce, all(contents, Overrides.class));
    }

    Result run(Function<Situation, Plan> planner) {
        long start = System.nanoTime();
        List<Object> contents = contents(documents);
        Network network = all(contents, Network.class).get(0);
        List<Controls> inForce = all(contents, Controls.class);
        List<Aggregate> aggregates = history.stream()
                .map(AggregateHistory.Period::merged)
                .filter(Refit::givesFigures)
                .toList();
        Map<Boolean, List<Overrides>> ofClosed = all(contents, Overrides.class).stream()
                .collect(Collectors.partitioningBy(each -> closed.contains(each.scope())));
        Plan plan = planner.apply(new Situation(
                network,
                aggregates,
                requireNonNull(ofClosed.get(false)),
                inForce.stream()
                        .map(each -> WeeklyControls.convert(network, each))
                        .toList(),
                Situation.DEFAULT_SEED,
                requireNonNull(ofClosed.get(true))));
        Learner learner = plan.learner();
        return new Result(
                changes(network, inForce, plan),
                new UpdaterEvents.Learned(plan.own(), learner == null ? List.of() : learner.outliers()),
                Duration.ofNanos(System.nanoTime() - start));
    }

    /** Whether an aggregate has any figures. A withdrawn aggregate is stored without any. */
    private static boolean givesFigures(Aggregate aggregate) {
        return Stream.of(
                        aggregate.demand(),
                        aggregate.booked(),
                        aggregate.cancelled(),
                        aggregate.shown(),
                        aggregate.detail())
                .anyMatch(figures -> !figures.isEmpty());
    }

    private Map<Scope, Optional<byte[]>> changes(Network network, List<Controls> inForce, Plan plan) {
        Map<Scope, Controls> old = new LinkedHashMap<>();
        inForce.forEach(controls -> old.put(controls.scope(), controls));
        Map<Scope, Optional<byte[]>> changes = new LinkedHashMap<>();
        for (Controls planned : plan.special()) {
            Controls before = old.remove(planned.scope());
            Controls controls = planned.equals(before) ? planned : fitting(planned);
            if (!controls.equals(before)) {
                changes.put(controls.scope(), Optional.of(verified(network, controls)));
            }
        }
        old.remove(Scope.NETWORK);
        old.keySet().forEach(scope -> changes.put(scope, Optional.empty()));
        changes.put(Scope.NETWORK, Optional.of(verified(network, fitting(plan.own()))));
        return changes;
    }

    /**
     * Trims controls that are too large for a record. The forecast is dropped first, since selling does not need it,
     * and then the competition.
     */
    private Controls fitting(Controls controls) {
        if (fits(controls)) {
            return controls;
        }
        Controls unexplained = controls.withForecast(null);
        return fits(unexplained) ? unexplained : unexplained.withCompetition(List.of());
    }

    private boolean fits(Controls controls) {
        return Records.write(controls).length <= Math.min(recordBytes, Bounds.DOCUMENT_BYTES);
    }

    /** The JSON of controls that the topic will take and the gate will read. */
    private byte[] verified(Network network, Controls controls) {
        byte[] json = Records.write(controls);
        String key = controls.scope().key(controls.network());
        if (json.length > recordBytes) {
            throw new IllegalStateException("The controls " + Names.quote(key) + " take " + json.length
                    + " bytes, and a record holds " + recordBytes + ".");
        }
        if (!Records.readControls(json).network().equals(network.id())) {
            throw new IllegalStateException("The controls " + Names.quote(key) + " are for another network.");
        }
        return json;
    }

    private static List<Object> contents(List<Documents.Stored> documents) {
        return documents.stream().map(stored -> stored.read().content()).toList();
    }

    private static <T> List<T> all(List<Object> contents, Class<T> type) {
        return contents.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
