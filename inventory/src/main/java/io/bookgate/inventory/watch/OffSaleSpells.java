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
 * Notes when each class outside the ladders goes off sale and comes back. The learner needs to know how long a class
 * was off sale, to estimate the demand that a shop turned away without asking.
 *
 * <p>Each span of time is cut into ticks. A class counts as off sale for a tick if it is off sale in the middle of that
 * tick. The books do not change between requests, so the first request after that moment can still check this, and the
 * other requests check no class at all. The work therefore grows with the time that passes, and not with the number of
 * requests.
 */
public final class OffSaleSpells {
    /**
     * Roughly how many checks of a class are spent on one span, over all classes. A small network therefore gets short
     * ticks, and a large one long ticks.
     */
    private static final int LOOKS = 256;

    private static final int LEAST_TICKS = 2;

    private final Rulebook rules;
    private final Terms terms;
    private final NetworkModel model;
    private final LedgerDraft draft;
    private final String period;
    private final int[] classes;
    private final int horizon;

    /** The number of ticks in one span. It is a power of two, so that their edges are exact. */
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
     * Whether off-sale spells are recorded for a network. They are not in shadow mode, where the old system decides
     * unseen what is on sale. Nor are they for products, which have no fare of their own at which to test them.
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
     * @param starts whether to start watching the period if it is not watched yet. The time before now is then counted
     *     only if the period has not been opened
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

    /**
     * Marks a class as censored if it is off sale in a period whose time is unknown. No length of spell can be counted.
     */
    void noteUntimed(int c) {
        TimeLeft counted = countedTo();
        if (counted != null && !counted.isKnown() && !model.ladders().includes(c)) {
            look(new int[] {c}, Double.NaN, 0);
        }
    }

    /** Counts all the time that is left as if the books stayed as they are, even if the close itself has no time. */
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

    /**
     * Counts the time between two requests. A long gap is cut into no more pieces than a span has ticks, and pieces
     * with the same bid prices are checked only once.
     */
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

    /**
     * Checks whether each class is on sale at {@code daysBefore}. If that differs from what was noted, its off-sale
     * spell begins or ends at {@code since}.
     */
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
