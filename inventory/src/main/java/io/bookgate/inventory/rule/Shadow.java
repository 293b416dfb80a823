package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.AdvisedBooks;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;

/**
 * Decides a request in shadow mode. The rule runs once on the real ledger with the old system's answer, and once on
 * {@link AdvisedBooks} with Bookgate's own. The entries of both runs are written together.
 */
final class Shadow {
    private final Rulebook rules;
    private final Ledger ledger;
    private final Submission submission;
    private final Request request;
    private final Lookup advised;

    Shadow(Rulebook rules, Ledger ledger, Submission submission) {
        this.rules = rules;
        this.ledger = ledger;
        this.submission = submission;
        request = submission.request();
        advised = new Lookup(
                rules,
                new AdvisedBooks(ledger),
                submission.with(request.withStamp(request.stamp().withActual(null))));
    }

    private boolean isAdvisedOn() {
        return request instanceof Request.Book
                || request instanceof HoldRequest.Hold
                || request instanceof Request.Amend;
    }

    private boolean concernsABooking() {
        return !(request instanceof Request.Close || request instanceof Request.Offer);
    }

    Ruling decide() {
        Stamp stamp = request.stamp();
        Request told = isAdvisedOn() && stamp.actual() == null
                ? request.withStamp(stamp.withActual(Outcome.ACCEPTED))
                : request;
        Lookup actual = new Lookup(rules, ledger, submission.with(told));
        Decision given = Judge.decide(actual);
        LedgerDraft entries = Bookkeeper.enter(actual, given);
        if (Decisions.changesNothing(given) || !concernsABooking()) {
            return new Ruling(given.repeat() ? withEarlierAdvice(given) : given, entries);
        }
        Decision own = Judge.decide(advised);
        addSecondLedger(entries, given, own);
        return new Ruling(isAdvisedOn() ? given.withAdvice(Decision.Advice.of(own.reason())) : given, entries);
    }

    /** The entries of a published decision. Its advice is not judged again. */
    LedgerDraft enter(Decision given) {
        LedgerDraft entries = Bookkeeper.enter(new Lookup(rules, ledger, submission), given);
        Decision.Advice advice = given.advice();
        boolean isNew = entries.changes().keys().stream().anyMatch(key -> key.booking() != null);
        if (isNew && advice != null) {
            Decision own = Decisions.first(request, new Answer(given.parts(), advice.reason(), given.limitsVersion()));
            addSecondLedger(entries, given, given.expiresAt() == null ? own : own.withExpiry(given.expiresAt()));
        } else if (isNew && !isAdvisedOn()) {
            // Other requests do not depend on the controls, so judging them again gives the same answer. A confirmation
            // is not judged again, since it is known to have come in time.
            addSecondLedger(entries, given, request instanceof HoldRequest.Confirm ? given : Judge.decide(advised));
        }
        return entries;
    }

    private Decision withEarlierAdvice(Decision again) {
        Answer first = null;
        if (request instanceof Request.Amend amend) {
            Amendment own = ledger.get(new Key.Advised<>(key(amend)));
            first = own == null ? null : own.answer();
        } else if (isAdvisedOn()) {
            Booking own = ledger.get(new Key.Advised<>(advised.key()));
            first = own == null ? null : own.booked();
        }
        return first == null ? again : again.withAdvice(Decision.Advice.of(first.reason()));
    }

    private void addSecondLedger(LedgerDraft entries, Decision given, Decision own) {
        // Nobody will confirm or release a hold that the old system refused, so it takes no space here either.
        LedgerDraft second = request instanceof HoldRequest.Hold && given.reason() != null
                ? new LedgerDraft(advised.ledger())
                : Bookkeeper.enter(advised, own);
        keepAsTheyWere(entries.changes(), second);
        keepAdvice(entries, second, own);
        second.changes().forEach(new KeyedValues.Action() {
            @Override
            public <V> void accept(Key<V> key, V value) {
                entries.put(new Key.Advised<>(key), value);
            }
        });
        if (isAdvisedOn() && Disagreements.differ(given.reason(), own.reason())) {
            countDisagreement(
                    entries,
                    (given.reason() == null ? given : own).parts().get(0).part(),
                    given.reason() == null);
        }
    }

    /**
     * Copies to the second ledger the old values of entries that change only on the real one. Otherwise the second
     * ledger, which falls back on the real one, would see those changes.
     */
    private static void keepAsTheyWere(KeyedValues actual, LedgerDraft second) {
        for (Key<?> key : actual.keys()) {
            if (key instanceof Key.Cell cell) {
                second.put(cell, second.load(cell.period(), cell.resource()));
            } else if (key instanceof Key.Sales sales) {
                second.put(sales, second.tally(sales));
            } else if (key instanceof Key.Demand demand) {
                second.put(demand, second.tally(demand));
            } else if (key instanceof Key.Entry entry) {
                second.put(entry, requireNonNullElse(second.get(entry), Booking.UNSEEN));
            }
        }
    }

    /**
     * Stores the advice whenever the real answer is stored, even if Bookgate would not have stored that answer of its
     * own.
     */
    private void keepAdvice(LedgerDraft entries, LedgerDraft second, Decision own) {
        if (request instanceof Request.Amend amend) {
            if (entries.changes().get(key(amend)) != null) {
                second.put(key(amend), new Amendment(amend.change(), Answer.of(own)));
            }
        } else if (isAdvisedOn()) {
            Booking booking = second.changes().get(advised.key());
            if (booking != null && booking.booked() == null) {
                second.put(advised.key(), booking.booked(Answer.of(own), null));
            }
        }
    }

    private static Key.Change key(Request.Amend amend) {
        return new Key.Change(amend.period(), amend.id(), amend.changeId());
    }

    private static void countDisagreement(LedgerDraft entries, Part part, boolean wouldReject) {
        Key.Disputed key = new Key.Disputed(part.period(), part.classId());
        Disagreements one = wouldReject ? new Disagreements(1, 0) : new Disagreements(0, 1);
        entries.put(key, one.plus(requireNonNullElse(entries.get(key), Disagreements.NONE)));
    }
}
