package io.bookgate.optimizer.learning;

/** The arithmetic that the estimators share. */
final class Sums {
    private Sums() {}

    static double of(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * Events per period. It adds half an event (the Jeffreys prior) so that the rate is never 0, and a little exposure
     * so that it is finite.
     */
    static double rate(double count, double exposure) {
        return (count + 0.5) / (exposure + 0.1);
    }

    /** The Poisson deviance of a count from its forecast: about 1 on average when the forecast is right. */
    static double deviance(double count, double forecast) {
        double mean = Math.max(forecast, 1e-3);
        return 2 * (mean - count + (count > 0 ? count * Math.log(count / mean) : 0));
    }

    /** Adds a multiple of a vector to sums, as far as both go. */
    static void add(double[] sums, double weight, double[] vector) {
        for (int i = 0; i < Math.min(sums.length, vector.length); i++) {
            sums[i] += weight * vector[i];
        }
    }
}
