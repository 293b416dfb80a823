package io.bookgate.optimizer.stochastic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a {@link Method} runs. Immutable: each {@code with} method returns a copy. No default depends on the units. */
public final class Settings {
    /** Sees a run as it goes. */
    @FunctionalInterface
    public interface Observer {
        /** Called after each iteration, counted from 1. The array is reused: copy it to keep it. */
        void iterated(int iteration, double[] x);
    }

    int iterations = 20_000;
    long seed = 1;
    double @Nullable [] start;
    double @Nullable [] steps;
    double regularization = 8;
    int terms = 10;
    int inverseBatch = 1;
    int samples = 1_000;
    Observer observer = (iteration, x) -> {};

    private Settings() {}

    public static Settings defaults() {
        return new Settings();
    }

    /** T: the number of iterations, each of which takes one gradient of f. Default 20,000. */
    public Settings withIterations(int value) {
        Settings copy = copy();
        copy.iterations = positive("iterations", value);
        return copy;
    }

    /** Default 1. */
    public Settings withSeed(long value) {
        Settings copy = copy();
        copy.seed = value;
        return copy;
    }

    /** The first iterate, which is moved into the box. Default: the lower bounds. */
    public Settings withStart(double... value) {
        if (Arrays.stream(value).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException("The start holds NaN. Give a number for each coordinate.");
        }
        Settings copy = copy();
        copy.start = value.clone();
        return copy;
    }

    /**
     * For each coordinate, the a of the step size a / √t, in units of x per unit of gradient. By default it is set from
     * 200 trial gradients, so that a typical first step covers a fifth of the range in which φ responds to x.
     */
    public Settings withSteps(double... value) {
        Arrays.stream(value).forEach(step -> notNegative("A step", step));
        Settings copy = copy();
        copy.steps = value.clone();
        return copy;
    }

    /**
     * The strength c of the pull towards the lower bounds in MSG and RSG: λ = c / (a (t + 20)). Where the gradient
     * vanishes, a long run shrinks x by about exp(−0.7 c). RSG with 0 is plain stochastic gradient descent. Default 8.
     */
    public Settings withRegularization(double value) {
        Settings copy = copy();
        copy.regularization = notNegative("regularization", value);
        return copy;
    }

    /** MSG's K: the terms of the series that estimates the inverse of ∇g. Default 10. */
    public Settings withTerms(int value) {
        Settings copy = copy();
        copy.terms = positive("terms", value);
        return copy;
    }

    /**
     * How many draws of the paper's estimator MSG averages for each of its two inverses. More cost draws of ξ but no
     * gradients, and make the steps less noisy. Default 1, as in the paper.
     */
    public Settings withInverseBatch(int value) {
        Settings copy = copy();
        copy.inverseBatch = positive("inverseBatch", value);
        return copy;
    }

    /** SAA+SG's n: the size of its fixed sample. Default 1,000. */
    public Settings withSamples(int value) {
        Settings copy = copy();
        copy.samples = positive("samples", value);
        return copy;
    }

    public Settings withObserver(Observer value) {
        Settings copy = copy();
        copy.observer = value;
        return copy;
    }

    private Settings copy() {
        Settings copy = new Settings();
        copy.iterations = iterations;
        copy.seed = seed;
        copy.start = start;
        copy.steps = steps;
        copy.regularization = regularization;
        copy.terms = terms;
        copy.inverseBatch = inverseBatch;
        copy.samples = samples;
        copy.observer = observer;
        return copy;
    }

    private static int positive(String name, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(name + " is " + value + ". Use at least 1.");
        }
        return value;
    }

    private static double notNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " is " + value + ". Use a finite number, 0 or more.");
        }
        return value;
    }
}
