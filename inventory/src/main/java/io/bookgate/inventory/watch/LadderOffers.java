package io.bookgate.inventory.watch;

import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.ReportedOffer;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Neighbours;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts for how long each fare of one period's ladders is the cheapest open. Nobody reports the customers who leave,
 * so sales mean something only beside these days.
 *
 * <p>Between two changes to the books or the terms, the offer moves only with the steps of the bid prices. So the days
 * are counted just before each change, and only for the ladders that it can affect. In shadow mode the offer is
 * the old system's, as {@link ShadowOffers} has noted it.
 */
public final class LadderOffers {
    private final Rulebook rules;
    private final Terms terms;
    private final NetworkModel model;
    private final Ladders ladders;
    private final LedgerDraft draft;
    private final String period;
    private final int horizon;
    private final boolean dated;
    private final boolean shadow;

    LadderOffers(Rulebook rules, LedgerDraft draft, String period) {
        this.rules = rules;
        terms = rules.termsFor(period);
        model = terms.model();
        ladders = model.ladders();
        this.draft = draft;
        this.period = period;
        horizon = model.network().horizonDays();
        dated = model.timetable().of(period).date() != null;
        shadow = rules.network().mode() == Network.Mode.SHADOW;
    }

    /** Counts a period's offers up to the present, under rules that are about to be replaced. */
    public static <L extends Ledger & Ledger.Writer> void beforeChange(
            Rulebook rules, L ledger, String period, Instant now) {
        LedgerDraft draft = new LedgerDraft(ledger);
        TimeLeft present = present(rules, ledger, period, now);
        if (present.isKnown()) {
            LadderOffers offers = new LadderOffers(rules, draft, period);
            IntStream.range(0, offers.ladders.count()).forEach(ladder -> offers.count(ladder, present));
        }
        draft.writeTo(ledger);
    }

    /** Whether a period is on sale by its date but has had no request, and there is room to open it. */
    public static boolean isOnSaleUnopened(Rulebook rules, Ledger ledger, String period, Instant now) {
        double days = rules.timeLeft(period, period, Stamp.NONE, now).days();
        return days > 0
                && rules.model().timetable().of(period).exists()
                && days < rules.network().horizonDays()
                && ledger.status(period) == PeriodStatus.UNOPENED
                && ledger.spelling(period, rules.network().timeZone()) == null
                && ledger.openPeriods() < rules.mostOpenPeriods();
    }

    /**
     * The time that a period has left. It comes from the clock or, if the period's requests state their own times, from
     * the latest of those.
     */
    public static TimeLeft present(Rulebook rules, Ledger ledger, String period, Instant now) {
        TimeLeft byClock = rules.timeLeft(period, period, Stamp.NONE, now);
        NetworkModel model = rules.termsFor(period).model();
        TimeLeft latest = null;
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            String cheapest =
                    model.bookingClass(model.ladders().classes(ladder)[0]).id();
            TimeLeft counted = ledger.tally(period, cheapest).offered().countedTo();
            if (counted != null && counted.isKnown() && (latest == null || counted.days() < latest.days())) {
                latest = counted;
            }
        }
        if (latest == null) {
            return byClock;
        }
        return latest.byClock() && byClock.isKnown() ? latest.withDays(byClock.days()) : latest;
    }

    /**
     * Counts the offers of every ladder that a change to a class can affect. Call it before units of that class are
     * booked or given back.
     */
    void countAround(int c, int quantity, TimeLeft now, Instant received) {
        for (Route route : model.routes(c)) {
            for (int resource : route.resources()) {
                for (int ladder : ladders.on(resource)) {
                    count(ladder, now);
                    if (mayFillOrFree(ladder, quantity)) {
                        countNeighbours(ladder, now, received);
                    }
                }
            }
        }
        if (ladders.includes(c)) {
            noteArrival(ladders.of(c), now, received);
        }
    }

    /**
     * Notes a request that gives only its day. The order of such requests is the only evidence of how long each fare
     * was on offer.
     */
    void noteArrival(int ladder, TimeLeft now, Instant received) {
        if (!now.wholeDays() || !now.stated() || now.byClock()) {
            return;
        }
        int[] classes = ladders.classes(ladder);
        TimeLeft counted = tally(classes[0]).offered().countedTo();
        int noted = Arrays.stream(classes)
                .map(c -> tally(c).offered().arrivals().size())
                .sum();
        if (counted != null && counted.days() == now.days() && now.days() < horizon && noted < Bounds.ARRIVALS) {
            int day = (int) now.days();
            int c = onOffer(new LedgerBooks(rules, draft, period), ladder, day, new Claim());
            if (c >= 0) {
                put(
                        c,
                        tally(c).offered()
                                .plus(new OfferLog.Arrival(day, OfferLog.Arrival.order(received), fareOnOffer(c))));
            }
        }
    }

    /**
     * Whether booking or giving back this many units could sell a ladder out or reopen it, and it has neighbours that
     * this would affect.
     */
    private boolean mayFillOrFree(int ladder, int quantity) {
        return isFollowed(ladder) && !terms.hasRoom(new LedgerBooks(rules, draft, period), ladder, quantity + 1.0);
    }

    /**
     * Whether a ladder has neighbours that react to it. In shadow mode none do, since the old system sets the offers.
     */
    private boolean isFollowed(int ladder) {
        return !shadow && !rules.neighboursOf(period).of(ladder).isEmpty();
    }

    private void countNeighbours(int ladder, TimeLeft now, Instant received) {
        for (Neighbours.Neighbour neighbour : rules.neighboursOf(period).of(ladder)) {
            String other = draft.stored(neighbour.period(), model.network().timeZone());
            if (draft.status(other) == PeriodStatus.OPEN) {
                new LadderOffers(rules, draft, other).follow(neighbour.ladder(), period, now, received);
            }
        }
    }

    /**
     * Counts a ladder's offers up to the moment at which a neighbour has {@code itsTime} left. A ladder whose time
     * comes from the clock is counted up to the present instead.
     */
    private void follow(int ladder, String neighbour, TimeLeft itsTime, Instant received) {
        TimeLeft counted = tally(ladders.classes(ladder)[0]).offered().countedTo();
        TimeLeft clock = rules.timeLeft(period, period, Stamp.NONE, received);
        if (counted != null && counted.byClock() && clock.isKnown()) {
            count(ladder, counted.withDays(clock.days()));
        } else {
            double later = itsTime.stated() && !itsTime.byClock() ? 0 : rules.daysApart(neighbour, period, received);
            count(ladder, itsTime.withDays(Math.max(0, itsTime.days() + later)));
        }
    }

    /**
     * The time left that requests last stated for a class's seats, if it disagrees with the clock; otherwise
     * {@code now}.
     */
    TimeLeft lastStated(int c, TimeLeft now) {
        for (int ladder : ladders.on(model.routes(c)[0].resources()[0])) {
            TimeLeft counted = tally(ladders.classes(ladder)[0]).offered().countedTo();
            if (counted != null && counted.isKnown() && counted.stated() && !counted.byClock()) {
                return counted;
            }
        }
        return now;
    }

    /**
     * Counts the offers up to the close. If the close states its time or the period goes by the clock, the sale ends at
     * that time. Otherwise the close is taken to come when no time is left.
     */
    void close(TimeLeft now, boolean stated, TimeLeft present, Instant received) {
        boolean timed = now.isKnown() && (stated || present.byClock());
        double days = !timed ? 0 : now.wholeDays() && !now.byClock() ? Math.floor(now.days()) : now.days();
        for (int ladder = 0; ladder < ladders.count(); ladder++) {
            count(ladder, present.withDays(days));
            if (isFollowed(ladder) && new LedgerBooks(rules, draft, period).isGone(ladder)) {
                countNeighbours(ladder, present.withDays(days), received);
            }
        }
    }

    /**
     * Forgets a ladder's offers so far, and counts again from the next span. Sales that were made on another system's
     * offers then have no days beside them, and are not learned from.
     */
    void restart(int ladder, TimeLeft now) {
        for (int c : ladders.classes(ladder)) {
            put(c, Tally.Offered.NONE);
        }
        mark(ladder, now.isKnown() ? now.withDays(Spans.from(Spans.of(now.days(), horizon))) : now);
    }

    /**
     * Starts counting at the first report of an offer. If the present span has sales but no days on offer, counting
     * starts with the next span.
     */
    void begin(int ladder, TimeLeft now) {
        int span = Spans.of(now.days(), horizon);
        List<Tally> tallies =
                Arrays.stream(ladders.classes(ladder)).mapToObj(this::tally).toList();
        boolean sold = tallies.stream()
                .anyMatch(tally -> tally.asked().flow().curve().get(span) > 0
                        || tally.holds().live() > 0);
        boolean watched =
                tallies.stream().anyMatch(tally -> tally.offered().days().get(span) > 0);
        skipTo(ladder, sold && !watched ? now.withDays(Spans.from(span)) : now);
    }

    /** Removes the days on offer from the span that contains a time, so that its sales are not learned from. */
    void forgetSpan(int ladder, TimeLeft time) {
        if (time.isKnown()) {
            int span = Spans.of(time.days(), horizon);
            Arrays.stream(ladders.classes(ladder))
                    .filter(c -> tally(c).offered().days().get(span) > 0)
                    .forEach(c -> put(c, tally(c).offered().without(span, horizon)));
        }
    }

    /** Removes the days on offer from the span that contains a time, and resumes counting with the next span. */
    void skipSpan(int ladder, TimeLeft time) {
        forgetSpan(ladder, time);
        skipTo(ladder, time.withDays(Spans.from(Spans.of(time.days(), horizon))));
    }

    /**
     * Discards all of a ladder's days on offer, and counts no more. This follows a sale with no time, which could be
     * missing from any span.
     */
    void abandon(int ladder, TimeLeft now) {
        ReportedOffer reported = reported(ladder);
        restart(ladder, now.withDays(0));
        note(ladder, reported);
    }

    private void skipTo(int ladder, TimeLeft time) {
        TimeLeft counted = tally(ladders.classes(ladder)[0]).offered().countedTo();
        if (counted == null || !counted.isKnown() || time.days() < counted.days()) {
            mark(ladder, time);
        }
    }

    @Nullable
    ReportedOffer reported(int ladder) {
        return tally(ladders.classes(ladder)[0]).offered().reported();
    }

    void note(int ladder, @Nullable ReportedOffer reported) {
        int cheapest = ladders.classes(ladder)[0];
        put(cheapest, tally(cheapest).offered().withReported(reported));
    }

    /**
     * The offer at an earlier time that has already been counted. If joined spells overlap there, the shortest is used.
     */
    ReportedOffer offerAt(int ladder, TimeLeft time) {
        double days = Math.min(time.days(), horizon);
        ReportedOffer found = ReportedOffer.nothing(days);
        double shortest = Double.POSITIVE_INFINITY;
        for (int c : ladders.classes(ladder)) {
            for (OfferLog.Spell spell : tally(c).offered().spells()) {
                if (spell.until() <= days && days <= spell.from() && spell.from() - spell.until() < shortest) {
                    found = ReportedOffer.of(model.bookingClass(c).id(), spell.fare(), days);
                    shortest = spell.from() - spell.until();
                }
            }
        }
        return found;
    }

    /** The number of a class, or -1 unless it is one of the ladder's. */
    int stepOf(int ladder, @Nullable String classId) {
        int c = classId == null ? -1 : model.classNumber(classId);
        return c >= 0 && ladders.of(c) == ladder ? c : -1;
    }

    /** Counts a ladder's days on offer up to a time. Days on which the old system's offer was not known are skipped. */
    void count(int ladder, TimeLeft now) {
        ReportedOffer reported = reported(ladder);
        if (reported == null && shadow) {
            note(ladder, ReportedOffer.UNKNOWN);
        } else if (reported == null || (reported.known() && shadow)) {
            countWatched(ladder, now);
        } else if (reported.known()) {
            note(ladder, null);
            countWatched(ladder, now);
        } else if (!shadow && now.isKnown()) {
            note(ladder, null);
            skipSpan(ladder, now.withDays(Math.min(now.days(), reported.asOf())));
        }
    }

    private void countWatched(int ladder, TimeLeft now) {
        int[] classes = ladders.classes(ladder);
        TimeLeft counted = tally(classes[0]).offered().countedTo();
        boolean unwatchedSales = counted == null
                ? Arrays.stream(classes).anyMatch(c -> tally(c).booked().units() > 0)
                : !counted.isKnown();
        double from = counted == null ? horizon : counted.days();
        if (unwatchedSales) {
            restart(ladder, now);
        } else if (now.days() < from) {
            addDays(ladder, Math.min(from, horizon), now);
            mark(ladder, now);
        } else if (counted == null || (now.isKnown() && now.byClock() != counted.byClock())) {
            mark(ladder, now.isKnown() ? now.withDays(from) : now);
        }
    }

    private void addDays(int ladder, double since, TimeLeft until) {
        Books books = new LedgerBooks(rules, draft, period);
        Claim claim = new Claim();
        double last = Math.max(until.days(), dated ? model.timetable().daysOffSale(ladders.classes(ladder)[0]) : 0);
        for (double from = since; from > last; ) {
            double seen = until.wholeDays() ? Math.ceil(from) - 1 : from;
            double change = terms.nextChange(seen);
            double to = Math.max(last, until.wholeDays() ? Math.floor(change) + 1 : change);
            int c = onOffer(books, ladder, seen, claim);
            if (c >= 0) {
                put(c, tally(c).offered().plus(new OfferLog.Spell(from, to, fareOnOffer(c)), horizon));
            }
            from = to;
        }
    }

    /** The class on offer, or -1. */
    private int onOffer(Books books, int ladder, double daysBefore, Claim claim) {
        ReportedOffer reported = shadow ? reported(ladder) : null;
        return reported != null
                ? stepOf(ladder, reported.classId())
                : terms.cheapestOpen(books, ladder, 1, Double.POSITIVE_INFINITY, daysBefore, claim);
    }

    private double fareOnOffer(int c) {
        ReportedOffer reported = shadow ? reported(ladders.of(c)) : null;
        return reported != null ? reported.fare() : model.fare(c);
    }

    private void mark(int ladder, TimeLeft countedTo) {
        int cheapest = ladders.classes(ladder)[0];
        put(cheapest, tally(cheapest).offered().withCountedTo(countedTo));
    }

    private Tally tally(int c) {
        return draft.tally(period, model.bookingClass(c).id());
    }

    private void put(int c, Tally.Offered offered) {
        draft.put(new Key.Sales(period, model.bookingClass(c).id()), tally(c).with(offered));
    }
}
