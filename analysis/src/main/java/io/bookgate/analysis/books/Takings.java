package io.bookgate.analysis.books;

import io.bookgate.inventory.ledger.Tally;

/** The units on the books, without holds and no-shows, and the fares that they pay. */
public record Takings(long units, double fares) {

    public static final Takings NONE = new Takings(0, 0);

    public static Takings of(Tally tally) {
        return new Takings(tally.due(), tally.fares().accepted() - tally.fares().absent());
    }

    public Takings plus(Takings more) {
        return new Takings(units + more.units, fares + more.fares);
    }
}
