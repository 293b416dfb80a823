package io.bookgate.audit;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Request;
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

    /** Records a fault that concerns a topic, and not any one network. */
    void fault(Fault.Kind kind, String detail) {
        add(new Fault(kind, "-", "-", null, detail));
    }

    void unanswered(Request request) {
        add(Subject.of(request).fault(Fault.Kind.UNANSWERED, "it has no decision"));
    }

    /** A decision has no request, which is a fault only if every request is still there. */
    void unasked(Decision decision, boolean requestsKept) {
        if (requestsKept) {
            add(Subject.of(decision).fault(Fault.Kind.UNASKED, "it has no request"));
        } else {
            unchecked("decisions whose request has expired");
        }
    }

    void add(Fault fault) {
        if (counts.merge(fault.kind(), 1L, Long::sum) <= EXAMPLES) {
            faults.add(fault);
        }
    }

    void unchecked(String what) {
        unchecked.merge(what, 1L, Long::sum);
    }

    AuditReport report(Correspondence read, long periods, List<LossNotice> losses) {
        return new AuditReport(
                read.requests(), read.decisions(), periods, counts, List.copyOf(faults), unchecked, losses);
    }
}
