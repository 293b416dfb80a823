package io.bookgate.optimizer.rule;

import io.bookgate.optimizer.model.Model;

/** One period of a ledger, by the model's numbers. */
record LedgerBooks(Model model, Ledger ledger, String period) implements Books {
    @Override
    public double sold(int c) {
        return ledger.tally(period, model.bookingClass(c).id()).sold();
    }

    @Override
    public double load(int row) {
        return ledger.load(period, model.resourceId(row / model.dimensions())).in(row % model.dimensions());
    }
}
