package io.bookgate.optimizer.pricing;

/**
 * How demand responds to a rate, where what customers would pay is log-logistic. Rates are multiples of the usual one.
 * Unlike a constant elasticity, it has a best rate even where there is room for all.
 *
 * @param elasticity the percent of demand that 1% more than the usual rate would lose
 */
public record RateCurve(double elasticity) {
    /**
     * The elasticity at very high rates. At 5, the middle half of customers would pay within a quarter of the median.
     */
    public static final double STEEPEST = 5;

    /** The curve that is assumed before there is any evidence. */
    public static final RateCurve ASSUMED = new RateCurve(2);

    /**
     * The curve with these log odds: the logarithm of the customers who go away for each one who books, at the usual
     * rate.
     */
    public static RateCurve ofOdds(double logOdds) {
        return new RateCurve(STEEPEST / (1 + Math.exp(-logOdds)));
    }

    public double odds() {
        return Math.log(elasticity / (STEEPEST - elasticity));
    }

    /** The demand at a rate, over that at the usual one. */
    public double demand(double rate) {
        return 1 / (1 + elasticity / STEEPEST * (steep(rate) - 1));
    }

    public double elasticityAt(double rate) {
        return elasticity * steep(rate) * demand(rate);
    }

    /** How the logarithm of the demand at a rate grows with {@link #odds}. */
    public double byOdds(double rate) {
        return (elasticity - elasticityAt(rate)) / STEEPEST;
    }

    /** The rate to the power of {@link #STEEPEST}. */
    private static double steep(double rate) {
        double square = rate * rate;
        return square * square * rate;
    }
}
