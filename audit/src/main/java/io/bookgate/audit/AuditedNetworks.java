package io.bookgate.audit;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The books of every network. */
final class AuditedNetworks {
    private final Map<String, NetworkBooks> networks = new HashMap<>();
    private final Findings findings;
    private final Auditor.Kept kept;

    AuditedNetworks(Findings findings, Auditor.Kept kept) {
        this.findings = findings;
        this.kept = kept;
    }

    NetworkBooks of(String network) {
        return networks.computeIfAbsent(network, id -> new NetworkBooks(id, findings, kept.decisions()));
    }

    List<String> networks() {
        return List.copyOf(networks.keySet());
    }

    /**
     * Passes on the requests that the checks need. Other requests create no books, since their network may not exist.
     */
    void note(Request request) {
        if (UnboundSales.concerns(request)) {
            of(request.network()).unbound().note(request);
        }
        if (StayCheck.concerns(request)) {
            of(request.network()).stays().note(request);
        }
    }

    void note(Aggregate aggregate) {
        if (aggregate.source() == Aggregate.Source.GATE) {
            of(aggregate.network()).add(aggregate);
        }
    }

    /** {@code excused} is asked once for each aggregate that is missing, with its network. */
    void checkAggregates(Predicate<String> excused) {
        networks.forEach((id, books) -> books.checkAggregates(kept.aggregates(), () -> excused.test(id)));
    }

    long periods() {
        return networks.values().stream().mapToLong(NetworkBooks::periods).sum();
    }
}
