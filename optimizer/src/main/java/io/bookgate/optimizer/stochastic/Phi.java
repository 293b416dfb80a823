package io.bookgate.optimizer.stochastic;

/** φ: what one coordinate's decision x delivers when chance is ξ. It must not decrease in x. */
public interface Phi {
    double value(double x, double xi);

    /** The derivative in x; at a kink, the one to the right. */
    double slope(double x, double xi);

    /** x ∧ ξ: a booking limit cut by demand, or an order cut by the supplier's capacity. */
    static Phi minimum() {
        return new Phis.Minimum();
    }

    /** xξ: an order of which a random share is good. ξ must not be negative. */
    static Phi product() {
        return new Phis.Product();
    }

    /** xξ / (x + αξ^κ), for α &gt; 0 and κ ≤ 1: supply that levels off at ξ. x and ξ must not be negative. */
    static Phi saturating(double alpha, double kappa) {
        return new Phis.Saturating(alpha, kappa);
    }

    /** kx / (x + ξ), for k ≥ 0: a share of a supply k for which others order ξ. x ≥ 0 and ξ &gt; 0. */
    static Phi share(double k) {
        return new Phis.Share(k);
    }
}
