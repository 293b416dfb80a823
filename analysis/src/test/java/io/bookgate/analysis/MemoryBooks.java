package io.bookgate.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.Aggregates;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.optimizer.plan.Plan;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A network's books on the heap, kept by the gate's own rule. It has no pickup and no shadow mode. */
public final class MemoryBooks implements BooksReader {
    /** Noon on Monday, 1 March 2027. */
    public static final Instant NOW = Instant.parse("2027-03-01T12:00:00Z");
    /** Ten seats on each weekday, with no forecast. */
    public static final String FERRY = """
            id: ferry
            policy: fcfs
            horizonDays: 7
            schedule: [{weekdays: [mon, tue, wed, thu, fri]}]
            resources: [{id: seats, capacity: 10}]
            classes:
              - {id: flex, fare: 100, routes: [[seats]]}
              - {id: saver, fare: 40, routes: [[seats]]}
            """;

    private final NetworkModel model;
    private final MemoryLedger ledger = new MemoryLedger();
    private final Set<String> opened = new TreeSet<>();
    private final Map<String, PeriodNotes> notes = new HashMap<>();
    private final Map<Scope, Overrides> overrides = new HashMap<>();
    private final Map<Scope, Controls> controls = new HashMap<>();
    private final List<Aggregate> history = new ArrayList<>();
    private NetworkView view;
    private int requests;

    private record View(
            Rulebook rulebook,
            Map<Scope, Controls> controls,
            Map<Scope, Overrides> overrides,
            Instant controlsWrittenAt)
            implements NetworkView {}

    public MemoryBooks(String yaml) {
        model = new NetworkModel(NetworkFile.parse(yaml.getBytes(UTF_8), "test.yaml"));
    }

    /** A merge patch, in which single quotes stand for double ones. */
    public static UnaryOperator<Overrides> patch(String json) {
        return standing -> Bodies.patchOverrides(json.replace('\'', '"').getBytes(UTF_8), standing);
    }

    public void book(String period, String classId, int quantity) {
        List<Part> parts = List.of(Part.of(period, classId, quantity));
        decide(new Request.Book(model.network().id(), period, "B" + ++requests, parts, false, Stamp.NONE));
    }

    /** Books a stay, which must be accepted. */
    public void stay(Stay stay) {
        Ruling ruling = DecisionRule.decide(
                snapshot().rulebook(),
                ledger,
                StayRequest.Book.of(model.network().id(), "S" + ++requests, stay),
                NOW);
        assertThat(ruling.decision().reason()).isNull();
        ruling.applyTo(ledger);
        stay.parts().forEach(night -> opened.add(night.period()));
    }

    /** Closes a period, and says that everybody came. */
    public void settle(String period) {
        decide(new Request.Close(model.network().id(), period, true, Stamp.NONE));
    }

    /** From now on, a closed period is read as the gate keeps it once its counters are gone. */
    public void free(String period) {
        FinalFigures figures =
                FinalFigures.of(snapshot().rulebook().termsFor(period).model(), view(period));
        notes.put(period, new PeriodNotes(Pickup.NONE, Map.of(), null, figures));
    }

    /** With what its controls are said to have expected. */
    public void close(String period, Double expectedDemand, Double expectedRevenue) {
        decide(Request.Close.of(model.network().id(), period));
        notes.put(
                period,
                new PeriodNotes(
                        Pickup.NONE, Map.of(), new PeriodNotes.Closing(NOW, expectedDemand, expectedRevenue), null));
    }

    /** For one period or, with null, for all. */
    public void override(String period, String json) {
        override(period, json, NOW);
    }

    public void override(String period, String json, Instant at) {
        Overrides changed = new OverrideEdits(this, "ann", at).patch(period, patch(json));
        if (period != null && !model.network().ladders().isEmpty() && ledger.status(period) == PeriodStatus.OPEN) {
            // The gate counts what was on offer until now, under the rules that held.
            LadderOffers.beforeChange(snapshot().rulebook(), ledger, period, at);
        }
        publish(changed);
    }

    /** Overrides as they come from the topic. With no setting they are a removal. */
    public void publish(Overrides set) {
        overrides.compute(set.scope(), (scope, old) -> set.settings().isEmpty() ? null : set);
        view = null;
    }

    /** Closes a period at some time, and has later refits learn from it. */
    public void learnFrom(String period, Instant at) {
        decide(new Request.Close(model.network().id(), period, true, Stamp.NONE), at);
        history.add(Aggregates.of(model, ledger, period));
    }

    /** Does what the updater does, and enforces the controls as a gate reads them from the topic. */
    public Plan refit() {
        Map<Boolean, List<Overrides>> ofClosed = overrides.values().stream()
                .collect(Collectors.partitioningBy(each ->
                        each.period() != null && ledger.status(each.period()).closed()));
        Plan plan = Planner.withForecasts(new Situation(
                model.network(), history, ofClosed.get(false), List.copyOf(controls.values()), 1, ofClosed.get(true)));
        controls.clear();
        plan.all().forEach(each -> controls.put(each.scope(), Records.readControls(Records.write(each))));
        view = null;
        return plan;
    }

    /** Any request at any time. */
    public Decision decide(Request request, Instant at) {
        Ruling ruling = DecisionRule.decide(snapshot().rulebook(), ledger, request, at);
        ruling.applyTo(ledger);
        if (!(request instanceof StayRequest)) {
            opened.add(request.period());
        }
        return ruling.decision();
    }

    /** Controls as JSON, in which single quotes stand for double ones. */
    public void enforce(String json) {
        Controls given = Records.readControls(json.replace('\'', '"').getBytes(UTF_8));
        controls.put(given.scope(), given);
        view = null;
    }

    private void decide(Request request) {
        decide(request, NOW);
    }

    @Override
    public NetworkView snapshot() {
        if (view == null) {
            view = new View(
                    new Rulebook(model, controls.values(), overrides.values(), Bounds.OPEN_PERIODS),
                    Map.copyOf(controls),
                    Map.copyOf(overrides),
                    null);
        }
        return view;
    }

    @Override
    public Sale period(String id) {
        return Sale.of(snapshot(), view(id), this::view);
    }

    private PeriodView view(String id) {
        if (notes(id).figures() != null) {
            return new PeriodView(id, PeriodStatus.FREED, Map.of(), Map.of(), new KeyedValues(), Map.of());
        }
        return PeriodView.copy(ledger, model, ledger.stored(id, model.network().timeZone()));
    }

    @Override
    public List<Sale> periods(List<String> ids) {
        return ids.stream().map(this::period).toList();
    }

    @Override
    public PeriodNotes notes(String period) {
        return notes.getOrDefault(period, PeriodNotes.NONE);
    }

    @Override
    public List<String> openPeriods() {
        return ledger.listOpen();
    }

    @Override
    public List<String> closedPeriods() {
        return opened.stream().filter(id -> ledger.status(id).closed()).toList();
    }

    @Override
    public List<String> periodsStarting(Collection<String> prefixes) {
        return opened.stream()
                .filter(id -> prefixes.stream().anyMatch(id::startsWith))
                .toList();
    }

    @Override
    public List<String> comparedPeriods() {
        return List.of();
    }

    @Override
    public Sale comparedPeriod(String id) {
        return period(id);
    }
}
