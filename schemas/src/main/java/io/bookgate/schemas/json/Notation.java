package io.bookgate.schemas.json;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Word;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How plain values are spelled. An error message from here starts with a space, and the caller puts the field's path in
 * front of it.
 */
enum Notation {
    /** On topics and in HTTP bodies. Nothing is coerced. */
    RECORD(Map.ofEntries(
            entry(String.class, Scalar.ofText("Use text in quotes.", text -> text)),
            entry(Boolean.class, new Scalar("Use true or false.", in -> in.isBoolean() ? in.booleanValue() : null)),
            entry(Double.class, number(number -> number)),
            entry(Long.class, whole(Bounds.AMOUNT, number -> (long) number)),
            entry(Integer.class, whole(Integer.MAX_VALUE, number -> (int) number)),
            entry(Space.class, number(Space.Units::new)),
            entry(BidPrices.Ladder.class, number(BidPrices.Ladder::flat)),
            entry(Duration.class, Scalar.ofText("Use an ISO duration, such as \"PT15M\".", Duration::parse)),
            entry(LocalTime.class, Scalar.ofText("Use a time of day such as \"18:30\".", LocalTime::parse)),
            entry(LocalDate.class, Scalar.ofText("Use a date such as \"2027-03-14\".", Notation::date)),
            entry(
                    Instant.class,
                    Scalar.ofText(
                            "Use a time with its offset, such as \"2027-03-14T09:30:00Z\".", Notation::instant)))),

    /** In a network, where every value comes as the text that was typed. */
    FILE(Map.ofEntries(
            entry(String.class, Scalar.ofText("Give it as text.", text -> text)),
            entry(Boolean.class, Scalar.ofText("Give true or false.", Map.of("true", true, "false", false)::get)),
            entry(Double.class, typedNumber(number -> number)),
            entry(Long.class, typedWhole(number -> (long) number)),
            entry(Integer.class, typedWhole(number -> number)),
            entry(Space.class, typedNumber(Space.Units::new)),
            entry(Duration.class, Scalar.ofText("Give a duration such as PT15M.", Duration::parse)),
            entry(ZoneId.class, Scalar.ofText("Give a time zone such as Europe/Lisbon.", ZoneId::of)),
            entry(LocalTime.class, Scalar.ofText("Give a time of day such as 18:30.", text -> Names.time("", text))),
            entry(LocalDate.class, Scalar.ofText("Give a date such as 2027-03-14.", Notation::date)),
            entry(DayOfWeek.class, Scalar.ofText("Give a weekday such as fri.", text -> Names.weekday("", text)))));

    private static final Pattern TYPED_NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(_\\d{3}){0,9}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

    @SuppressWarnings("ImmutableEnumChecker") // The map is unmodifiable, and its functions have no state.
    private final Map<Class<?>, Scalar> scalars;

    Notation(Map<Class<?>, Scalar> scalars) {
        this.scalars = scalars;
    }

    /** One type of plain value. Its reader returns null for input that is not of that type. */
    record Scalar(String remedy, Function<JsonNode, @Nullable Object> reader) {
        private static Scalar ofText(String remedy, Function<String, @Nullable Object> parser) {
            return new Scalar(remedy, in -> {
                try {
                    return in.isTextual() ? parser.apply(in.textValue()) : null;
                } catch (DateTimeException e) {
                    return null;
                }
            });
        }
    }

    /** How to read this type from a plain value; null if it cannot be written as one. */
    @Nullable
    Scalar scalar(Class<?> type) {
        if (type.isEnum() && Word.class.isAssignableFrom(type)) {
            return word((Word[]) type.getEnumConstants());
        }
        return scalars.get(type.isPrimitive() ? ClassUtil.wrapperType(type) : type);
    }

    /** A value as an error shows it. */
    String shown(JsonNode value) {
        if (value.isTextual()) {
            return Names.quote(value.textValue());
        }
        return value.isObject() ? anObject() : value.isArray() ? "a list" : value.asText();
    }

    String anObject() {
        return this == FILE ? "a mapping" : "an object";
    }

    static Map<String, Word> words(Word[] constants) {
        Map<String, Word> byWord = new LinkedHashMap<>();
        for (Word constant : constants) {
            byWord.put(constant.word(), constant);
        }
        return byWord;
    }

    private Scalar word(Word[] constants) {
        Map<String, Word> byWord = words(constants);
        return new Scalar("Use one of " + String.join(", ", byWord.keySet()) + ".", in -> {
            Word word = byWord.get(in.textValue());
            if (word == null && in.isTextual()) {
                throw new InputException(" is " + shown(in) + ". " + Names.suggest(in.textValue(), byWord.keySet()));
            }
            return word;
        });
    }

    private static Scalar number(DoubleFunction<Object> make) {
        // Adding zero turns -0.0 into 0.0, so that equal content compares as equal.
        return new Scalar(
                "Use a number, without quotes.",
                in -> in.isNumber() ? make.apply(atMost(Double.MAX_VALUE, in) + 0.0) : null);
    }

    private static Scalar whole(double most, DoubleFunction<Object> make) {
        return new Scalar(
                "Use a whole number, without quotes.",
                in -> in.isNumber() && in.doubleValue() == Math.rint(in.doubleValue())
                        ? make.apply(atMost(most, in))
                        : null);
    }

    private static double atMost(double most, JsonNode number) {
        if (Math.abs(number.doubleValue()) > most) {
            throw new InputException(" is " + number.asText() + ". Use a smaller number.");
        }
        return number.doubleValue();
    }

    private static Scalar typedNumber(DoubleFunction<Object> make) {
        return Scalar.ofText("Give a plain number, such as 120 or 0.92.", text -> {
            double number = typed(text);
            return Double.isNaN(number) ? null : make.apply(number);
        });
    }

    private static Scalar typedWhole(IntFunction<Object> make) {
        return Scalar.ofText("Give a whole number of at most nine digits.", text -> {
            double number = typed(text);
            return number == (int) number ? make.apply((int) number) : null;
        });
    }

    private static double typed(String text) {
        return TYPED_NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace("_", "")) + 0.0 : Double.NaN;
    }

    private static @Nullable LocalDate date(String text) {
        PeriodDate date = PeriodDate.of(text, ZoneOffset.UTC);
        return date == null || date.time() != null ? null : date.date();
    }

    private static Instant instant(String text) {
        return OffsetDateTime.parse(text).toInstant();
    }
}
