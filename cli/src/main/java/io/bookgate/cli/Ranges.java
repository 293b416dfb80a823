package io.bookgate.cli;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks of the numbers and durations that options take. */
final class Ranges {
    private Ranges() {}

    /** Refuses a value outside the range. Null means that the option was not given, and is accepted. */
    static void require(String option, @Nullable Number value, double least, double most) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new InputException(option + " is " + plain(value.doubleValue()) + ". Use a number from "
                    + plain(least) + " to " + plain(most) + ".");
        }
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** Reads 30s, 10m, 2h and 7d, and ISO 8601 durations as in a network file. */
    static final class Durations implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            String upper = text.toUpperCase(Locale.ROOT);
            try {
                Duration duration =
                        Duration.parse(upper.startsWith("P") ? upper : (upper.endsWith("D") ? "P" : "PT") + upper);
                if (!duration.isNegative() && duration.toDays() <= 36_500) {
                    return duration;
                }
            } catch (DateTimeParseException e) {
                // Reported below, like a duration that is out of range.
            }
            throw new TypeConversionException("it is " + Names.quote(text) + ". Write it like 30s, 10m, 2h or 7d.");
        }
    }
}
