package io.bookgate.optimizer.learning;

/**
 * A kind of figure: the transformation that stabilises its variance, and two fences. The inner fence keeps a steady
 * series, whose MAD is next to 0, from making an outlier of every small change. The outer fence catches gross errors,
 * such as an extra digit.
 */
enum Scale {
    /** Units, by their square root, on which Poisson noise has a standard deviation of a half. */
    COUNT {
        @Override
        double of(double value) {
            return Math.sqrt(value);
        }

        @Override
        boolean pastInnerFence(double value, double usual) {
            return distance(value, usual) > 3
                    && Math.abs(value - usual) > FEW_UNITS
                    && Math.max(value, usual) > 2.5 * Math.min(value, usual);
        }

        @Override
        boolean pastOuterFence(double value, double usual) {
            return value > 10 * usual + FEW_UNITS;
        }
    },
    /** Fares and party sizes, by their logarithm. */
    RATIO {
        @Override
        double of(double value) {
            return Math.log(Math.max(value, 1e-9));
        }

        @Override
        boolean pastInnerFence(double value, double usual) {
            return distance(value, usual) > Math.log(3);
        }

        @Override
        boolean pastOuterFence(double value, double usual) {
            return distance(value, usual) > Math.log(10);
        }
    },
    /** Shares, by the arcsine of their square root. From 5%, the fences are at 44% and 89%. */
    SHARE {
        @Override
        double of(double value) {
            return Math.asin(Math.sqrt(Math.min(1, value)));
        }

        @Override
        boolean pastInnerFence(double value, double usual) {
            return distance(value, usual) > 0.5;
        }

        @Override
        boolean pastOuterFence(double value, double usual) {
            return distance(value, usual) > 1;
        }
    };

    /** A difference of up to this many units may be one real party, however little demand the class has. */
    static final double FEW_UNITS = 20;

    abstract double of(double value);

    abstract boolean pastInnerFence(double value, double usual);

    abstract boolean pastOuterFence(double value, double usual);

    double distance(double value, double other) {
        return Math.abs(of(value) - of(other));
    }
}
