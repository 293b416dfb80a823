package io.bookgate.simulator.report;

import io.bookgate.analysis.rates.RateSheet;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Nights, money and restrictions, as the text and the report of a recommendation write them. */
public final class RateWords {
    private static final DateTimeFormatter NIGHT = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.ENGLISH);

    private RateWords() {}

    public static String night(LocalDate date) {
        return NIGHT.format(date);
    }

    /** Formats an amount, with cents only if it is not whole. */
    public static String money(@Nullable Number amount) {
        if (amount == null) {
            return "–";
        }
        double value = amount.doubleValue();
        return String.format(Locale.ROOT, value == Math.rint(value) ? "%,.0f" : "%,.2f", value);
    }

    /** Formats a row's restrictions, as in "min 2, no arrival". The result is empty if there are none. */
    public static String restrictions(RateSheet.Row row) {
        if (row.stopSell()) {
            return "stop";
        }
        List<String> words = new ArrayList<>();
        if (row.minNights() > 1) {
            words.add("min " + row.minNights());
        }
        if (row.closedToArrival()) {
            words.add("no arrival");
        }
        return String.join(", ", words);
    }
}
