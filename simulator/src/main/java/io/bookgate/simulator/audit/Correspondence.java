package io.bookgate.simulator.audit;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Pairs every request record with exactly one decision that has its identity, its content and its correlation id. */
final class Correspondence {
    /** The correlation id of a close that the gate makes unasked. */
    private static final String BY_THE_CLOCK = "closeAfter";

    private final Map<Subject, Balance> open = new HashMap<>();
    private long requests;
    private long decisions;
    private long waiting;

    /** {@code rest} is a hash of what else must match, which keeps millions of these small. */
    private record Subject(
            String network,
            String period,
            String type,
            @Nullable String id,
            int rest) {}

    private static final class Balance {
        /** Requests that must have a decision, less decisions. */
        int owed;
        /** Requests that may have one. */
        int optional;
    }

    /** Notes a request. One that is not {@code due} may be on its way still, or may have had its decision deleted. */
    void asked(Request request, boolean due) {
        requests++;
        change(subject(request), due ? 1 : 0, due ? 0 : 1);
    }

    void answered(Decision decision) {
        decisions++;
        boolean byTheClock = decision.type().equals("close") && BY_THE_CLOCK.equals(decision.correlationId());
        change(subject(decision), -1, byTheClock ? 1 : 0);
    }

    /** Whether a decision that has been noted has its request. */
    boolean wasAsked(Decision decision) {
        Balance balance = open.isEmpty() ? null : open.get(subject(decision));
        return balance == null || balance.owed + balance.optional >= 0;
    }

    private static Subject subject(Decision decision) {
        boolean statesContent = decision.type().equals("book") && decision.reason() != Reason.INVALID;
        List<Part> parts = statesContent
                ? decision.parts().stream().map(Decision.Routed::part).toList()
                : List.of();
        int rest = Objects.hash(parts, decision.changeId(), decision.correlationId());
        return subject(decision.network(), decision.period(), decision.type(), decision.id(), rest);
    }

    private void change(Subject subject, int owed, int optional) {
        Balance balance = open.computeIfAbsent(subject, key -> new Balance());
        waiting += Math.max(0, balance.owed + owed) - Math.max(0, balance.owed);
        balance.owed += owed;
        balance.optional += optional;
        if (balance.owed == 0 && balance.optional == 0) {
            open.remove(subject);
        }
    }

    private static Subject subject(Request request) {
        String id = null;
        String changeId = null;
        List<Part> parts = List.of();
        if (request instanceof Request.Book book) {
            id = book.id();
            parts = book.parts();
        } else if (request instanceof Request.Cancel cancel) {
            id = cancel.id();
        } else if (request instanceof Request.Amend amend) {
            id = amend.id();
            changeId = amend.changeId();
        } else if (request instanceof Request.NoShow noShow) {
            id = noShow.id();
        } else if (request instanceof Request.Invalid invalid) {
            id = invalid.id();
            changeId = invalid.changeId();
        }
        int rest = Objects.hash(parts, changeId, request.stamp().correlationId());
        return subject(request.network(), request.period(), request.type(), id, rest);
    }

    private static Subject subject(String network, String period, String type, @Nullable String id, int rest) {
        return new Subject(network.intern(), period.intern(), type.intern(), id, rest);
    }

    long requests() {
        return requests;
    }

    long decisions() {
        return decisions;
    }

    /** The requests that are due and have no decision yet. */
    long waiting() {
        return waiting;
    }

    /** Reports whatever has no partner, given whether every request is still there. */
    void settle(Findings findings, boolean requestsWhole) {
        open.forEach((subject, balance) -> {
            int surplus = -balance.owed - balance.optional;
            if (balance.owed > 0) {
                findings.add(fault(Fault.Kind.UNANSWERED, subject, balance.owed + " without a decision"));
            } else if (surplus > 0 && requestsWhole) {
                findings.add(fault(Fault.Kind.UNASKED, subject, surplus + " more decided than sent"));
            } else if (surplus > 0) {
                findings.unchecked("decisions whose request has expired");
            }
        });
    }

    private static Fault fault(Fault.Kind kind, Subject subject, String detail) {
        return new Fault(kind, subject.network(), subject.period(), subject.id(), subject.type() + ": " + detail);
    }
}
