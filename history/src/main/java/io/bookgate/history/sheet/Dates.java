package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.DateOrder;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The usual spellings of a date, with or without a time. */
final class Dates {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2200;
    private static final int LONGEST = 60;
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private static final Pattern TIMED = Pattern.compile(
            "(.+?)(?:t|,? +(?:(?:at|a|um|a las|as|alle) )?)(\\d{1,2})[:h](\\d{2})"
                    + "(?::(\\d{2})(?:[.,]\\d{1,9})?)? ?(?:([ap])\\.? ?m\\.?|uhr)? ?(?:(?:utc|gmt)?([-+]\\d{1,2}(?::?\\d{2})?)|([a-z]{1,4}))?");
    /** An English weekday, or any word before a day's number and its month. */
    private static final Pattern WEEKDAY = Pattern.compile("^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +"
            + "|[a-z]{2,10}(?:-feira)?\\.?,? +(?=\\d{1,2}\\.? ?[a-z]{3}|\\d{1,2} de |\\d+[./]\\d+[./]))");
    /** Each zone's offset in hours. CST and IST are left out, since each names several zones. */
    private static final Map<String, Integer> ZONES = zones(Map.ofEntries(
            Map.entry(-8, "pst"),
            Map.entry(-7, "pdt mst"),
            Map.entry(-6, "mdt"),
            Map.entry(-5, "est cdt"),
            Map.entry(-4, "edt"),
            Map.entry(-3, "brt"),
            Map.entry(0, "z utc gmt wet"),
            Map.entry(1, "cet mez west bst"),
            Map.entry(2, "cest mesz eet"),
            Map.entry(3, "eest"),
            Map.entry(9, "jst"),
            Map.entry(10, "aest"),
            Map.entry(11, "aedt"),
            Map.entry(12, "nzst"),
            Map.entry(13, "nzdt")));

    private static final Pattern UNIX = Pattern.compile("([12]\\d{9})(?:\\d{3}|\\.\\d+)?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2})[-/.月] ?(\\d{1,2})[.日]?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|er)?";
    private static final String MONTH = "(?<month>[a-z]{3,10})";
    private static final String GAP = "[-/., ]+";
    private static final Pattern[] NAMED = {
        Pattern.compile(DAY + "[-/., ]*" + MONTH + "[-/., ]*(?<year>\\d{4}|\\d{2})"),
        Pattern.compile(MONTH + GAP + DAY + GAP + "(?<year>\\d{4}|\\d{2})"),
        Pattern.compile("(?<year>\\d{4})" + GAP + MONTH + GAP + DAY)
    };
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(?:[.,]\\d+)?");

    private static final Pattern PLACEHOLDER =
            Pattern.compile("(0000-00-00|0001-01-01|1899-12-30|1900-01-01|9999-12-31|00[./]00[./]0000)([T ].*)?");

    private static final Pattern ACCENT = Pattern.compile("\\p{M}");

    /**
     * A holder class, so that the names are loaded only if needed. That takes time, and most files do not need them.
     */
    private static final class Months {
        static final Map<String, Month> BY_NAME = new HashMap<>(Map.of("mrz", Month.MARCH));

        static {
            for (String language : List.of("en", "fr", "de", "es", "pt", "it")) {
                for (Month month : Month.values()) {
                    BY_NAME.put(
                            Cells.key(month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))), month);
                }
            }
        }
    }

    private Dates() {}

    /** Whether the text is a date only to someone who expects one: 20260314, or a spreadsheet's 46095. */
    static boolean isBareNumber(String text) {
        return COMPACT.matcher(text).matches()
                || SERIAL.matcher(text).matches()
                || UNIX.matcher(text).matches();
    }

    /** Whether the text is what a system writes for no date. */
    static boolean isPlaceholder(String text) {
        return PLACEHOLDER.matcher(text).matches();
    }

    /** Whether the text has the form of a date, whether or not there is such a date. */
    static boolean isSpelledLikeOne(String text) {
        try {
            return parse(text, () -> DateOrder.DMY) != null;
        } catch (DateTimeException e) {
            return true;
        }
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
        Matcher unix = UNIX.matcher(text);
        if (unix.matches()) {
            return new Moment(
                    LocalDateTime.ofEpochSecond(Long.parseLong(unix.group(1)), 0, ZoneOffset.UTC), ZoneOffset.UTC);
        }
        Matcher timed = TIMED.matcher(text);
        boolean hasTime = timed.matches() && (timed.group(7) == null || ZONES.containsKey(timed.group(7)));
        LocalDate date = date(hasTime ? timed.group(1) : text, order);
        if (date == null) {
            return null;
        }
        if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
            throw new DateTimeException("year out of range");
        }
        return hasTime ? new Moment(date.atTime(time(timed)), offset(timed)) : new Moment(date.atStartOfDay(), null);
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

    /** Whether the day and the month of this date could be either way round. With points, the day comes first. */
    static boolean isAmbiguous(String cell) {
        Matcher parts = YEAR_LAST.matcher(cell.length() > LONGEST ? "" : tidy(cell));
        return parts.lookingAt() && !parts.group(2).equals(".");
    }

    /** Whether dates such as 26/03/14 may start with the year: the first number varies less than the last one does. */
    static boolean mayStartWithTheYear(List<String> cells) {
        IntSummaryStatistics first = new IntSummaryStatistics();
        IntSummaryStatistics last = new IntSummaryStatistics();
        for (String cell : cells) {
            Matcher parts = YEAR_LAST.matcher(tidy(cell));
            if (parts.lookingAt()) {
                first.accept(Integer.parseInt(parts.group(1)));
                last.accept(Integer.parseInt(parts.group(4)));
            }
        }
        return first.getCount() > 1
                && first.getMin() > 12
                && last.getMax() <= 31
                && last.getMax() - last.getMin() > first.getMax() - first.getMin();
    }

    private static String tidy(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        return WEEKDAY.matcher(ACCENT.matcher(text).replaceAll(""))
                .replaceFirst("")
                .replace(" de ", " ");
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
                String name = parts.group("month");
                List<Month> months = Months.BY_NAME.entrySet().stream()
                        .filter(each -> each.getKey().startsWith(name))
                        .map(Map.Entry::getValue)
                        .distinct()
                        .toList();
                if (months.size() == 1) {
                    return of(parts.group("year"), months.get(0).getValue(), parts.group("day"));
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

    private static @Nullable ZoneOffset offset(Matcher timed) {
        if (timed.group(6) != null) {
            return ZoneOffset.of(timed.group(6).replaceFirst("^(.)(\\d:)", "$10$2"));
        }
        Integer hours = ZONES.get(timed.group(7));
        return hours == null ? null : ZoneOffset.ofHours(hours);
    }

    private static Map<String, Integer> zones(Map<Integer, String> namesByHours) {
        Map<String, Integer> hours = new HashMap<>();
        namesByHours.forEach(
                (offset, names) -> Stream.of(names.split(" ", -1)).forEach(name -> hours.put(name, offset)));
        return hours;
    }
}
