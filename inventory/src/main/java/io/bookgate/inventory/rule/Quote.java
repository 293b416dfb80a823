package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.FareChoice;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a booking fits, and at what price. A cell is one resource in one period. A booking is accepted if every cell
 * has room, and its fares cover the sum of the cells' bid prices.
 */
public final class Quote {
    private final List<Allocation> allocations = new ArrayList<>(1);
    private @Nullable Reason refusal;
    private double value;
    private double price;

    /** The limit or the bid price that caused the refusal; NaN if there is none. */
    private double figure = Double.NaN;

    Quote() {}

    /** The quote for a new booking of these parts, whatever their fares. The timetable is not checked. */
    public static Quote of(Rulebook rules, Ledger ledger, List<Part> parts, Instant now) {
        Request asking =
                new Request.Book(rules.network().id(), parts.get(0).period(), "quote", parts, false, Stamp.NONE);
        return of(new Lookup(rules, ledger, Submission.of(asking, now)), parts);
    }

    /** Quotes the parts in order, each as if the earlier ones were already booked. */
    static Quote of(Lookup lookup, List<Part> parts) {
        Quote quote = new Quote();
        Trial trial = new Trial(lookup);
        for (Part asked : parts) {
            FareChoice choice = trial.choose(asked);
            Part part = choice.part();
            Claim claim = lookup.claim(part);
            Reason own = lookup.terms(part).place(trial.books(part), claim);
            quote.refuse(own == null && !choice.open() ? Reason.BID_PRICE : own, lookup.terms(part), claim);
            quote.add(claim.value(), claim.price());
            Allocation allocation = lookup.allocation(part, claim);
            quote.allocations.add(allocation);
            // The parts of a run lie in different periods, and cannot get in each other's way.
            if (quote.allocations.size() < parts.size()
                    && !lookup.model().products().any()) {
                trial.take(allocation, 1);
            }
        }
        quote.checkRun(lookup, Booking.UNSEEN, parts);
        return quote;
    }

    /** Checks a multi-period booking against the restrictions of its first period and the limit of its product. */
    void checkRun(Lookup lookup, Booking known, List<Part> wanted) {
        Stretch run = Stretch.of(lookup.model(), wanted);
        if (run == null) {
            return;
        }
        Part part = run.part();
        boolean begun = lookup.daysBefore(part.period()) == 0;
        if (Starts.breach(lookup.rules(), known.parts(), wanted, begun) != null) {
            refuse(Reason.OVERRIDE, Double.NaN);
        }
        Stretch old = known.run();
        double more = run.units() - (old != null && Key.tallyOf(old).equals(Key.tallyOf(run)) ? old.units() : 0);
        double limit = lookup.terms(part).productLimit(lookup.model().products().number(part.classId()));
        boolean takesMore = !Starts.takesNoMore(known.parts(), wanted);
        if (takesMore
                && more > 0
                && limit < Double.POSITIVE_INFINITY
                && lookup.ledger().tally(Key.tallyOf(run)).sold() + more > limit) {
            refuse(Reason.LIMIT, limit);
        }
    }

    void add(double moreValue, double morePrice) {
        value += moreValue;
        price += morePrice;
    }

    /** Notes why one claim was refused, if it was. */
    void refuse(@Nullable Reason reason, Terms terms, Claim claim) {
        if (reason == Reason.LIMIT) {
            refuse(reason, terms.limit(claim.classNumber()));
        } else if (reason != null) {
            boolean outbid = reason == Reason.BID_PRICE && !Terms.covers(claim.value(), claim.price());
            refuse(reason, outbid ? claim.price() : Double.NaN);
        }
    }

    void refuse(Reason reason, double met) {
        if (refusal == null || reason.precedes(refusal)) {
            refusal = reason;
            figure = met;
        }
    }

    /** The allocations in the order of the parts, each on the route that it would take. */
    List<Allocation> allocations() {
        return allocations;
    }

    /** Why the cells cannot be had at any price; null if they can. */
    public @Nullable Reason obstacle() {
        return refusal == null && price == Double.POSITIVE_INFINITY ? Reason.BID_PRICE : refusal;
    }

    /** The sum of the cells' bid prices. */
    public double price() {
        return price;
    }

    /** Why the cells cannot be had at the fares that were offered; null if they can. */
    @Nullable
    Reason refusal() {
        return refusal == null && !Terms.covers(value, price) ? Reason.BID_PRICE : refusal;
    }

    /**
     * Adds to a refusal the limit or bid price that caused it. Past a virtual capacity no price would be enough, so
     * none is added.
     */
    Decision explain(Decision decision) {
        double met = refusal == null ? price : figure;
        if (decision.reason() == Reason.LIMIT && Double.isFinite(met)) {
            return decision.withFigures(met, null);
        }
        return decision.reason() == Reason.BID_PRICE && Double.isFinite(met)
                ? decision.withFigures(null, met < 1e9 ? Math.rint(met * 1e6) / 1e6 : met)
                : decision;
    }
}
