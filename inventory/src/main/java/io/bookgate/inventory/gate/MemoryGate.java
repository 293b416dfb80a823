package io.bookgate.inventory.gate;

import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Sells one network as the gate does, with a ledger on the heap. It is not thread-safe. */
public final class MemoryGate {
    private final NetworkModel model;
    private final int mostOpenPeriods;
    private final boolean keepsAll;
    private final MemoryLedger ledger = new MemoryLedger();
    private final Map<String, Aggregate> history = new LinkedHashMap<>();
    private Rulebook rules;
    private Instant latest = Instant.EPOCH;
    private long sameMoment;
    private int pruneAt = Bounds.HISTORY_PERIODS;

    /**
     * Creates a gate that sells first come, first served until it is given controls. With {@code keepsAll} it keeps
     * every aggregate, and otherwise only those that the updater would keep.
     */
    public MemoryGate(NetworkModel model, int mostOpenPeriods, boolean keepsAll) {
        this.model = model;
        this.mostOpenPeriods = mostOpenPeriods;
        this.keepsAll = keepsAll;
        rules = new Rulebook(model, List.of(), List.of(), mostOpenPeriods);
    }

    /** A gate for replaying a history. Any number of periods may be open, whatever the timetable says. */
    public static MemoryGate forHistory(Network network, boolean keepsAll) {
        return new MemoryGate(
                NetworkModel.forHistory(network.toBuilder()
                        .mode(Network.Mode.LIVE)
                        .closeAfter(null)
                        .build()),
                Integer.MAX_VALUE,
                keepsAll);
    }

    /** The gate's ledger, for reading only. */
    public Ledger ledger() {
        return ledger;
    }

    public List<String> openPeriods() {
        return ledger.listOpen();
    }

    public Rulebook rules() {
        return rules;
    }

    /** What a period would sell at the time that the stamp gives, or else at {@code now}. */
    public Availability availability(String period, Stamp stamp, Instant now) {
        return Availability.of(
                rules, ledger, ledger.stored(period, model.network().timeZone()), stamp, now);
    }

    /** Replaces the controls. The new ones apply from the time of the last request. */
    public void enforce(List<Controls> controls) {
        Rulebook next = new Rulebook(model, controls, List.of(), mostOpenPeriods);
        if (model.ladders().count() > 0) {
            ledger.listOpen().stream()
                    .filter(period -> !new LedgerBooks(rules, ledger, period).sellsAlikeUnder(next))
                    .forEach(period -> LadderOffers.beforeChange(rules, ledger, period, latest));
        }
        rules = next;
    }

    public Decision decide(Request request, Instant now) {
        return decide(request, now, ledger);
    }

    /**
     * Decides and counts a booking, but keeps no entry for it. No later request may use its id. This is true of most
     * rows of a history, and their entries would be most of what the garbage collector has to move.
     */
    public Decision decideOnce(Request request, Instant now) {
        return decide(request, now, ledger.countersOnly());
    }

    private Decision decide(Request request, Instant now, Ledger.Writer books) {
        if (!request.network().equals(model.network().id())) {
            return DecisionRule.withoutNetwork(request);
        }
        expire(now);
        if (request instanceof Request.Close) {
            expire(
                    ledger.holdsIn(
                            ledger.stored(request.period(), model.network().timeZone())),
                    now);
        }
        return enter(request, now, books);
    }

    /** Releases the holds that have expired, and returns those decisions. Deciding a request also does this first. */
    public List<Decision> expire(Instant now) {
        return expire(ledger.holdsDue(now), now);
    }

    private List<Decision> expire(List<CheckoutHold.Key> holds, Instant now) {
        return holds.isEmpty()
                ? List.of()
                : holds.stream()
                        .map(hold -> enter(hold.expiry(model.network().id()), now, ledger))
                        .toList();
    }

    private Decision enter(Request request, Instant now, Ledger.Writer books) {
        sameMoment = now.equals(latest) ? sameMoment + 1 : 0;
        latest = now;
        // The learner uses the order of requests, so keep their times distinct even if the caller's clock is stopped.
        Instant received = request.stamp().daysBefore() == null || request instanceof HoldRequest
                ? now
                : now.plus(sameMoment, ChronoUnit.MICROS);
        Ruling ruling = DecisionRule.decide(rules, ledger, request, received);
        ruling.applyTo(books);
        for (Aggregate aggregate : ruling.aggregates(model, ledger)) {
            history.put(aggregate.period(), aggregate);
            if (!keepsAll && history.size() > pruneAt) {
                history.keySet()
                        .retainAll(history().stream().map(Aggregate::period).collect(Collectors.toSet()));
                pruneAt = 2 * history.size();
            }
        }
        return ruling.decision();
    }

    /** Changes counters without a request, to enter facts that a history records. No space is taken or freed. */
    public void recount(Key<Tally> counters, UnaryOperator<Tally> change) {
        ledger.put(counters, change.apply(ledger.tally(counters)));
    }

    /** The aggregates of closed periods, oldest first. */
    public List<Aggregate> history() {
        List<Aggregate> all = List.copyOf(history.values());
        return keepsAll ? all : HistorySample.of(all);
    }

    /** Frees a closed period's answers. An open period is left as it is. */
    public void forget(String period) {
        String stored = ledger.stored(period, model.network().timeZone());
        if (ledger.status(stored).closed()) {
            ledger.free(stored);
        }
    }
}
