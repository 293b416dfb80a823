package io.bookgate.optimizer.stochastic;

/** The paper's four φ. */
final class Phis {
    private Phis() {}

    record Minimum() implements Phi {
        @Override
        public double value(double x, double xi) {
            return Math.min(x, xi);
        }

        @Override
        public double slope(double x, double xi) {
            // 1 if x < ξ and 0 if not, without a branch: the processor would guess it wrong half of the time.
            return (double) (Double.doubleToRawLongBits(x - xi) >>> 63);
        }
    }

    record Product() implements Phi {
        @Override
        public double value(double x, double xi) {
            return x * xi;
        }

        @Override
        public double slope(double x, double xi) {
            return xi;
        }
    }

    record Saturating(double alpha, double kappa) implements Phi {
        Saturating {
            if (!(alpha > 0 && kappa <= 1 && Double.isFinite(alpha + kappa))) {
                throw new IllegalArgumentException(
                        "alpha is " + alpha + " and kappa is " + kappa + ". Use alpha > 0 and kappa <= 1.");
            }
        }

        @Override
        public double value(double x, double xi) {
            return xi == 0 ? 0 : x * xi / (x + alpha * Math.pow(xi, kappa));
        }

        @Override
        public double slope(double x, double xi) {
            double half = alpha * Math.pow(xi, kappa);
            return xi == 0 ? 0 : xi * half / ((x + half) * (x + half));
        }
    }

    record Share(double k) implements Phi {
        Share {
            if (!(k >= 0 && Double.isFinite(k))) {
                throw new IllegalArgumentException("k is " + k + ". Use a finite k >= 0.");
            }
        }

        @Override
        public double value(double x, double xi) {
            return k * x / (x + xi);
        }

        @Override
        public double slope(double x, double xi) {
            return k * xi / ((x + xi) * (x + xi));
        }
    }
}
