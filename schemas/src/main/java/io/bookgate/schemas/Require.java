package io.bookgate.schemas;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checks that the records share. Every message starts with the field, so that a reader can prefix its path. */
final class Require {
    private Require() {}

    static void key(String field, String value) {
        text(field, value);
        if (!Ids.isKey(value)) {
            throw new InputException(field + " is " + Names.quote(value)
                    + ". Start with a letter or a digit, and go on with letters, digits and . _ : - only.");
        }
    }

    /** Checks a period id as a request may spell it: a key, or a date-time whose offset has a plus sign. */
    static void period(String value) {
        key("period", PeriodIds.asKey(value));
    }

    /** Checks the three ids that identify a booking. */
    static void booking(String network, String period, String id) {
        key("network", network);
        period(period);
        text("id", id);
    }

    static void text(String field, @Nullable String value) {
        if (value != null && !Ids.isText(value)) {
            throw new InputException(field + " is " + Names.quote(value) + ". Use well-formed text of 1 to "
                    + Bounds.ID_LENGTH + " characters.");
        }
    }

    static void amount(String field, @Nullable Double value) {
        if (value != null) {
            between(field, value, 0, Bounds.AMOUNT);
        }
    }

    static void between(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(
                    field + " is " + plain(value) + ". Use a number from " + plain(least) + " to " + plain(most) + ".");
        }
    }

    static void count(String field, int size, int least, int most) {
        if (size < least || size > most) {
            String entries = size == 1 ? "1 entry" : size + " entries";
            throw new InputException(field + " has " + entries + ". Give from " + least + " to " + most + ".");
        }
    }

    /** A copy that keeps its order, so that equal input is written and summed alike, and may hold null values. */
    static <K, V extends @Nullable Object> Map<K, V> ordered(Map<K, V> map) {
        return map.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    static Map<String, @Nullable Integer> limits(Map<String, @Nullable Integer> limits) {
        count("limits", limits.size(), 0, Bounds.CLASSES);
        limits.forEach((id, limit) -> {
            text("limits", id);
            if (limit != null && limit < 0) {
                throw new InputException(
                        "limits[" + Names.quote(id) + "] is " + limit + ". Use 0 or more, or null for no limit.");
            }
        });
        return ordered(limits);
    }

    static String plain(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e12
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    static Map<String, Double> fares(Map<String, Double> fares) {
        count("fares", fares.size(), 0, Bounds.CLASSES);
        fares.forEach((id, fare) -> {
            text("fares", id);
            amount("fares[" + Names.quote(id) + "]", fare);
        });
        return ordered(fares);
    }

    static void salesEnd(@Nullable Duration before) {
        if (before != null && Math.abs(before.toDays()) > Bounds.HORIZON_DAYS) {
            throw new InputException("salesEnd is " + before + ". Use a duration of at most P" + Bounds.HORIZON_DAYS
                    + "D, such as PT15M.");
        }
    }

    /** Both maps' entries. Where they share a key, the stronger wins. */
    static <V> Map<String, V> merged(Map<String, V> weaker, Map<String, V> stronger) {
        Map<String, V> merged = new LinkedHashMap<>(weaker);
        merged.putAll(stronger);
        return merged;
    }

    /** Checks the price of one room for one night. */
    static void rate(String field, @Nullable Double value) {
        if (value != null) {
            between(field, value, 0.01, Bounds.RATE);
        }
    }

    static void rates(@Nullable Double minRate, @Nullable Double maxRate) {
        rate("minRate", minRate);
        rate("maxRate", maxRate);
        if (minRate != null && maxRate != null && minRate > maxRate) {
            throw new InputException("minRate is " + plain(minRate) + " and maxRate is " + plain(maxRate)
                    + ". Give the lower one as minRate.");
        }
    }

    static void demandFactor(@Nullable Double factor) {
        if (factor != null) {
            between("demandFactor", factor, 1 / Bounds.DEMAND_FACTOR, Bounds.DEMAND_FACTOR);
        }
    }

    static void year(String field, @Nullable LocalDate date) {
        if (date != null && (date.getYear() < Bounds.FIRST_YEAR || date.getYear() > Bounds.LAST_YEAR)) {
            throw new InputException(
                    field + " is " + date + ". Use a date from " + Bounds.FIRST_YEAR + " to " + Bounds.LAST_YEAR + ".");
        }
    }

    static void hold(Duration expiresIn, boolean force) {
        if (expiresIn.compareTo(Duration.ofMillis(1)) < 0 || expiresIn.compareTo(Bounds.LONGEST_HOLD) > 0) {
            throw new InputException("expiresIn is " + expiresIn + ". Use a duration above zero and up to "
                    + Bounds.LONGEST_HOLD + ", such as " + HoldRequest.Hold.USUAL + ".");
        }
        if (force) {
            throw new InputException("force is given on a hold. What was sold elsewhere is a booking: send that.");
        }
    }
}
