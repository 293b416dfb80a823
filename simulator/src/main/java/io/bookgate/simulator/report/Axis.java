package io.bookgate.simulator.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** A chart's axis, which covers the given values and starts and ends on round ticks. */
record Axis(double least, double step, int steps) {
    private static final int ABOUT = 5;

    static Axis withZero(DoubleStream values) {
        return over(DoubleStream.concat(values, DoubleStream.of(0)));
    }

    static Axis over(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            range.accept(0);
        }
        double span = range.getMax() - range.getMin() < 1e-6 ? 1 : range.getMax() - range.getMin();
        double power = Math.pow(10, Math.floor(Math.log10(span / ABOUT)));
        double step = power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(multiple -> multiple * power * ABOUT >= span * (1 - 1e-9))
                        .findFirst()
                        .orElse(10);
        double least = Math.floor(range.getMin() / step + 1e-6) * step;
        return new Axis(least, step, Math.max(1, (int) Math.ceil((range.getMax() - least) / step - 1e-6)));
    }

    double tick(int i) {
        return (Math.rint(least / step) + i) * step;
    }

    /** Returns a value's position, from 0 at the low end to 1 at the high end. */
    double share(double value) {
        return (value - least) / (step * steps);
    }
}
