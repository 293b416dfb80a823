package io.bookgate.optimizer.stochastic;

/**
 * The ways to solve a {@link Problem}. Each runs on the calling thread, gives the same answer for the same seed, and
 * returns the mean of the last half of its iterates. The paper returns one at random, which is as good only on average.
 */
public enum Method {
    /**
     * Mirror Stochastic Gradient: moves x as stochastic gradient descent would move on the convex reformulation. It has
     * the best worst-case rate, and suits an x that may lie where φ seldom responds.
     */
    MSG,
    /**
     * Regularized Stochastic Gradient: plain descent in x, with a pull that frees it where the gradient vanishes. It
     * suits draws of ξ that are expensive: it needs one for each iteration, and its steps are the least noisy.
     */
    RSG,
    /** Descent on the convex reformulation of a fixed sample of ξ, whose size limits its accuracy. */
    SAA_SG;

    /** Solves with {@link Settings#defaults()}. */
    public double[] minimize(Problem problem) {
        return minimize(problem, Settings.defaults());
    }

    /**
     * The x that minimises the problem, as nearly as the settings allow.
     *
     * @throws IllegalArgumentException if an array has the wrong length, or a draw or a gradient is not finite
     */
    public double[] minimize(Problem problem, Settings settings) {
        Run run = new Run(problem, settings);
        return switch (this) {
            case MSG -> new Msg(run).minimize();
            case RSG -> Rsg.minimize(run);
            case SAA_SG -> SaaSg.minimize(run);
        };
    }
}
