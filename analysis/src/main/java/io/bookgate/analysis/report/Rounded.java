package io.bookgate.analysis.report;

import io.bookgate.optimizer.projection.Interval;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rounds figures for a report. A whole number is written without a fraction, and infinity becomes null. */
public final class Rounded {
    private Rounded() {}

    /** Rounds to six decimals, which removes the floating-point noise of summed sizes. */
    public static @Nullable Number plain(double value) {
        if (Double.isInfinite(value)) {
            return null;
        }
        double rounded = Math.abs(value) < 1e9 ? Math.rint(value * 1e6) / 1e6 : value;
        if (rounded == Math.rint(rounded) && Math.abs(rounded) < 1e18) {
            return (long) rounded;
        }
        return rounded;
    }

    /** Rounds to some decimals. NaN becomes null, as infinity does. */
    public static @Nullable Number to(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Double.isNaN(value) ? null : plain(Math.rint(value * scale) / scale);
    }

    public static @Nullable Number share(double value) {
        return to(value, 3);
    }

    public static @Nullable Number money(double value) {
        return to(value, 2);
    }

    static List<@Nullable Number> range(Interval interval, int decimals) {
        return Arrays.asList(to(interval.low(), decimals), to(interval.high(), decimals));
    }
}
