package io.bookgate.simulator.audit;

import io.bookgate.schemas.Decision;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects faults, and whatever could not be checked, so that silence is never taken for a pass. */
final class Findings {
    private static final int EXAMPLES = 10;

    private final Map<Fault.Kind, Long> counts = new EnumMap<>(Fault.Kind.class);
    private final List<Fault> faults = new ArrayList<>();
    private final Map<String, Long> unchecked = new TreeMap<>();

    void fault(Fault.Kind kind, Decision decision, String detail) {
        add(new Fault(kind, decision.network(), decision.period(), decision.id(), detail));
    }

    void add(Fault fault) {
        if (counts.merge(fault.kind(), 1L, Long::sum) <= EXAMPLES) {
            faults.add(fault);
        }
    }

    void unchecked(String what) {
        unchecked.merge(what, 1L, Long::sum);
    }

    Report report(long requests, long decisions, long periods) {
        return new Report(requests, decisions, periods, counts, List.copyOf(faults), unchecked);
    }
}
