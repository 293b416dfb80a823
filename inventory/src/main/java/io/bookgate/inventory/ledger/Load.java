package io.bookgate.inventory.ledger;

import org.jspecify.annotations.Nullable;

/**
 * What is on one resource's books in one period. Seats and rooms are counted as weight.
 *
 * @param advised in shadow mode, what would be if the advice were followed; null while that is the same
 */
public record Load(double weight, double volume, @Nullable Load advised) {
    public static final Load NONE = new Load(0, 0);

    public Load(double weight, double volume) {
        this(weight, volume, null);
    }

    /** As it is on the books that follow the advice. */
    public Load asAdvised() {
        return advised == null ? this : advised;
    }

    public boolean isEmpty() {
        return weight == 0 && volume == 0;
    }

    public double in(int dimension) {
        return dimension == 0 ? weight : volume;
    }

    public Load plus(double moreWeight, double moreVolume) {
        return new Load(sum(weight, moreWeight), sum(volume, moreVolume));
    }

    /** A sum in which taking away all that was added leaves exactly nothing. */
    static double sum(double held, double more) {
        double sum = held + more;
        return sum < 1e-9 * held ? 0 : sum;
    }
}
