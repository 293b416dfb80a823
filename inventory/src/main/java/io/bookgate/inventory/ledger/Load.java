package io.bookgate.inventory.ledger;

/** What is on one cell's books. Seats and rooms are counted as weight. */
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

    /** A sum in which taking away all that was added leaves exactly nothing. */
    static double sum(double held, double more) {
        double sum = held + more;
        return sum < 1e-9 * held ? 0 : sum;
    }
}
