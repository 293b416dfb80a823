package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Notes, around one request, what was on sale and when: the offers of ladders and, where only sales are observed, the
 * spells in which other classes were off sale. The learner needs these to tell sales from demand.
 */
final class SaleWatch {
    private final Rulebook rules;
    private final NetworkModel model;
    private final LedgerDraft draft;
    private final Request request;
    private final Instant received;
    private final boolean watchesSpells;
    private final boolean watchesOffers;
    private final List<String> touched = new ArrayList<>(0);

    SaleWatch(Rulebook rules, LedgerDraft draft, Request request, Instant received) {
        this.rules = rules;
        this.draft = draft;
        this.request = request;
        this.received = received;
        model = rules.model();
        // In shadow mode, what is on sale is the old system's doing and cannot be seen.
        boolean live = model.network().mode() == Network.Mode.LIVE;
        watchesSpells = live
                && model.network().demandObserved() == Network.DemandObserved.SALES
                && model.ladders().independent().length > 0;
        watchesOffers = live && model.ladders().count() > 0;
    }

    /** Whether only those requests for a class count as demand that are accepted. */
    boolean seesSalesOnly(int c) {
        return model.network().demandObserved() == Network.DemandObserved.SALES
                || (c >= 0 && model.ladders().includes(c));
    }

    /** The period has had no entry until now. */
    void opened(String period) {
        if (watchesSpells) {
            double start = Double.isNaN(daysBefore(period))
                    ? Double.NaN
                    : model.network().horizonDays();
            OffSaleSpells.watch(rules.termsFor(period), draft, period, start);
        }
    }

    void mayChange(String period) {
        if (watchesSpells) {
            touched.add(period);
        }
    }

    /** Call it before a class's part is put on the books or taken off them. */
    void mayChange(String period, int c) {
        if (!watchesOffers || c < 0) {
            return;
        }
        TimeLeft now = timeLeft(period);
        LadderOffers offers = new LadderOffers(rules, draft, period);
        offers.countAround(c, now);
        if (request instanceof Request.Book book
                && book.force()
                && !now.byClock()
                && model.ladders().includes(c)) {
            offers.restart(model.ladders().of(c), now);
        }
    }

    /** The request's own period is about to close. */
    void closing() {
        if (watchesOffers) {
            String period = request.period();
            boolean stated =
                    request.stamp().daysBefore() != null || request.stamp().at() != null;
            new LadderOffers(rules, draft, period)
                    .close(timeLeft(period), stated, LadderOffers.present(rules, draft, period, received));
        }
    }

    /** The request has been decided. */
    void finish() {
        for (String period : touched) {
            OffSaleSpells.watch(rules.termsFor(period), draft, period, daysBefore(period));
        }
    }

    private double daysBefore(String period) {
        return rules.daysBefore(period, request.period(), request.stamp(), received);
    }

    private TimeLeft timeLeft(String period) {
        return rules.timeLeft(period, request.period(), request.stamp(), received);
    }
}
