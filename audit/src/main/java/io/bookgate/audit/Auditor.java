package io.bookgate.audit;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a history that is held in memory, as {@link TopicAudit} checks one in Kafka. Give it each network's decisions
 * in order. Times are those of publishing and deciding, in epoch milliseconds.
 */
public final class Auditor {
    private final Findings findings = new Findings();
    private final Correspondence correspondence = new Correspondence();
    private final List<Request> requests = new ArrayList<>();
    private final List<Made> decisions = new ArrayList<>();
    private final Kept kept;
    private final AuditedNetworks books;

    /** Which topics still go back to their beginning. What is missing from one that does not is no fault. */
    public record Kept(boolean requests, boolean decisions, boolean aggregates) {
        public static final Kept ALL = new Kept(true, true, true);
    }

    private record Made(Decision decision, long time) {}

    public Auditor(Kept kept) {
        this.kept = kept;
        books = new AuditedNetworks(findings, kept);
    }

    public void network(Network network, long time) {
        books.of(network.id()).published.add(network, time);
    }

    public void controls(Controls controls) {
        books.of(controls.network()).published.add(controls, Long.MIN_VALUE);
    }

    /** Notes overrides or, with null, their removal. */
    public void overrides(String network, Scope scope, @Nullable Overrides overrides, long time) {
        books.of(network).set(scope, overrides, time);
    }

    public void request(Request request) {
        requests.add(request);
        correspondence.asked(request, true);
        books.note(request);
    }

    public void decision(Decision decision, long time) {
        decisions.add(new Made(decision, time));
        correspondence.answered(decision);
    }

    /** Notes an aggregate. Only the gate's own are checked. */
    public void aggregate(Aggregate aggregate) {
        books.note(aggregate);
    }

    /** Ends the audit. */
    public AuditReport report() {
        requests.stream().filter(correspondence::takeUnanswered).forEach(findings::unanswered);
        for (Made entry : decisions) {
            Decision decision = entry.decision();
            boolean unasked = correspondence.takeUnasked(decision);
            if (unasked) {
                findings.unasked(decision, kept.requests());
            }
            books.of(decision.network()).enter(decision, entry.time(), !unasked || kept.requests(), false);
        }
        books.checkAggregates(network -> false);
        return findings.report(correspondence, books.periods(), List.of());
    }
}
