package io.bookgate.inventory.watch;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notes, around one request, what was on sale and when: the offers of ladders, and the spells in which other classes
 * were off sale. The learner needs these to tell sales from demand.
 */
public final class SaleWatch {
    private final Rulebook rules;
    private final NetworkModel model;
    private final LedgerDraft draft;
    private final Request request;
    private final Instant received;
    private final boolean watchesSpells;
    private final boolean watchesOffers;
    private final boolean followsReports;

    /**
     * Creates the watch for one request. With {@code advised} it notes nothing, since nothing is learned from shadow
     * mode's second ledger.
     */
    public SaleWatch(Rulebook rules, LedgerDraft draft, Request request, Instant received, boolean advised) {
        this.rules = rules;
        this.draft = draft;
        this.request = request;
        this.received = received;
        model = rules.model();
        watchesSpells = OffSaleSpells.areKept(model);
        boolean ladders = model.ladders().count() > 0;
        watchesOffers = ladders && model.network().mode() == Network.Mode.LIVE;
        followsReports = ladders && !watchesOffers && !advised;
    }

    /** Whether only the accepted requests for a class count as demand. */
    public boolean seesSalesOnly(int c) {
        return model.network().demandObserved() == Network.DemandObserved.SALES
                || (c >= 0 && model.ladders().includes(c));
    }

    /** Call it before the books of a period that has not closed may change, and before it opens. */
    public void mayChange(String period) {
        if (watchesSpells) {
            TimeLeft now = timeLeft(period);
            new OffSaleSpells(rules, draft, period).advance(now, startsSpells(now));
        }
        if (watchesOffers && request.stamp().isOfLoad() && draft.status(period) == PeriodStatus.UNOPENED) {
            LadderOffers offers = new LadderOffers(rules, draft, period);
            for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
                offers.restart(ladder, timeOfOffers(period));
            }
        }
    }

    /**
     * Whether this request starts the recording of off-sale spells. A history that is forced onto the books does not,
     * since it was sold on another system's terms.
     */
    private boolean startsSpells(TimeLeft now) {
        Request booking = request instanceof HoldRequest.Hold hold ? hold.booking() : request;
        return model.network().demandObserved() == Network.DemandObserved.SALES
                || (booking instanceof Request.Book book && !book.force())
                || (now.byClock() && !(request instanceof Request.Close));
    }

    /** Call it before a class's part is put on the books or taken off them. */
    public void mayChange(String period, int c, int quantity) {
        if (watchesSpells && c >= 0 && !draft.status(period).closed()) {
            new OffSaleSpells(rules, draft, period).noteUntimed(c);
        }
        if (!watchesOffers || c < 0) {
            return;
        }
        LadderOffers offers = new LadderOffers(rules, draft, period);
        TimeLeft now = givesBackUntimed() ? offers.lastStated(c, timeOfOffers(period)) : timeOfOffers(period);
        offers.countAround(c, quantity, now, received);
        if (wasSoldElsewhere(now) && model.ladders().includes(c)) {
            offers.restart(model.ladders().of(c), now);
        }
    }

    /**
     * Records the old system's offer in the request's own period. Null means that it offers nothing. Returns whether
     * the offer has changed.
     */
    public boolean reported(String ladderId, @Nullable Part offered) {
        int ladder = model.ladders().number(ladderId);
        return followsReports
                && ladder >= 0
                && (offered == null || ladderOf(offered) == ladder)
                && shadowOffers(request.period(), ladder).report(offered);
    }

    /** A part that names a ladder, as the old system sells it; null if that is not known. */
    public @Nullable Part atReportedFare(Part asked) {
        return followsReports && asked.choice() != null && ladderOf(asked) >= 0
                ? shadowOffers(asked.period(), ladderOf(asked)).priced(asked)
                : null;
    }

    /** Call it before the answer to a booking or a hold is entered. The old system's answers show what it offers. */
    public void answered(List<Allocation> asked, @Nullable Reason reason) {
        for (int i = 0; followsReports && i < asked.size(); i++) {
            Part part = asked.get(i).part();
            int ladder = ladderOf(part);
            if (ladder >= 0 && reason == null) {
                shadowOffers(part.period(), ladder).sold(part, received);
            } else if (ladder >= 0 && reason == Reason.ELSEWHERE) {
                shadowOffers(part.period(), ladder).refused(part, asked.size() == 1, received);
            }
        }
    }

    /** An amendment has bought more of a part. */
    public void grew(Part part) {
        if (followsReports && ladderOf(part) >= 0) {
            shadowOffers(part.period(), ladderOf(part)).grew();
        }
    }

    private int ladderOf(Part part) {
        int c = model.classOf(part);
        return c < 0 ? -1 : model.ladders().of(c);
    }

    private ShadowOffers shadowOffers(String period, int ladder) {
        return new ShadowOffers(rules, draft, period, ladder, timeLeft(period));
    }

    /**
     * The time up to which offers are counted. A load uses the clock and not its bookings' own times, since the fares
     * were another system's until the load.
     */
    private TimeLeft timeOfOffers(String period) {
        TimeLeft clock = request.stamp().isOfLoad() ? rules.timeLeft(period, period, Stamp.NONE, received) : null;
        return clock != null && clock.isKnown() ? clock : timeLeft(period);
    }

    private boolean wasSoldElsewhere(TimeLeft now) {
        return request instanceof Request.Book book && (request.stamp().isOfLoad() || (book.force() && !now.byClock()));
    }

    /**
     * Whether the request gives space back without stating a time. An expiring hold does so even in a period whose
     * other requests state theirs.
     */
    private boolean givesBackUntimed() {
        return (request instanceof Request.Cancel || request instanceof HoldRequest.Release)
                && request.stamp().at() == null
                && request.stamp().daysBefore() == null;
    }

    /** The request's own period is about to close. */
    public void closing() {
        String period = request.period();
        if (watchesSpells) {
            TimeLeft now = timeLeft(period);
            new OffSaleSpells(rules, draft, period).close(now, startsSpells(now));
        }
        if (watchesOffers || followsReports) {
            boolean stated =
                    request.stamp().daysBefore() != null || request.stamp().at() != null;
            new LadderOffers(rules, draft, period)
                    .close(timeLeft(period), stated, LadderOffers.present(rules, draft, period, received), received);
        }
    }

    private TimeLeft timeLeft(String period) {
        return rules.timeLeft(period, request.period(), request.stamp(), received);
    }
}
