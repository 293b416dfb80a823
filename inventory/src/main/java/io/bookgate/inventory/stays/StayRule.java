package io.bookgate.inventory.stays;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.rule.Decisions;
import io.bookgate.inventory.rule.PeriodRule;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.rule.Submission;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides a request about a stay, by translating it for the rule. To the rule, a stay is a booking with one part for
 * each night. It is filed under the arrival date that was first requested.
 */
public final class StayRule {
    private final Rulebook rules;
    private final Stays stays;
    private final Ledger ledger;
    private final StayRequest request;
    private final Instant received;
    private final String home;
    private final Booking known;

    /** Whether the request is forced or was decided elsewhere. If so, a night is past only once it has been closed. */
    private final boolean settled;

    private final PastNights past;

    private StayRule(Rulebook rules, Stays stays, Ledger ledger, StayRequest request, Instant received) {
        this.rules = rules;
        this.stays = stays;
        this.ledger = ledger;
        this.request = request;
        this.received = received;
        String stored = ledger.home(request.id());
        known = requireNonNullElse(stored == null ? null : ledger.booking(stored, request.id()), Booking.UNSEEN);
        // A cancellation that arrives before its stay is stored under today's night.
        home = stored != null && !known.equals(Booking.UNSEEN)
                ? stored
                : day(received).toString();
        settled = request.force()
                || (rules.network().mode() == Network.Mode.SHADOW && !(request instanceof StayRequest.Cancel));
        past = new PastNights(rules, ledger, settled ? null : received);
    }

    /**
     * Whether this rule decides the request. In a hotel it decides all but two kinds: a close, since nights are closed
     * like any period, and a plain no-show, which clients send for an unknown id to check that the gate answers.
     */
    public static boolean concerns(Rulebook rules, Request request) {
        return request instanceof StayRequest
                || (rules.network().stays() != null
                        && !(request instanceof Request.Close || request instanceof Request.NoShow));
    }

    public static boolean concerns(Decision decision) {
        return StayRequest.includes(decision.type()) || !decision.entries().isEmpty();
    }

    public static Ruling decide(Rulebook rules, Ledger ledger, Request request, Instant received) {
        Stays stays = rules.network().stays();
        if (stays == null) {
            return refuse(
                    rules, ledger, request, Reason.INVALID, "This network sells no stays. Book a class in a period.");
        } else if (request instanceof HoldRequest.Release release && release.expired()) {
            Ruling ruling = PeriodRule.decide(rules, ledger, Submission.of(release, received));
            Decision entry = ruling.decision();
            return ruling.shownAs(StayAnswers.of(request, entry, entry.plainParts(), entry.detail()));
        } else if (request instanceof StayRequest stay) {
            try {
                return new StayRule(rules, stays, ledger, stay, received).decide();
            } catch (InputException e) {
                return refuse(rules, ledger, request, Reason.INVALID, e.getMessage());
            }
        }
        return refuse(
                rules,
                ledger,
                request,
                Reason.INVALID,
                "This network sells stays. Use its route for stays, or the request types that start with stay.");
    }

    public static Ruling restore(Rulebook rules, Ledger ledger, Decision decision, Instant decidedAt) {
        return decision.entries().isEmpty()
                ? Ruling.of(decision, ledger)
                : PeriodRule.restore(rules, ledger, decision.entries().get(0), decidedAt)
                        .notingHome(ledger)
                        .shownAs(decision);
    }

    private Ruling decide() {
        if (request instanceof StayRequest.Book book) {
            return book(book);
        } else if (request instanceof StayRequest.Amend amend) {
            return amend(amend);
        } else if (request instanceof StayRequest.Cancel) {
            return cancel();
        } else if (request instanceof StayRequest.Confirm) {
            return submit(
                    new HoldRequest.Confirm(request.network(), home, request.id(), request.force(), request.stamp()));
        }
        return noShow();
    }

    private Ruling book(StayRequest.Book book) {
        StayRequest.Details asked = book.details();
        Answer earlier = known.booked();
        if (earlier != null && Retries.isSameStay(asked, earlier.plainParts(), settled, past)) {
            return submit(asBooking(book, home, earlier.plainParts()));
        }
        Ruling unknown = refuseRoomType(asked.roomType());
        if (unknown != null) {
            return unknown;
        }
        List<Part> nights = asked.stay(stays.roomType(asked.roomType())).parts();
        if (earlier != null) {
            return submit(asBooking(book, home, nights));
        }
        if (!settled) {
            StayQuote.checkLength(rules, nights.size());
        }
        // A guest who is in the house already still needs the nights that are left.
        List<Part> left = nights.stream().dropWhile(past::includes).toList();
        if (left.isEmpty()
                || (left.size() < nights.size() && !settled)
                || left.stream().anyMatch(past::includes)) {
            return ledger.status(nights.get(0).period()) == PeriodStatus.FREED
                    ? refuse(Reason.ANSWER_EXPIRED, Decisions.ANSWERS_GONE)
                    : refuse(Reason.PERIOD_CLOSED, past.describe(nights));
        }
        return submit(asBooking(book, known.equals(Booking.UNSEEN) ? left.get(0).period() : home, left));
    }

    private static Request asBooking(StayRequest.Book book, String period, List<Part> nights) {
        Request.Book booking = new Request.Book(book.network(), period, book.id(), nights, book.force(), book.stamp());
        return book.expiresIn() == null ? booking : new HoldRequest.Hold(booking, book.expiresIn());
    }

    private Ruling amend(StayRequest.Amend amend) {
        StayRequest.Details details = amend.details();
        Amendment earlier = ledger.amendment(home, amend.id(), amend.changeId());
        if (earlier != null) {
            List<Part> answered = earlier.answer().plainParts();
            Request.Change again =
                    earlier.change().equals(Amendment.LOST) ? Request.Change.to(answered, false) : earlier.change();
            return Retries.isSameChange(details, answered, past)
                    ? submit(amendment(amend, again))
                    : refuse(Reason.ID_CONFLICT, Decisions.CHANGE_ID_TAKEN);
        }
        if (!known.live() || known.wasCancelled()) {
            return refuse(Reason.UNKNOWN_BOOKING, null);
        }
        Ruling unknown = details.roomType() == null ? null : refuseRoomType(details.roomType());
        if (unknown != null) {
            return unknown;
        }
        if (!settled
                && details.nights() != null
                && details.nights() > known.allocations().size()) {
            StayQuote.checkLength(rules, details.nights());
        }
        StayChange change = new StayChange(known.parts(), details, past);
        return change.obstacles().isEmpty()
                ? submit(amendment(amend, Request.Change.to(change.parts(), amend.force())))
                : refuse(Reason.PERIOD_CLOSED, past.describe(change.obstacles()));
    }

    private Request amendment(StayRequest.Amend amend, Request.Change change) {
        return new Request.Amend(amend.network(), home, amend.id(), amend.changeId(), change, amend.stamp());
    }

    /** Cancels a stay. One that has begun keeps the nights that are past, and the answer describes those. */
    private Ruling cancel() {
        List<Part> kept = known.isHeld()
                ? List.of()
                : known.parts().stream()
                        .filter(night -> known.wasCancelled() || past.includes(night))
                        .toList();
        if (known.cancelled() == null
                && known.live()
                && kept.size() == known.allocations().size()) {
            return refuse(Reason.PERIOD_CLOSED, past.describe(kept));
        }
        Request cancel = new Request.Cancel(request.network(), home, request.id(), request.stamp());
        return submit(new Submission(cancel, received, night -> known.isHeld() || !past.includes(night)), kept);
    }

    /**
     * Reports a no-show. The stay keeps its first night, those that are past, and those before the day of the report.
     */
    private Ruling noShow() {
        if (!known.live() || known.isHeld() || known.wasCancelled()) {
            return refuse(Reason.UNKNOWN_BOOKING, null);
        }
        LocalDate arrival = LocalDate.parse(known.parts().get(0).period());
        LocalDate reported = day(requireNonNullElse(request.stamp().at(), received));
        if (reported.isBefore(arrival) && !known.noShow() && !past.includes(arrival.toString())) {
            throw new InputException("The guest is not due until " + arrival
                    + ". Report a no-show from that day on, or cancel the stay.");
        }
        PastNights byClock = new PastNights(rules, ledger, received);
        Predicate<String> frees = night -> LocalDate.parse(night).isAfter(arrival)
                && !LocalDate.parse(night).isBefore(reported)
                && !byClock.includes(night);
        Request noShow = new Request.NoShow(request.network(), home, request.id(), request.stamp());
        return submit(new Submission(noShow, received, frees), List.of());
    }

    private Ruling submit(Request byPeriod) {
        return submit(Submission.of(byPeriod, received), List.of());
    }

    /** The answer describes the nights that the rule's decision lists, unless others are to be shown. */
    private Ruling submit(Submission submission, List<Part> shown) {
        Ruling ruling = PeriodRule.decide(rules, ledger, submission).notingHome(ledger);
        Decision entry = ruling.decision();
        return ruling.shownAs(
                StayAnswers.of(request, entry, shown.isEmpty() ? entry.plainParts() : shown, detail(entry)));
    }

    /** The detail for a decision. The rule does not say which override refused a request, so this works it out. */
    private @Nullable String detail(Decision entry) {
        if (entry.reason() != Reason.OVERRIDE || entry.repeat()) {
            return entry.detail();
        }
        List<Part> wanted = entry.plainParts();
        if (request instanceof StayRequest.Confirm) {
            return StayAnswers.stop(rules, List.of(), wanted);
        }
        boolean begun = rules.daysBefore(wanted.get(0).period(), home, request.stamp(), received) == 0;
        return StayAnswers.restriction(rules, known.parts(), wanted, begun);
    }

    private @Nullable Ruling refuseRoomType(@Nullable String id) {
        try {
            stays.roomType(id);
            return null;
        } catch (InputException e) {
            return refuse(id == null ? Reason.INVALID : Reason.UNKNOWN_CLASS, e.getMessage());
        }
    }

    private Ruling refuse(Reason reason, @Nullable String detail) {
        return refuse(rules, ledger, request, reason, detail);
    }

    /** A refusal that is not stored, and leaves nothing on the books. */
    private static Ruling refuse(
            Rulebook rules, Ledger ledger, Request request, Reason reason, @Nullable String detail) {
        return Ruling.of(
                Decisions.refusal(
                        request, reason, rules.termsFor(StayRequest.PERIOD).version(), detail),
                ledger);
    }

    private LocalDate day(Instant at) {
        return LocalDate.ofInstant(at, rules.network().timeZone());
    }
}
