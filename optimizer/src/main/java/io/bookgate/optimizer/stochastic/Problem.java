package io.bookgate.optimizer.stochastic;

import java.util.random.RandomGenerator;

/** Minimise E f(φ(x, ξ)) over x in a box, knowing only how to draw ξ and the gradient of f. */
public record Problem(Box box, Phi phi, Sampler xi, Gradient f) {

    /** The distribution of ξ. */
    @FunctionalInterface
    public interface Sampler {
        /**
         * One draw, with an entry for each coordinate. Any further entries are passed on to {@link Gradient} unread.
         * The array may be kept, and is never written to, so it can be a row of recorded data.
         */
        double[] draw(RandomGenerator random);
    }

    /** The gradient of the convex cost f. */
    @FunctionalInterface
    public interface Gradient {
        /**
         * Fills {@code gradient} with ∇f(y), a subgradient, or an unbiased estimate of either.
         *
         * @param y φ(x, ξ)
         * @param xi the draw that gave y
         * @param random for whatever else is random in f
         */
        void at(double[] y, double[] xi, RandomGenerator random, double[] gradient);
    }
}
