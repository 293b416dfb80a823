package io.bookgate.inventory.watch;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Notes when each class outside the ladders goes off sale and comes back. Knowing for how long a class was off sale is
 * what lets the learner restore the demand that a shop turned away itself.
 *
 * <p>Each span of time is cut into ticks, and a class counts as off sale for a tick if it is so in the middle of it.
 * The books stand still between requests, so the first request after that moment can still tell, and the others look
 * at no class at all. The work therefore grows with the time that passes, and not with the requests.
 */
public final class OffSaleSpells {
    /** About so many looks at a class are spent on one span: a small network gets short ticks, and a large one long. */
    private static final int LOOKS = 256;

    private static final int LEAST_TICKS = 2;

    private final Rulebook rules;
    private final Terms terms;
    private final NetworkModel model;
    private final LedgerDraft draft;
    private final String period;
    private final int[] classes;
    private final int horizon;

    /** In one span. It is a power of two, so that their edges are exact. */
    private final int ticks;

    OffSaleSpells(Rulebook rules, LedgerDraft draft, String period) {
        this.rules = rules;
        terms = rules.termsFor(period);
        model = terms.model();
        this.draft = draft;
        this.period = period;
        classes = model.ladders().independent();
        horizon = model.network().horizonDays();
        ticks = Math.max(LEAST_TICKS, Integer.highestOneBit(LOOKS / classes.length));
    }

    /**
     * In shadow mode, what is on sale is the old system's doing and cannot be seen. A product has no fare of its own, at
     * which it could be off sale.
     */
    public static boolean areKept(NetworkModel model) {
        return model.network().mode() == Network.Mode.LIVE
                && model.network().demandObserved() != Network.DemandObserved.REQUESTS
                && !model.products().any()
                && model.ladders().independent().length > 0;
    }

    /** A view of a ledger in which an open period's spells reach to some moment. The ledger is only read. */
    public static Ledger asOf(Rulebook rules, Ledger ledger, String period, TimeLeft now) {
        LedgerDraft draft = new LedgerDraft(ledger);
        if (areKept(rules.model())) {
            new OffSaleSpells(rules, draft, period).advance(now, false);
        }
        return draft;
    }

    /** Counts the spells of a period that sells by the clock up to the present, under rules about to be replaced. */
    public static <L extends Ledger & Ledger.Writer> void beforeChange(
            Rulebook rules, L ledger, String period, Instant now) {
        if (areKept(rules.model())) {
            LedgerDraft draft = new LedgerDraft(ledger);
            OffSaleSpells spells = new OffSaleSpells(rules, draft, period);
            TimeLeft counted = spells.countedTo();
            if (counted != null && counted.byClock()) {
                spells.advance(rules.timeLeft(period, period, Stamp.NONE, now), false);
                draft.writeTo(ledger);
            }
        }
    }

    /** The days off sale in each span, with the present spell ended at the given time left. */
    static Curve daysOff(Tally.Outage outage, double until, int horizon) {
        return outage.days().plusDays(outage.since(), until, horizon);
    }

    /**
     * Counts up to a moment. Call it before the books change.
     *
     * @param starts whether to begin if the period is not yet watched. Its past then counts only if it is yet to open
     */
    void advance(TimeLeft now, boolean starts) {
        TimeLeft counted = countedTo();
        if (counted == null ? !starts : !now.isKnown()) {
            return;
        }
        double until = now.isKnown() ? nearestEdge(now.days()) : Double.NaN;
        double from = counted != null && counted.isKnown() ? counted.days() : isUnopened() ? horizon : until;
        if (until < from) {
            count(Math.min(from, horizon), until, now.wholeDays());
        }
        if (until < from || counted == null || !counted.isKnown()) {
            put(classes[0], tally(classes[0]).with(Tally.Offered.NONE.withCountedTo(now.withDays(until))));
        }
    }

    /** With no time known a spell has no length, so a class that is off sale is marked as censored and no more. */
    void noteUntimed(int c) {
        TimeLeft counted = countedTo();
        if (counted != null && !counted.isKnown() && !model.ladders().includes(c)) {
            look(new int[] {c}, Double.NaN, 0);
        }
    }

    /** The books as they are hold for all the time that is left, even if the close itself has no time. */
    void close(TimeLeft now, boolean starts) {
        if (countedTo() == null) {
            advance(now, starts || isUnopened());
        }
        TimeLeft counted = countedTo();
        if (counted != null && counted.days() > 0) {
            advance(counted.withDays(0), false);
        } else if (counted != null) {
            look(classes, counted.days(), 0);
        }
    }

    /** A long silence is cut into no more pieces than a span has ticks, and prices that stand still are tried once. */
    private void count(double from, double until, boolean wholeDays) {
        double pieces = Math.min(ticks, Math.ceil((from - until) / tick(Spans.of(until, horizon))));
        double length = (from - until) / pieces;
        double pricedUntil = Double.NaN;
        for (int piece = 0; piece < pieces; piece++) {
            double start = from - piece * length;
            double middle = wholeDays ? Math.floor(start - length / 2) : start - length / 2;
            if (terms.nextChange(middle) != pricedUntil) {
                pricedUntil = terms.nextChange(middle);
                look(classes, middle, start);
            }
        }
    }

    /** Begins or ends, at {@code since}, the spell of each class that is otherwise at {@code daysBefore} than noted. */
    private void look(int[] which, double daysBefore, double since) {
        Availability availability = new Availability(rules, draft, period, daysBefore);
        for (int c : which) {
            Tally tally = tally(c);
            Tally.Outage outage = tally.outage();
            boolean onSale = availability.accepts(c, 1);
            if (!onSale && outage.since() < 0) {
                put(c, tally.with(new Tally.Outage(true, since, outage.days())));
            } else if (onSale && outage.since() >= 0) {
                put(c, tally.with(new Tally.Outage(true, -1, daysOff(outage, since, horizon))));
            }
        }
    }

    private double nearestEdge(double daysBefore) {
        int span = Spans.of(daysBefore, horizon);
        double within = Math.min(daysBefore, horizon) - Spans.from(span);
        return Spans.from(span) + tick(span) * Math.rint(within / tick(span));
    }

    private double tick(int span) {
        return (double) Spans.days(span, horizon) / ticks;
    }

    private boolean isUnopened() {
        return draft.status(period) == PeriodStatus.UNOPENED;
    }

    /** Null while the period is not watched. */
    private @Nullable TimeLeft countedTo() {
        return tally(classes[0]).offered().countedTo();
    }

    private Tally tally(int c) {
        return draft.tally(period, model.bookingClass(c).id());
    }

    private void put(int c, Tally tally) {
        draft.put(new Key.Sales(period, model.bookingClass(c).id()), tally);
    }
}
