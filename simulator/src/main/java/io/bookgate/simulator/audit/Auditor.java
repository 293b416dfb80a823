package io.bookgate.simulator.audit;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The history checker. Tell it what was published and requested before the decisions that follow from it, and tell it
 * each network's decisions in order. Times are those of publishing and deciding, in epoch milliseconds.
 */
public final class Auditor {
    final Correspondence correspondence = new Correspondence();
    final Findings findings = new Findings();

    private final Map<String, NetworkBooks> networks = new HashMap<>();
    private final Kept kept;

    /** Which topics still go back to their beginning. What is missing from one that does not is no fault. */
    public record Kept(boolean requests, boolean decisions, boolean aggregates) {
        public static final Kept ALL = new Kept(true, true, true);
    }

    public Auditor(Kept kept) {
        this.kept = kept;
    }

    private NetworkBooks books(String network) {
        return networks.computeIfAbsent(network, id -> new NetworkBooks(id, findings, kept.decisions()));
    }

    public void network(Network network, long time) {
        books(network.id()).published.add(network, time);
    }

    void networkDeleted(String network) {
        books(network).published.delete();
    }

    public void controls(Controls controls) {
        books(controls.network()).published.add(controls);
    }

    /** Notes overrides or, with null, their removal. */
    public void overrides(String network, Scope scope, @Nullable Overrides overrides, long time) {
        books(network).published.set(scope, overrides, time);
    }

    public void request(Request request) {
        request(request, true);
    }

    void request(Request request, boolean due) {
        correspondence.asked(request, due);
        if (request instanceof Request.Book book && book.force()) {
            books(book.network()).forced(book);
        }
    }

    public void decision(Decision decision, long time) {
        correspondence.answered(decision);
        enter(decision, time);
    }

    /** Enters a decision that has been paired with its request already. */
    void enter(Decision decision, long time) {
        books(decision.network()).enter(decision, time, kept.requests() || correspondence.wasAsked(decision));
    }

    /** Notes an aggregate. Only the gate's own are checked. */
    public void aggregate(Aggregate aggregate) {
        if (aggregate.source() == Aggregate.Source.GATE) {
            books(aggregate.network()).add(aggregate);
        }
    }

    /** Ends the audit. */
    public Report report() {
        correspondence.settle(findings, kept.requests());
        networks.values().forEach(books -> books.checkAggregates(kept.aggregates()));
        long periods =
                networks.values().stream().mapToLong(NetworkBooks::periods).sum();
        return findings.report(correspondence.requests(), correspondence.decisions(), periods);
    }
}
