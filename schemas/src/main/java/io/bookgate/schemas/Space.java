package io.bookgate.schemas;

/** An amount of a resource: a number of seats or rooms, or a weight and a volume. */
public sealed interface Space {
    /** 1 for units, 2 for cargo. */
    int dimensions();

    /** The units or the weight in dimension 0, the volume in dimension 1. */
    double in(int dimension);

    /** Seats, rooms or anything else that is counted. Written as a plain number. */
    record Units(double count) implements Space {
        @Override
        public int dimensions() {
            return 1;
        }

        @Override
        public double in(int dimension) {
            return count;
        }
    }

    /** Cargo space. Written as {@code {weight, volume}}. */
    record Cargo(double weight, double volume) implements Space {
        @Override
        public int dimensions() {
            return 2;
        }

        @Override
        public double in(int dimension) {
            return dimension == 0 ? weight : volume;
        }
    }
}
