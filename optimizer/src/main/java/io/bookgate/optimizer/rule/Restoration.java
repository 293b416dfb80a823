package io.bookgate.optimizer.rule;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enters a published decision in a ledger that has lost it. Nothing is judged, and what is there already is left. */
final class Restoration {
    private static final Set<Reason> NOT_STORED = EnumSet.of(
            Reason.INVALID, Reason.UNKNOWN_NETWORK, Reason.ID_CONFLICT, Reason.TOO_MANY_PERIODS, Reason.UNKNOWN_CLASS);

    private Restoration() {}

    /** The request as far as its decision tells; null if the decision changed nothing. */
    static @Nullable Request request(Decision decision) {
        if (decision.repeat() || NOT_STORED.contains(decision.reason())) {
            return null;
        }
        String network = decision.network();
        String period = decision.period();
        if (decision.outcome() == Outcome.CLOSED) {
            return Request.Close.of(network, period);
        }
        String id = requireNonNull(decision.id());
        List<Part> parts = decision.parts().stream().map(Decision.Routed::part).toList();
        return switch (decision.type()) {
            case "book" -> new Request.Book(network, period, id, parts, false, Stamp.NONE);
            case "cancel" -> new Request.Cancel(network, period, id, Stamp.NONE);
            case "amend" ->
                new Request.Amend(network, period, id, requireNonNull(decision.changeId()), Amendment.LOST, Stamp.NONE);
            case "no-show" -> decision.reason() == null ? new Request.NoShow(network, period, id, Stamp.NONE) : null;
            default -> throw new IllegalArgumentException("A decision of the type " + decision.type() + " is unknown.");
        };
    }

    static void enter(Desk desk, Answer answer) {
        Request request = desk.request();
        if (request instanceof Request.Book book) {
            book(desk, book, answer);
        } else if (request instanceof Request.Cancel cancel) {
            cancel(desk, cancel.id(), answer);
        } else if (request instanceof Request.Amend amend) {
            amend(desk, amend, answer);
        } else if (request instanceof Request.NoShow noShow) {
            DecisionRule.noShow(desk, noShow.id());
        } else if (request instanceof Request.Close close) {
            DecisionRule.close(desk, close);
        }
    }

    private static void book(Desk desk, Request.Book book, Answer answer) {
        Booking known = desk.booking(book.id());
        if (known.booked() != null) {
            return;
        }
        List<Hold> holds = new ArrayList<>();
        if (answer.reason() != Reason.PERIOD_CLOSED) {
            desk.open(book.parts());
            if (answer.reason() == null) {
                answer.parts().forEach(routed -> holds.add(desk.hold(routed)));
                holds.forEach(hold -> desk.exchange(null, hold));
            }
            book.parts().forEach(part -> desk.countDemand(part, part.quantity(), answer.reason() == null));
        }
        desk.file(book.id(), new Booking(answer, known.cancelled(), holds, false), answer);
    }

    private static void cancel(Desk desk, String id, Answer answer) {
        Booking known = desk.booking(id);
        if (known.cancelled() == null) {
            DecisionRule.enterCancellation(desk, id, known, answer);
        }
    }

    private static void amend(Desk desk, Request.Amend amend, Answer answer) {
        if (desk.amendment(amend.id(), amend.changeId()) != null) {
            return;
        }
        Booking known = desk.booking(amend.id());
        if (answer.reason() != Reason.PERIOD_CLOSED) {
            desk.open(known.parts());
        }
        if (known.live() && !answer.parts().isEmpty()) {
            Hold asked = desk.hold(answer.parts().get(0));
            AmendmentRule.enter(desk, amend.id(), known, asked, answer.reason() == null);
        }
        desk.file(amend, answer);
    }
}
