package io.bookgate.optimizer.simulation;

import java.util.SplittableRandom;

/** Draws whose parameters change from one to the next, for which a library's samplers would have to be allocated. */
final class Draws {
    private Draws() {}

    /** The generator of one path, which depends on nothing but the seed and the path's number. */
    static SplittableRandom forPath(long seed, long path) {
        long mixed = new SplittableRandom(seed).nextLong() + path * 0xD1B54A32D192ED03L;
        return new SplittableRandom(new SplittableRandom(mixed).nextLong());
    }

    /** A gamma variable of mean 1, by Marsaglia and Tsang's method. */
    static double gamma(SplittableRandom random, double variance) {
        if (variance < 1e-9) {
            return 1;
        }
        double shape = 1 / variance;
        double boost = shape < 1 ? Math.pow(random.nextDouble(), variance) : 1;
        double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double z = random.nextGaussian();
            double root = 1 + c * z;
            double v = root * root * root;
            double u = random.nextDouble();
            if (v > 0 && (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < z * z / 2 + d * (1 - v + Math.log(v)))) {
                return d * v * boost * variance;
            }
        }
    }

    /** 1, 2, 3 and so on, each less likely than the one before by the same factor. */
    static int geometric(SplittableRandom random, double mean) {
        return mean <= 1 ? 1 : 1 + (int) Math.min(1e6, random.nextExponential() / -Math.log1p(-1 / mean));
    }

    static int poisson(SplittableRandom random, double mean) {
        if (mean > 200) {
            return (int) Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
        }
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    /** Fills {@code pair} with two correlated normal variables of mean 1, redrawn while either is negative. */
    static void scales(SplittableRandom random, double cv, double correlation, double[] pair) {
        if (cv == 0) {
            pair[0] = 1;
            pair[1] = 1;
            return;
        }
        do {
            double z = random.nextGaussian();
            double other = correlation == 1 ? 0 : Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            pair[0] = 1 + cv * z;
            pair[1] = 1 + cv * (correlation * z + other);
        } while (pair[0] < 0 || pair[1] < 0);
    }
}
