package io.bookgate.history.sheet;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A kind of column that would change the totals, so the user is asked before it is ignored. A column is suspected by
 * its cells, which works in any language. Its heading can add to the suspicion, but clears it only if every word of the
 * heading is known.
 *
 * @param what the kind in words, such as "a price"
 * @param fields the fields that such a column could be read as
 * @param choice gives the flags that make Bookgate read a column as this kind
 * @param otherwise gives the sentence that says how to go on without the column
 */
public record LookAlike(
        String what,
        List<Field> fields,
        BiPredicate<ColumnSurvey, UnreadColumn> suspect,
        BiFunction<ColumnSurvey, UnreadColumn, String> choice,
        Function<ColumnSurvey, String> otherwise) {
    /** Headings of columns that change no total. */
    public static final Vocabulary HARMLESS = new Vocabulary("harmless");
    /** Headings about guests or their number. Such a count may be a number of tickets, but not of rooms. */
    public static final Vocabulary PEOPLE = new Vocabulary("people");

    private static final Vocabulary PRICE = new Vocabulary("sign.price");
    private static final Vocabulary CURRENCY = new Vocabulary("sign.currency");
    private static final int SHOWN = 30;

    /** A kind that the user either reads as {@code field}, or leaves out with {@code --column FIELD=}. */
    public static LookAlike of(
            String what, Field field, String ifNone, BiPredicate<ColumnSurvey, UnreadColumn> suspect) {
        return new LookAlike(
                what,
                List.of(field),
                (survey, column) -> !survey.isNamed(field) && suspect.test(survey, column),
                (survey, column) -> readAs(field, column),
                survey -> ifNone + ", say --column " + field.name() + "=");
    }

    /** A kind of amount that is recognised by a word in its heading. */
    public static LookAlike amount(
            String what, String signs, Field field, String ifNone, Predicate<ColumnSurvey> matters) {
        Vocabulary words = new Vocabulary(signs);
        return of(
                what,
                field,
                ifNone,
                (survey, column) ->
                        survey.lacks(field) && matters.test(survey) && column.mentions(words) && column.hasANumber());
    }

    /** A column that may count units. {@code others} are the headings of columns that count something else. */
    public static LookAlike count(String unit, String signs, Field field, Vocabulary... others) {
        Vocabulary words = new Vocabulary(signs);
        return of(
                "the number of " + unit + "s",
                field,
                "If each row is one " + unit,
                (survey, column) -> survey.lacks(field)
                        && (column.mentions(words)
                                ? column.hasANumber()
                                : column.holdsCounts() && !column.isAbout(others)));
    }

    /**
     * A column that may hold prices. {@code per} says what the field {@code unit} is the price of. {@code ifNone} is
     * empty if a price is required.
     */
    public static LookAlike price(Field unit, String per, Field total, String ifNone) {
        return new LookAlike(
                "the price, per " + per + " (" + unit.name() + ") or for the whole row (" + total.name() + ")",
                List.of(unit, total),
                (survey, column) -> survey.lacks(unit, total)
                        && (column.mentions(PRICE)
                                ? column.hasANumber() || column.holdsAmounts()
                                : column.holdsAmounts() && !column.isAbout(HARMLESS, PEOPLE)),
                (survey, column) -> readAs(unit, column) + " or " + readAs(total, column),
                survey -> ifNone.isEmpty() ? "" : ifNone + ", say --column " + unit.name() + "=");
    }

    public static LookAlike currency(Field field) {
        return new LookAlike(
                "the currency",
                List.of(field),
                (survey, column) -> !survey.isNamed(field)
                        && (differ(column.currencies()) || (!survey.has(field) && column.mentions(CURRENCY))),
                (survey, column) -> differ(column.currencies())
                        ? "convert the amounts, or keep one currency with "
                                + Questions.flag(
                                        "--where",
                                        column.heading(),
                                        column.currencies().get(0))
                        : readAs(field, column),
                survey -> "If all amounts are in one currency, say --column " + field.name() + "=");
    }

    private static boolean differ(List<String> currencies) {
        return currencies.stream().anyMatch(each -> !each.equalsIgnoreCase(currencies.get(0)));
    }

    /** Without ids, a payment or a version of a booking would pass for another booking. */
    public static LookAlike repeatedId(Field field) {
        return of(
                "an id that several rows share",
                field,
                "If each row is a booking of its own",
                (survey, column) -> survey.lacks(field)
                        && column.holdsRepeatedIds()
                        && !column.mentions(PRICE)
                        && !column.isAbout(HARMLESS, PEOPLE));
    }

    /** A column that may hold the time of day. If it were ignored, a day's departures would be one period. */
    public static LookAlike timeOfDay(Field date, BooleanSupplier wholeDays) {
        return new LookAlike(
                "the time of the " + date.name(),
                List.of(),
                (survey, column) -> !survey.isNamed(date)
                        && wholeDays.getAsBoolean()
                        && column.holdsSeveralTimesOfDay()
                        && !column.isAbout(HARMLESS),
                (survey, column) -> Questions.flag(
                        "--column",
                        date.name(),
                        (survey.has(date) ? survey.heading(date) : "HEADING") + "+" + column.heading()),
                survey -> "If a day is one " + date.name() + ", name the date's column alone.");
    }

    public static String readAs(Field field, UnreadColumn column) {
        return Questions.flag("--column", field.name(), column.heading());
    }

    /** The question about all the columns that could be of this kind. */
    Optional<String> question(ColumnSurvey survey) {
        List<UnreadColumn> suspects = survey.unread().stream()
                .filter(column -> suspect.test(survey, column))
                .toList();
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Stream.of(
                        Stream.of((suspects.size() == 1 ? "this column" : "one of these columns") + " could be " + what
                                + ":"),
                        suspects.stream()
                                .limit(SHOWN)
                                .map(column -> "  " + column.describe() + ": " + choice.apply(survey, column)),
                        otherwise.apply(survey).lines())
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n")));
    }
}
