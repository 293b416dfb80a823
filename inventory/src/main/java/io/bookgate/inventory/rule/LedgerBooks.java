package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.NetworkModel;

/** One period of a ledger, by the model's numbers. */
record LedgerBooks(NetworkModel model, Ledger ledger, String period) implements Books {
    @Override
    public double sold(int c) {
        return ledger.tally(period, model.bookingClass(c).id()).sold();
    }

    @Override
    public double load(int row) {
        return ledger.load(period, model.resourceId(row / model.dimensions())).in(row % model.dimensions());
    }
}
