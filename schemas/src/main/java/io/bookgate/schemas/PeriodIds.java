package io.bookgate.schemas;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which period an id names. All spellings of one date are one period, and so are all spellings of one moment. Any other
 * id is a name, and equals only itself.
 */
public final class PeriodIds {
    private static final Pattern DATED = Pattern.compile(
            "(\\d{4})-(\\d\\d?)-(\\d\\d?)"
                    + "(?:[Tt](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{0,9}))?)?([Zz]|[-+]\\d\\d(?:\\d\\d|(?::\\d\\d){1,2})?)?)?");
    private static final Duration WIDEST_OFFSET = Duration.ofSeconds(ZoneOffset.MAX.getTotalSeconds());

    private PeriodIds() {}

    /**
     * The canonical form of an id, which two ids share if and only if they name the same period in this time zone. It
     * is {@code 2027-07-08} for a date, {@code 2027-07-05T23:00:00Z} for a moment, and otherwise the id itself. A local
     * time that occurs twice at a clock change means the first occurrence. One that is skipped is moved later by the
     * length of the gap.
     */
    public static String identity(String id, ZoneId zone) {
        PeriodDate date = date(id, zone);
        if (date == null) {
            return id;
        }
        return date.time() == null
                ? date.date().toString()
                : date.end().toInstant().toString();
    }

    /**
     * The id in a form that is valid in a key, an aggregate or a list. An id whose offset has a plus sign is converted
     * to UTC, and any other is unchanged.
     */
    public static String asKey(String id) {
        return id.indexOf('+') < 0 ? id : identity(id, ZoneOffset.UTC);
    }

    /** Whether the id looks like a date or a date-time but is not a valid one, such as {@code 2027-02-30}. */
    public static boolean isFalseDate(String id) {
        return shape(id) != null && date(id, ZoneOffset.UTC) == null;
    }

    /**
     * Prefixes for finding this period among sorted ids: every spelling of it starts with one of them. The list is
     * empty if the id is not a date or a date-time.
     */
    public static List<String> prefixes(String id, ZoneId zone) {
        PeriodDate date = date(id, zone);
        if (date == null) {
            return List.of();
        }
        Instant end = date.end().toInstant();
        boolean timed = date.time() != null;
        LocalDate first = timed ? LocalDate.ofInstant(end.minus(WIDEST_OFFSET), ZoneOffset.UTC) : date.date();
        LocalDate last = timed ? LocalDate.ofInstant(end.plus(WIDEST_OFFSET), ZoneOffset.UTC) : date.date();
        List<String> prefixes = new ArrayList<>();
        for (LocalDate day = first; !day.isAfter(last); day = day.plusDays(1)) {
            String year = day.toString().substring(0, "YYYY-".length());
            for (String month : numerals(day.getMonthValue())) {
                numerals(day.getDayOfMonth()).forEach(numeral -> prefixes.add(year + month + "-" + numeral));
            }
        }
        return prefixes;
    }

    private static List<String> numerals(int number) {
        return number < 10 ? List.of("0" + number, "" + number) : List.of("" + number);
    }

    static @Nullable PeriodDate date(String id, ZoneId zone) {
        Matcher parts = shape(id);
        if (parts == null) {
            return null;
        }
        try {
            LocalDate date = LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
            if (parts.group(4) == null) {
                return new PeriodDate(date, null, date.plusDays(1).atStartOfDay(zone));
            }
            int nanos = parts.group(7) == null ? 0 : Integer.parseInt((parts.group(7) + "000000000").substring(0, 9));
            LocalTime time = LocalTime.of(number(parts, 4), number(parts, 5), number(parts, 6), nanos);
            String offset = parts.group(8);
            ZoneId written = offset == null ? zone : offset.length() == 1 ? ZoneOffset.UTC : ZoneOffset.of(offset);
            ZonedDateTime end = ZonedDateTime.of(date, time, written).withZoneSameInstant(zone);
            return new PeriodDate(end.toLocalDate(), end.toLocalTime(), end);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static @Nullable Matcher shape(String id) {
        if (id.length() < "YYYY-M-D".length() || id.charAt(4) != '-') {
            return null;
        }
        Matcher parts = DATED.matcher(id);
        return parts.matches() ? parts : null;
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
