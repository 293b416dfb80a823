package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;

/**
 * Notes when each class goes off sale and comes back, for networks whose turned-away demand never reaches the gate.
 * Knowing for how long a class was off sale, and not only that it was, is what lets the learner restore that demand.
 * It looks at every class outside the ladders after each change to a period, so such a decision costs time in the number of classes.
 */
final class OffSaleSpells {
    private OffSaleSpells() {}

    static void watch(Terms terms, LedgerDraft draft, String period, double daysBefore) {
        NetworkModel model = terms.model();
        int horizon = model.network().horizonDays();
        Availability now = new Availability(terms, draft, period, daysBefore);
        // With no time known, a spell has no length: the class is marked as censored and no more.
        double time = Double.isNaN(daysBefore) ? 0 : Math.min(daysBefore, horizon);
        for (int c : model.ladders().independent()) {
            String id = model.bookingClass(c).id();
            Tally tally = draft.tally(period, id);
            Tally.Outage outage = tally.outage();
            boolean onSale = now.accepts(c, 1);
            if (!onSale && outage.since() < 0) {
                draft.put(period, id, tally.with(new Tally.Outage(true, time, outage.days())));
            } else if (onSale && outage.since() >= 0) {
                draft.put(period, id, tally.with(new Tally.Outage(true, -1, daysOff(outage, time, horizon))));
            }
        }
    }

    /** The days off sale in each span, with the present spell ended at the given time left. */
    static Curve daysOff(Tally.Outage outage, double until, int horizon) {
        return outage.days().plusDays(outage.since(), until, horizon);
    }
}
