package io.bookgate.audit;

import com.carrotsearch.hppc.LongLongHashMap;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.HashMap;
import java.util.Map;

/**
 * Pairs every request record with exactly one decision on the same subject. It keeps only fingerprints, so it is shown
 * the records twice: first all requests and decisions, to count them, and then the requests followed by the decisions,
 * to pick out those without a partner.
 */
final class Correspondence {
    /** The correlation id of a close that the gate makes by itself, without a request. */
    private static final String BY_THE_CLOCK = "closeAfter";

    private final Map<String, Waiting> waiting = new HashMap<>();
    private LongLongHashMap unpaired = new LongLongHashMap();
    private long requests;
    private long decisions;

    /** One network's requests that are due and have no decision. */
    static final class Waiting {
        long requests;
        /** Bookings refused as invalid, which state too little to be paired until the requests are shown again. */
        long refusals;
    }

    /**
     * One subject's records.
     *
     * @param owed the number of requests that must have a decision, less the number of decisions
     * @param optional the number of requests that may or may not have a decision
     */
    private record Balance(int owed, int optional) {
        static Balance unpack(long packed) {
            return new Balance((int) (packed >> Integer.SIZE), (int) packed);
        }

        long pack() {
            return ((long) owed << Integer.SIZE) | Integer.toUnsignedLong(optional);
        }

        /** Requests less decisions. */
        int spare() {
            return owed + optional;
        }
    }

    /** Notes a request. If it is not {@code due}, its decision may still be on its way or may have been deleted. */
    void asked(Request request, boolean due) {
        requests++;
        change(Subject.of(request), due ? 1 : 0, due ? 0 : 1);
    }

    void answered(Decision decision) {
        decisions++;
        Subject subject = Subject.of(decision);
        boolean byTheClock = decision.type().equals("expire")
                || (decision.type().equals("close") && BY_THE_CLOCK.equals(decision.correlationId()));
        Balance balance = change(subject, -1, byTheClock ? 1 : 0);
        if (balance.spare() < 0 && decision.reason() == Reason.INVALID) {
            waiting(subject).refusals++;
        }
    }

    private Balance change(Subject subject, int owed, int optional) {
        long key = subject.fingerprint();
        Balance before = Balance.unpack(unpaired.get(key));
        Balance after = new Balance(before.owed() + owed, before.optional() + optional);
        waiting(subject).requests += Math.max(0, after.owed()) - Math.max(0, before.owed());
        if (after.pack() != 0) {
            unpaired.put(key, after.pack());
        } else {
            unpaired.remove(key);
            if (unpaired.isEmpty()) {
                unpaired = new LongLongHashMap();
            }
        }
        return after;
    }

    private Waiting waiting(Subject subject) {
        return waiting.computeIfAbsent(subject.network(), network -> new Waiting());
    }

    private Balance balance(Subject subject) {
        return Balance.unpack(unpaired.isEmpty() ? 0 : unpaired.get(subject.fingerprint()));
    }

    /** The requests that are waiting for a decision, by network. */
    Map<String, Waiting> waiting() {
        return waiting;
    }

    /** Whether a second pass over the requests could find anything. */
    boolean hasLooseRequests() {
        return waiting.values().stream().anyMatch(network -> network.requests + network.refusals > 0);
    }

    /** In the second pass, whether this request is due and has no decision. Each such record counts once. */
    boolean takeUnanswered(Request request) {
        Subject subject = Subject.of(request);
        Balance balance = balance(subject);
        if (balance.spare() <= 0) {
            return false;
        }
        boolean due = balance.owed() > 0;
        boolean refused = balance(subject.asInvalid()).spare() < 0;
        if (refused) {
            change(subject.asInvalid(), 1, 0);
        }
        if (due || refused) {
            change(subject, due ? -1 : 0, due ? 0 : -1);
        }
        return due && !refused;
    }

    /** In the second pass, whether this decision has no request. Each such record counts once. */
    boolean takeUnasked(Decision decision) {
        if (unpaired.isEmpty()) {
            return false;
        }
        Subject subject = Subject.of(decision);
        boolean unasked = balance(subject).spare() < 0;
        if (unasked) {
            change(subject, 1, 0);
        }
        return unasked;
    }

    long requests() {
        return requests;
    }

    long decisions() {
        return decisions;
    }
}
