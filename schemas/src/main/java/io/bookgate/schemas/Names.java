package io.bookgate.schemas;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Collection;
import java.util.Locale;

/** Shows users' text and counts in a message, and suggests the name that was probably meant. */
public final class Names {
    private static final int SHOWN = 60;

    private Names() {}

    /** Formats a count with its noun, as in "1 night" or "1,200 nights". */
    public static String count(long count, String noun) {
        return count(count, noun, noun + "s");
    }

    /** The same for words that do not just take an "s", as in "1 row was" or "2 rows were". */
    public static String count(long count, String one, String several) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : several);
    }

    /** The text in quotes, cut short and with control characters escaped, so that it cannot forge a log line. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().limit(SHOWN).forEach(point -> {
            if (Character.isISOControl(point)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                quoted.appendCodePoint(point);
            }
        });
        return quoted.append(text.codePointCount(0, text.length()) > SHOWN ? "…\"" : "\"")
                .toString();
    }

    /** A sentence that offers the nearest known name or, when none is near, lists the first few. */
    public static String suggest(String unknown, Collection<String> known) {
        String typed = unknown.substring(0, Math.min(unknown.length(), Bounds.ID_LENGTH));
        String nearest = null;
        int least = Math.max(2, typed.length() / 3) + 1;
        for (String name : known) {
            int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (distance < least) {
                least = distance;
                nearest = name;
            }
        }
        if (nearest != null) {
            return "Did you mean " + quote(nearest) + "?";
        }
        String few =
                String.join(", ", known.stream().limit(16).map(Names::quote).toList());
        return "Use one of " + few + (known.size() > 16 ? ", …" : ".");
    }

    /** The weekday that a text names in English, by its first three letters or more. */
    public static DayOfWeek weekday(String field, String text) {
        for (DayOfWeek day : DayOfWeek.values()) {
            if (text.length() >= 3 && day.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return day;
            }
        }
        throw new InputException(field + " is " + quote(text) + ". Use one of mon, tue, wed, thu, fri, sat, sun.");
    }

    /** The time of day that a text gives, such as {@code 8:00} or {@code 18:30}. */
    public static LocalTime time(String field, String text) {
        try {
            return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
        } catch (DateTimeException e) {
            throw new InputException(field + " is " + quote(text) + ". Give a time of day such as 18:30.", e);
        }
    }

    /** A weekday as it is written: {@code fri}. */
    public static String weekday(DayOfWeek day) {
        return day.name().substring(0, 3).toLowerCase(Locale.ROOT);
    }

    /** The text, with an apostrophe in front if a spreadsheet would otherwise run it as a formula. */
    public static String inert(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
