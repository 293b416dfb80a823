package io.bookgate.inventory.ledger;

/**
 * A moment in a period's sale.
 *
 * @param days the exact days left, even where prices go by whole days; NaN if unknown
 * @param wholeDays whether bid prices are looked up by the whole days left
 * @param byClock whether the time left follows from the clock, so that it is known without a request
 * @param stated whether a request gave it as its {@code daysBefore}
 */
public record TimeLeft(double days, boolean wholeDays, boolean byClock, boolean stated) {
    public boolean isKnown() {
        return !Double.isNaN(days);
    }

    public TimeLeft withDays(double other) {
        return new TimeLeft(other, wholeDays, byClock, stated);
    }
}
