package io.bookgate.optimizer.policy.decomposition;

/** How much of a booking's fare and penalty falls to one of the rows that it takes. Decompositions differ in this. */
public interface Proration {
    /** The fares within one stage. */
    interface Fares {
        /**
         * What a unit of the row fetches from one of its uses, in one of {@link Decomposition#QUANTILES} equally likely
         * cases.
         *
         * @param use its place among the row's uses
         * @param worth what the booking brings in that case, for each unit that turns up
         */
        double of(int use, int quantile, double worth);
    }

    Fares fares(int stage);

    /** What it costs the row to deny one booked unit. */
    double penalty(RowUses.Use use);

    /** The share of the class's requests that are offered to the row. */
    default double offered(RowUses.Use use) {
        return use.share();
    }
}
