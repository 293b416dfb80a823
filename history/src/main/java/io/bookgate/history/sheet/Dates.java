package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.DateOrder;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The usual spellings of a date, with or without a time. */
final class Dates {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2200;
    private static final int LONGEST = 60;
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private static final Pattern TIMED = Pattern.compile("(.+?)(?:t|,? +(?:at )?)(\\d{1,2}):(\\d{2})"
            + "(?::(\\d{2})(?:[.,]\\d{1,9})?)? ?(?:([ap])\\.?m\\.?)? ?(z|utc|gmt|[-+]\\d{2}(?::?\\d{2})?)?");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2})[-/.月] ?(\\d{1,2})[.日]?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
    private static final String MONTH = "(?<month>[a-z]{3,9})";
    private static final String GAP = "[-/., ]+";
    private static final Pattern[] NAMED = {
        Pattern.compile(DAY + "[-/., ]*" + MONTH + "[-/., ]*(?<year>\\d{4}|\\d{2})"),
        Pattern.compile(MONTH + GAP + DAY + GAP + "(?<year>\\d{4}|\\d{2})"),
        Pattern.compile("(?<year>\\d{4})" + GAP + MONTH + GAP + DAY)
    };
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(?:[.,]\\d+)?");

    private Dates() {}

    /** Whether the text is a date only to someone who expects one: 20260314, or a spreadsheet's 46095. */
    static boolean isBareNumber(String text) {
        return COMPACT.matcher(text).matches() || SERIAL.matcher(text).matches();
    }

    /**
     * The date, or null if the text is not spelled like one. {@code order} is asked only when the year does not lead.
     *
     * @throws DateTimeException if it is spelled like a date that does not exist
     */
    static @Nullable Moment parse(String cell, Supplier<DateOrder> order) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String text = tidy(cell);
        if (SERIAL.matcher(text).matches()) {
            long seconds = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
            return new Moment(SERIAL_ZERO.atStartOfDay().plusSeconds(seconds), null);
        }
        Matcher timed = TIMED.matcher(text);
        boolean hasTime = timed.matches();
        LocalDate date = date(hasTime ? timed.group(1) : text, order);
        if (date == null) {
            return null;
        }
        if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
            throw new DateTimeException("year out of range");
        }
        return hasTime
                ? new Moment(date.atTime(time(timed)), offset(timed.group(6)))
                : new Moment(date.atStartOfDay(), null);
    }

    /** The order that this date proves, as 31/01/2026 does, if it proves one. */
    static @Nullable DateOrder proves(String cell) {
        Matcher parts = YEAR_LAST.matcher(cell.length() > LONGEST ? "" : tidy(cell));
        if (!parts.lookingAt()) {
            return null;
        }
        boolean dayFirst = Integer.parseInt(parts.group(1)) > 12;
        if (dayFirst == Integer.parseInt(parts.group(3)) > 12) {
            return null;
        }
        return dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    static boolean isDotted(String cell) {
        Matcher parts = YEAR_LAST.matcher(tidy(cell));
        return parts.lookingAt() && parts.group(2).equals(".");
    }

    private static String tidy(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return WEEKDAY.matcher(text).replaceFirst("");
    }

    private static @Nullable LocalDate date(String text, Supplier<DateOrder> order) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches() || parts.usePattern(COMPACT).matches()) {
            return of(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            return switch (order.get()) {
                case DMY -> of(parts.group(4), Integer.parseInt(parts.group(3)), parts.group(1));
                case MDY -> of(parts.group(4), Integer.parseInt(parts.group(1)), parts.group(3));
                case YMD -> of(parts.group(1), Integer.parseInt(parts.group(3)), parts.group(4));
            };
        }
        for (Pattern named : NAMED) {
            if (parts.usePattern(named).matches()) {
                for (Month month : Month.values()) {
                    if (month.name().startsWith(parts.group("month").toUpperCase(Locale.ROOT))) {
                        return of(parts.group("year"), month.getValue(), parts.group("day"));
                    }
                }
            }
        }
        return null;
    }

    private static LocalDate of(String year, int month, String day) {
        int written = Integer.parseInt(year);
        int century = year.length() > 2 ? 0 : written < 70 ? 2000 : 1900;
        return LocalDate.of(century + written, month, Integer.parseInt(day));
    }

    private static LocalTime time(Matcher timed) {
        int hour = Integer.parseInt(timed.group(2));
        if (timed.group(5) != null && hour <= 12) {
            hour = hour % 12 + (timed.group(5).equals("p") ? 12 : 0);
        }
        int second = timed.group(4) == null ? 0 : Integer.parseInt(timed.group(4));
        return LocalTime.of(hour, Integer.parseInt(timed.group(3)), second);
    }

    private static @Nullable ZoneOffset offset(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
    }
}
