package io.bookgate.inventory.terms;

/** What is on one period's books, by the model's numbers. */
public interface Books {
    /** The units of a class, as they count against its limit. */
    double sold(int c);

    double load(int row);

    /** A ladder's demand over its usual, which is above 1 while {@link Neighbours} are stopped or sold out. */
    default double pressure(int ladder) {
        return 1;
    }
}
