package io.bookgate.schemas.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Word;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Makes Jackson write plain values as a {@link Notation} reads them, and whole numbers without a fraction. */
final class Writing {
    private Writing() {}

    static SimpleModule module(Notation notation) {
        double largestWhole = notation == Notation.FILE ? (double) Long.MAX_VALUE : Bounds.AMOUNT;
        return new SimpleModule("writing")
                .addSerializer(double.class, number(largestWhole, Double::doubleValue))
                .addSerializer(Double.class, number(largestWhole, Double::doubleValue))
                .addSerializer(Space.Units.class, number(largestWhole, Space.Units::count))
                .addSerializer(Word.class, text(Word::word))
                .addSerializer(DayOfWeek.class, text((DayOfWeek day) -> Names.weekday(day)))
                .addSerializer(Temporal.class, text(Temporal::toString))
                .addSerializer(Duration.class, text(Duration::toString))
                .addSerializer(ZoneId.class, text(ZoneId::getId));
    }

    private static <T> JsonSerializer<T> number(double largestWhole, ToDoubleFunction<T> amount) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                double number = amount.applyAsDouble(value);
                if (number == Math.rint(number) && Math.abs(number) <= largestWhole) {
                    out.writeNumber((long) number);
                } else {
                    out.writeNumber(number);
                }
            }
        };
    }

    private static <T> JsonSerializer<T> text(Function<T, String> spelling) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(spelling.apply(value));
            }
        };
    }
}
