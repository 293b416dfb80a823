package io.bookgate.optimizer.stochastic;

/**
 * Regularized Stochastic Gradient, the paper's Algorithm 1. Above the support of ξ the gradient of x ∧ ξ is always
 * zero, and plain descent stays there for ever. The term λx brings it back.
 */
final class Rsg {
    private Rsg() {}

    static double[] minimize(Run run) {
        double[] x = run.start();
        for (int t = 1; t <= run.settings.iterations; t++) {
            // Line 2: draw ξ; v = ∇φ(x, ξ)ᵀ ∇f(φ(x, ξ)).
            double[] v = run.gradient(x, run.draw());

            // Line 3: x ← Π(x − γ (v + λx)).
            run.descend(t, x, v);
            run.record(t, x);
            run.settings.observer.iterated(t, x);
        }
        return run.projected(run.mean());
    }
}
