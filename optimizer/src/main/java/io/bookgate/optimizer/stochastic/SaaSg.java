package io.bookgate.optimizer.stochastic;

import java.util.Arrays;

/**
 * Stochastic gradient descent on the convex reformulation of a sample average, the paper's Algorithm 3. The margin δ is
 * set for each coordinate, as a share of its range, since coordinates need not have the same units. The paper
 * assumes that ∇g stays away from zero. Near the top of ξ's support it does not, and one draw would throw u across its
 * range, so the slope that divides the gradient has a floor. That scales steps, and moves no optimum.
 */
final class SaaSg {
    private static final double MARGIN = 1e-3;
    private static final double LEAST_SLOPE = 0.5;

    private SaaSg() {}

    static double[] minimize(Run run) {
        // Lines 1 and 2: a fixed sample, which gives ĝ and the box that u stays in.
        double[][] sample = new double[run.settings.samples][];
        double[][] drawn = new double[sample.length][];
        for (int j = 0; j < sample.length; j++) {
            drawn[j] = run.draw();
            sample[j] = drawn[j].clone();
        }
        // The gradient gets the sampler's own arrays, as under the other methods, unless the sampler has reused them.
        Arrays.setAll(sample, j -> Arrays.equals(drawn[j], sample[j]) ? drawn[j] : sample[j]);
        SampleMean[] g = new SampleMean[run.dimension];
        Arrays.setAll(g, i -> new SampleMean(run.phi, sample, i, run.box));

        double[] x = run.start();
        double[] u = new double[run.dimension];
        Arrays.setAll(u, i -> g[i].project(g[i].at(x[i]), MARGIN));
        Arrays.setAll(x, i -> g[i].inverse(u[i]));
        for (int t = 1; t <= run.settings.iterations; t++) {
            // Line 5: draw ξ from the sample; v = ∇ĝ(x)⁻ᵀ ∇φ(x, ξ)ᵀ ∇f(φ(x, ξ)).
            double[] v = run.gradient(x, sample[run.random.nextInt(sample.length)]);
            for (int i = 0; i < u.length; i++) {
                // Line 6: u ← Π(u − γv). The factor L_φ² makes a step size mean the same here as in RSG.
                double gamma = run.stepSize(t, i) * run.lipschitz[i] * run.lipschitz[i];
                double slope = Math.max(g[i].lastSlope(), LEAST_SLOPE * run.lipschitz[i]);
                u[i] = g[i].project(u[i] - gamma * v[i] / slope, MARGIN);

                // Line 4 of the next iteration: x = ĝ⁻¹(u).
                x[i] = g[i].inverse(u[i]);
            }
            run.record(t, u);
            run.settings.observer.iterated(t, x);
        }
        double[] mean = run.mean();
        Arrays.setAll(x, i -> g[i].inverse(mean[i]));
        return run.projected(x);
    }
}
