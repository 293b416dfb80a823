package io.bookgate.optimizer.stochastic;

import java.util.Arrays;

/**
 * Mirror Stochastic Gradient, the paper's Algorithm 2.
 *
 * <p>With g(x) = E φ(x, ξ), the problem is convex in u = g(x). A gradient step in u, seen from x, is the gradient in x
 * multiplied twice by the inverse of ∇g. Nobody knows g, so each inverse is estimated from draws of ξ by one random
 * term of its Neumann series; the two estimates are independent, which keeps their product unbiased. ∇g is diagonal, so
 * matrices are held as vectors. Steps are multiplied by L_φ², which makes a step size mean the same here as in RSG.
 */
final class Msg {
    private final Run run;
    private final double[] product;
    private final double[] halfOverL;

    Msg(Run run) {
        this.run = run;
        product = new double[run.dimension];
        halfOverL = Arrays.stream(run.lipschitz).map(l -> 1 / (2 * l)).toArray();
    }

    double[] minimize() {
        double[] x = run.start();
        double[] inverseA = new double[run.dimension];
        double[] inverseB = new double[run.dimension];
        for (int t = 1; t <= run.settings.iterations; t++) {
            // Line 2: two independent estimators of [∇g(x)]⁻¹.
            estimateInverse(x, inverseA);
            estimateInverse(x, inverseB);

            // Line 3: draw ξ; v = [∇ĝᴬ(x)]⁻ᵀ [∇ĝᴮ(x)]⁻ᵀ ∇φ(x, ξ)ᵀ ∇f(φ(x, ξ)).
            double[] v = run.gradient(x, run.draw());
            for (int i = 0; i < v.length; i++) {
                v[i] *= inverseA[i] * inverseB[i];
            }

            // Line 4: x ← Π(x − γ (v + λx)).
            run.descend(t, x, v);
            run.record(t, x);
            run.settings.observer.iterated(t, x);
        }
        return run.projected(run.mean());
    }

    /** L_φ times K / (2 L_φ) · ∏ (I − ∇φ(x, ξʲ) / (2 L_φ)) over k fresh draws, with k uniform on 0, …, K − 1. */
    private void estimateInverse(double[] x, double[] inverse) {
        int terms = run.settings.terms;
        int batch = run.settings.inverseBatch;
        Phi phi = run.phi;
        Arrays.fill(inverse, 0);
        for (int estimate = 0; estimate < batch; estimate++) {
            Arrays.fill(product, terms / 2.0);
            for (int k = run.random.nextInt(terms); k > 0; k--) {
                double[] xi = run.draw();
                for (int i = 0; i < product.length; i++) {
                    product[i] *= 1 - phi.slope(x[i], xi[i]) * halfOverL[i];
                }
            }
            for (int i = 0; i < inverse.length; i++) {
                inverse[i] += product[i] / batch;
            }
        }
    }
}
