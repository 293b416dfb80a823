package io.bookgate.inventory.terms;

/** What is on the books for one period, with classes and resources indexed as in the network's model. */
public interface Books {
    /** The units of a class, as they count against its limit. */
    double sold(int c);

    double load(int row);

    /**
     * A ladder's demand as a multiple of its usual demand. It is above 1 while {@link Neighbours} are stopped or sold
     * out.
     */
    default double pressure(int ladder) {
        return 1;
    }
}
