package io.bookgate.simulator.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the report shows them. What is unknown is a dash. */
final class Figures {
    private static final String UNKNOWN = "–";

    private Figures() {}

    static String whole(double value) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        return minus(String.format(Locale.ROOT, "%,.0f", Math.rint(value) + 0.0));
    }

    static String signed(double value) {
        return (Math.rint(value) > 0 ? "+" : "") + whole(value);
    }

    static String percent(double share) {
        if (!Double.isFinite(share)) {
            return UNKNOWN;
        }
        return minus(String.format(Locale.ROOT, "%.1f%%", Math.rint(1000 * share) / 10 + 0.0));
    }

    /** Formats a short number for an axis, such as 250k or 1.5M. */
    static String compact(double value) {
        double size = Math.abs(value);
        int thousands = size >= 1e9 ? 3 : size >= 1e6 ? 2 : size >= 1e3 ? 1 : 0;
        BigDecimal scaled =
                BigDecimal.valueOf(value).movePointLeft(3 * thousands).round(new MathContext(3));
        return minus(scaled.stripTrailingZeros().toPlainString()) + (thousands == 0 ? "" : "kMB".charAt(thousands - 1));
    }

    private static String minus(String number) {
        return number.replace('-', '−');
    }
}
