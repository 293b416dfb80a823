package io.bookgate.history.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the cells of {@code --column FIELD=A+B} into one. */
final class JoinedCells {
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00(\\.0+)?)?$");
    private static final Pattern DAY_ZERO = Pattern.compile("^(1899-12-3[01]|1900-01-01|1970-01-01)[T ]");
    private static final Pattern TIME = Pattern.compile("\\d{1,2}[:h]\\d{2}.*|\\d{1,2}h");
    private static final Pattern FOUR_DIGIT_TIME = Pattern.compile("([01]\\d|2[0-3])[.]?([0-5]\\d)");

    private JoinedCells() {}

    /** Numbers are joined only for display. {@link Row} adds them up itself. */
    static String of(Field.Kind kind, List<String> cells) {
        List<String> given = cells.stream().filter(cell -> !Cells.isBlank(cell)).toList();
        if (kind == Field.Kind.DATE && given.size() > 1) {
            return date(given);
        }
        return String.join(kind == Field.Kind.NUMBER ? " + " : "-", given);
    }

    private static String date(List<String> parts) {
        String last = DAY_ZERO.matcher(parts.get(parts.size() - 1)).replaceFirst("");
        Matcher digits = FOUR_DIGIT_TIME.matcher(last);
        String first = MIDNIGHT.matcher(parts.get(0)).replaceFirst("");
        // With exactly three parts, four digits at the end are the year and not a time.
        if (parts.size() != 3 && digits.matches() && (parts.size() > 3 || Dates.isSpelledLikeOne(first))) {
            last = digits.group(1) + ":" + digits.group(2);
        }
        boolean timed = TIME.matcher(last).matches();
        List<String> day = new ArrayList<>(parts.subList(0, parts.size() - (timed ? 1 : 0)));
        day.set(0, first);
        String date = String.join("-", day);
        return timed ? date + (Dates.isSpelledLikeOne(date) ? " " : "-") + last : date;
    }
}
