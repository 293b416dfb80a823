package io.bookgate.optimizer.stochastic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** What the three methods share in one run: draws, gradients, step sizes and the mean of the iterates. */
final class Run {
    private static final int TRIALS = 200;
    private static final double FIRST_STEP = 0.2;
    /** Holds the first iterations' λ down, which would otherwise wipe out the starting point. */
    private static final int LAMBDA_DELAY = 20;

    final int dimension;
    final Box box;
    final Phi phi;
    final Settings settings;
    final RandomGenerator random;
    /** The paper's L_φ by coordinate: the steepest slope among the trial draws. */
    final double[] lipschitz;

    private final Problem problem;
    private final double[] steps;
    private final double[] y;
    private final double[] gradient;
    private final double[] sum;

    Run(Problem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        box = problem.box();
        phi = problem.phi();
        dimension = box.dimension();
        random = new SplittableRandom(settings.seed);
        y = new double[dimension];
        gradient = new double[dimension];
        sum = new double[dimension];
        lipschitz = steepestSlopes();
        steps = settings.steps == null ? trialSteps() : sized("steps", settings.steps);
    }

    double[] start() {
        double[] x = new double[dimension];
        double[] given = settings.start == null ? null : sized("start", settings.start);
        Arrays.setAll(x, i -> given == null ? box.lower(i) : box.project(i, given[i]));
        return x;
    }

    double[] draw() {
        double[] xi = problem.xi().draw(random);
        if (xi.length < dimension) {
            throw wrongLength("A draw of xi", xi);
        }
        return xi;
    }

    /** ∇φ(x, ξ)ᵀ ∇f(φ(x, ξ)), in an array that the next call reuses. */
    double[] gradient(double[] x, double[] xi) {
        for (int i = 0; i < dimension; i++) {
            y[i] = phi.value(x[i], xi[i]);
            gradient[i] = 0;
        }
        problem.f().at(y, xi, random, gradient);
        for (int i = 0; i < dimension; i++) {
            gradient[i] *= phi.slope(x[i], xi[i]);
            if (!Double.isFinite(gradient[i] + y[i])) {
                throw new IllegalArgumentException("Coordinate " + i + " has phi = " + y[i] + " and gradient "
                        + gradient[i] + " at x = " + x[i] + ", xi = " + xi[i] + ". Both must be finite in the box.");
            }
        }
        return gradient;
    }

    /** γ_t for one coordinate. */
    double stepSize(int t, int i) {
        return steps[i] / Math.sqrt(t);
    }

    /** x ← Π(x − γ_t (v + λ_t x)), with x measured from the lower bounds so that a box may lie anywhere. */
    void descend(int t, double[] x, double[] v) {
        double decay = 1 / Math.sqrt(t);
        double pull = settings.regularization / (t + LAMBDA_DELAY);
        for (int i = 0; i < dimension; i++) {
            x[i] = box.project(i, x[i] - decay * (steps[i] * v[i] + pull * (x[i] - box.lower(i))));
        }
    }

    /** Counts an iterate towards {@link #mean}. */
    void record(int t, double[] iterate) {
        for (int i = 0; t > settings.iterations / 2 && i < dimension; i++) {
            sum[i] += iterate[i];
        }
    }

    /** The mean of the last half of the recorded iterates. */
    double[] mean() {
        int count = settings.iterations - settings.iterations / 2;
        return Arrays.stream(sum).map(total -> total / count).toArray();
    }

    double[] projected(double[] x) {
        Arrays.setAll(x, i -> box.project(i, x[i]));
        return x;
    }

    private double[] steepestSlopes() {
        double[] steepest = new double[dimension];
        for (int trial = 0; trial < TRIALS && !(phi instanceof Phis.Minimum); trial++) {
            double[] xi = draw();
            for (int i = 0; i < dimension; i++) {
                double anywhere = box.lower(i) + random.nextDouble() * (box.upper(i) - box.lower(i));
                double slope = Math.max(phi.slope(box.lower(i), xi[i]), phi.slope(anywhere, xi[i]));
                steepest[i] = Math.max(steepest[i], slope);
            }
        }
        return Arrays.stream(steepest).map(slope -> slope > 0 ? slope : 1).toArray();
    }

    /** Sizes each coordinate's step by how far φ responds to x, and by the root mean square of the gradient there. */
    private double[] trialSteps() {
        double[] reach = new double[dimension];
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] xi = draw();
            for (int i = 0; i < dimension; i++) {
                double rise = phi.value(box.upper(i), xi[i]) - phi.value(box.lower(i), xi[i]);
                reach[i] = Math.max(reach[i], Math.min(rise / lipschitz[i], box.upper(i) - box.lower(i)));
            }
        }
        double[] x = new double[dimension];
        double[] squares = new double[dimension];
        for (int trial = 0; trial < TRIALS; trial++) {
            Arrays.setAll(x, i -> box.lower(i) + random.nextDouble() * reach[i]);
            double[] v = gradient(x, draw());
            Arrays.setAll(squares, i -> squares[i] + v[i] * v[i] / TRIALS);
        }
        Arrays.setAll(x, i -> squares[i] > 0 ? FIRST_STEP * reach[i] / Math.sqrt(squares[i]) : 0);
        return x;
    }

    private double[] sized(String name, double[] values) {
        if (values.length != dimension) {
            throw wrongLength(name, values);
        }
        return values;
    }

    private IllegalArgumentException wrongLength(String name, double[] values) {
        return new IllegalArgumentException(name + " has length " + values.length + ", but the box has " + dimension
                + " coordinates. Give a value for each.");
    }
}
