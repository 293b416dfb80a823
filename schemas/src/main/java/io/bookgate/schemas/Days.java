package io.bookgate.schemas;

import java.time.LocalDate;
import java.time.MonthDay;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Days as a network file gives them: {@code MM-DD} for every year, or {@code YYYY-MM-DD}. */
final class Days {
    private static final int YEARLY = "MM-DD".length();

    private Days() {}

    static void checkRange(@Nullable String from, @Nullable String to) {
        check("from", from);
        check("to", to);
        if (from != null && to != null && (from.length() != to.length() || backwards(from, to))) {
            throw new InputException("to is " + Names.quote(to) + " and from is " + Names.quote(from)
                    + ". Write both as MM-DD, or both as YYYY-MM-DD with the earlier one as from.");
        }
    }

    static void check(String field, @Nullable String day) {
        try {
            if (day != null && isYearly(day)) {
                var unused = MonthDay.parse("--" + day);
            } else if (day != null && LocalDate.parse(day).toString().length() != "YYYY-MM-DD".length()) {
                throw new DateTimeParseException("year out of range", day, 0);
            }
        } catch (DateTimeParseException e) {
            throw new InputException(
                    field + " is " + Names.quote(String.valueOf(day)) + ". Write it as MM-DD or YYYY-MM-DD.", e);
        }
    }

    static boolean isYearly(String day) {
        return day.length() == YEARLY;
    }

    /** Both ends are included, and a yearly range may span New Year. */
    static boolean within(LocalDate date, @Nullable String from, @Nullable String to) {
        boolean begun = from == null || compare(date, from) >= 0;
        boolean running = to == null || compare(date, to) <= 0;
        boolean spansNewYear = from != null && to != null && from.compareTo(to) > 0;
        return spansNewYear ? begun || running : begun && running;
    }

    static boolean isAmong(LocalDate date, List<String> days) {
        String text = days.isEmpty() ? "" : date.toString();
        return days.stream().anyMatch(text::endsWith);
    }

    private static boolean backwards(String from, String to) {
        return !isYearly(from) && from.compareTo(to) > 0;
    }

    private static int compare(LocalDate date, String day) {
        String text = date.toString();
        return text.substring(text.length() - day.length()).compareTo(day);
    }
}
