package io.bookgate.optimizer.learning;

/** The two sums that the estimators share. */
final class Sums {
    private Sums() {}

    static double of(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The Poisson deviance of a count from its forecast: about 1 on average when the forecast is right. */
    static double deviance(double count, double forecast) {
        double mean = Math.max(forecast, 1e-3);
        return 2 * (mean - count + (count > 0 ? count * Math.log(count / mean) : 0));
    }
}
