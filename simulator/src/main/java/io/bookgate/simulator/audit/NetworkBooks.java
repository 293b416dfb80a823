package io.bookgate.simulator.audit;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.simulator.audit.PeriodBooks.Holding;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Enters one network's decisions in the order in which they were made, and checks each against those before it. */
final class NetworkBooks {
    /** Answers that are not stored, so that the same id may get another. */
    private static final Set<Reason> PASSING =
            EnumSet.of(Reason.INVALID, Reason.UNKNOWN_NETWORK, Reason.UNKNOWN_CLASS, Reason.TOO_MANY_PERIODS);

    final Published published = new Published();

    private final String network;
    private final Findings findings;
    private final Map<String, PeriodBooks> periods = new HashMap<>();
    private final Map<String, List<Aggregate>> aggregates = new HashMap<>();
    private final Set<List<String>> forced = new HashSet<>();

    /** Whether the decisions go back to the beginning. If not, what is missing proves nothing. */
    private final boolean whole;

    NetworkBooks(String network, Findings findings, boolean whole) {
        this.network = network;
        this.findings = findings;
        this.whole = whole;
    }

    int periods() {
        return periods.size();
    }

    void forced(Request.Book book) {
        forced.add(List.of(book.period(), book.id()));
    }

    void add(Aggregate aggregate) {
        aggregates.computeIfAbsent(aggregate.period(), id -> new ArrayList<>()).add(aggregate);
    }

    private PeriodBooks period(String id) {
        return periods.computeIfAbsent(id, key -> new PeriodBooks());
    }

    /** Enters a decision. {@code requestKnown} is false if its request, which may have been forced, has expired. */
    void enter(Decision decision, long time, boolean requestKnown) {
        if (published.madeAgain()) {
            findings.unchecked("decisions of a network that was deleted and made again");
            return;
        }
        if (decision.reason() != null && PASSING.contains(decision.reason())) {
            return;
        }
        PeriodBooks home = period(decision.period());
        if (decision.type().equals("no-show")) {
            noShow(home, decision);
        } else if (decision.type().equals("close")) {
            close(home, decision);
        } else if (isFirstAnswer(home, decision)) {
            checkClosure(home, decision);
            RoomCheck room = new RoomCheck(published, findings, decision, time);
            switch (decision.type()) {
                case "book" -> book(home, room, requestKnown);
                case "cancel" -> cancel(home, decision);
                case "amend" -> amend(home, room);
                default -> findings.unchecked("decisions of a type that this release does not know");
            }
        }
    }

    private static String key(String type, Decision decision) {
        String changeId = decision.changeId();
        return type + (changeId == null ? ":" : changeId.length() + ":" + changeId) + decision.id();
    }

    /** Holds a later answer to the first one. */
    private boolean isFirstAnswer(PeriodBooks home, Decision decision) {
        Decision first = home.firstAnswers.get(key(decision.type(), decision));
        boolean conflict = decision.reason() == Reason.ID_CONFLICT;
        if (first == null && !conflict && !decision.repeat()) {
            home.firstAnswers.put(key(decision.type(), decision), decision);
            return true;
        }
        if (first == null) {
            if (whole) {
                findings.fault(Fault.Kind.TWO_ANSWERS, decision, "it refers to a first answer that was never given");
            }
        } else if (conflict) {
            if (decision.type().equals("book") && parts(first).equals(parts(decision))) {
                findings.fault(Fault.Kind.TWO_ANSWERS, decision, "a retry with the same content was called a conflict");
            }
        } else if (decision.repeat()) {
            checkRepeat(home, first, decision);
        } else if (decision.reason() != Reason.PERIOD_CLOSED || !(home.closed || first.reason() == decision.reason())) {
            findings.fault(
                    Fault.Kind.TWO_ANSWERS, decision, "decided again: " + said(first) + ", then " + said(decision));
        } else if (first.reason() != Reason.PERIOD_CLOSED) {
            findings.unchecked("retries answered period-closed, as they are once a period's answers are freed");
        }
        return false;
    }

    private void checkRepeat(PeriodBooks home, Decision first, Decision repeat) {
        if (first.outcome() != repeat.outcome()
                || first.reason() != repeat.reason()
                || first.limitsVersion() != repeat.limitsVersion()
                || !first.parts().equals(repeat.parts())) {
            findings.fault(
                    Fault.Kind.TWO_ANSWERS, repeat, "its repeat differs: " + said(first) + ", then " + said(repeat));
        }
        boolean cancelled = first.outcome() == Outcome.ACCEPTED && !home.live.containsKey(repeat.id());
        if (repeat.type().equals("book") && repeat.cancelled() != cancelled) {
            findings.fault(Fault.Kind.TWO_ANSWERS, repeat, "its repeat is wrong about whether it was cancelled");
        }
    }

    private void checkClosure(PeriodBooks home, Decision decision) {
        boolean closed = home.closed || parts(decision).stream().anyMatch(part -> period(part.period()).closed);
        for (Holding holding : home.live.getOrDefault(decision.id(), List.of())) {
            closed |= period(holding.part().period()).closed;
        }
        if (closed && decision.reason() != Reason.PERIOD_CLOSED) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, said(decision) + " after the close");
        } else if (!closed && decision.reason() == Reason.PERIOD_CLOSED && whole) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "refused as closed, though nothing had closed it");
        }
    }

    private void book(PeriodBooks home, RoomCheck room, boolean requestKnown) {
        Decision decision = room.decision();
        boolean accepted = decision.outcome() == Outcome.ACCEPTED;
        if (decision.reason() != Reason.PERIOD_CLOSED) {
            parts(decision)
                    .forEach(part -> period(part.period()).countDemand(part.classId(), part.quantity(), accepted));
        }
        if (!accepted) {
            if (whole && decision.parts().size() == 1) {
                Part part = decision.parts().get(0).part();
                room.refused(period(part.period()), part);
            }
            return;
        }
        if (home.firstAnswers.containsKey(key("cancel", decision))) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "accepted after its cancellation had come");
        }
        List<Holding> holdings = new ArrayList<>(1);
        for (Decision.Routed routed : decision.parts()) {
            Holding holding = holding(routed, room.time());
            PeriodBooks books = period(routed.part().period());
            holdings.add(holding);
            books.enter(holding, 1);
            if (requestKnown && !forced.contains(List.of(decision.period(), String.valueOf(decision.id())))) {
                room.sold(books, holding, null);
            }
        }
        home.live.put(decision.id(), holdings);
    }

    private void cancel(PeriodBooks home, Decision decision) {
        if (decision.outcome() != Outcome.CANCELLED) {
            checkUnknown(home, decision);
            return;
        }
        List<Holding> holdings = home.live.remove(decision.id());
        if (holdings == null) {
            checkNeverHeld(home, decision);
            return;
        }
        if (!holdings.stream().map(Holding::part).toList().equals(parts(decision))) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "it freed something other than what was held");
        }
        holdings.forEach(holding -> period(holding.part().period()).enter(holding, -1));
    }

    private void amend(PeriodBooks home, RoomCheck room) {
        Decision decision = room.decision();
        boolean accepted = decision.outcome() == Outcome.ACCEPTED;
        checkUnknown(home, decision);
        if (decision.parts().isEmpty()) {
            return;
        }
        List<Holding> holdings = home.live.get(decision.id());
        if (holdings == null) {
            checkNeverHeld(home, decision);
            return;
        }
        Holding old = holdings.get(0);
        Holding wanted = holding(decision.parts().get(0), room.time());
        Part part = wanted.part();
        PeriodBooks books = period(part.period());
        int more = part.quantity()
                - (part.classId().equals(old.part().classId()) ? old.part().quantity() : 0);
        books.countDemand(part.classId(), Math.max(0, more), accepted);
        if (accepted) {
            books.enter(old, -1);
            books.enter(wanted, 1);
            home.live.put(decision.id(), List.of(wanted));
            room.sold(books, wanted, old);
        }
    }

    private void checkUnknown(PeriodBooks home, Decision decision) {
        if (decision.reason() == Reason.UNKNOWN_BOOKING && home.live.containsKey(decision.id())) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "an accepted booking was said to be unknown");
        }
    }

    private void checkNeverHeld(PeriodBooks home, Decision decision) {
        if (whole || home.firstAnswers.containsKey(key("book", decision))) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "it changed a booking that was not on the books");
        }
    }

    private void noShow(PeriodBooks home, Decision decision) {
        checkUnknown(home, decision);
        for (Part part : parts(decision)) {
            PeriodBooks books = period(part.period());
            books.corrections += books.closed && !decision.repeat() ? 1 : 0;
        }
    }

    private void close(PeriodBooks home, Decision decision) {
        if (home.closed != decision.repeat() && (whole || home.closed)) {
            findings.fault(
                    Fault.Kind.WRONG_CLOSE, decision, home.closed ? "closed twice" : "a first close was a repeat");
        }
        home.corrections += decision.repeat() ? 1 : 0;
        home.closed = true;
    }

    private Holding holding(Decision.Routed routed, long time) {
        Take take = published.take(routed.part(), time);
        List<String> route = routed.route();
        if (take == null) {
            return new Holding(routed.part(), List.of(), null);
        }
        return new Holding(routed.part(), route == null ? take.routes().get(0) : route, take);
    }

    /** Holds the gate's aggregates to the books. Those of periods that have closed since are passed over. */
    void checkAggregates(boolean aggregatesWhole) {
        periods.forEach((id, books) -> {
            List<Aggregate> emitted = aggregates.getOrDefault(id, List.of());
            if (!books.closed) {
                return;
            }
            if (emitted.isEmpty() && !(whole && aggregatesWhole)) {
                findings.unchecked("closed periods whose aggregate has expired");
            } else if (emitted.isEmpty()) {
                wrongAggregate(id, "the period closed without one");
            } else if (whole && emitted.stream().filter(emitted.get(0)::equals).count() > 1 + books.corrections) {
                wrongAggregate(id, "it was emitted " + emitted.size() + " times");
            }
            for (Aggregate aggregate : emitted) {
                books.differences(aggregate, published, whole).forEach(difference -> wrongAggregate(id, difference));
            }
        });
    }

    private void wrongAggregate(String period, String detail) {
        findings.add(new Fault(Fault.Kind.WRONG_AGGREGATE, network, period, null, detail));
    }

    private static List<Part> parts(Decision decision) {
        return decision.parts().stream().map(Decision.Routed::part).toList();
    }

    private static String said(Decision decision) {
        Reason reason = decision.reason();
        return decision.outcome().word() + (reason == null ? "" : " (" + reason.word() + ")");
    }
}
