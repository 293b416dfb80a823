package io.bookgate.inventory.ledger;

/** What is booked on one resource in one period. Seats and rooms are counted as weight. */
public record Load(double weight, double volume) {
    public static final Load NONE = new Load(0, 0);

    public boolean isEmpty() {
        return weight == 0 && volume == 0;
    }

    public double in(int dimension) {
        return dimension == 0 ? weight : volume;
    }

    public Load plus(double moreWeight, double moreVolume) {
        return new Load(sum(weight, moreWeight), sum(volume, moreVolume));
    }

    /** Adds two amounts, and rounds a tiny remainder to 0, so that taking away all that was added leaves exactly 0. */
    static double sum(double held, double more) {
        double sum = held + more;
        return sum < 1e-9 * held ? 0 : sum;
    }
}
