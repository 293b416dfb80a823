package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Space;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams one JSON object. Null fields are left out, and whole numbers are written without a fraction. */
final class RecordWriter {
    private static final JsonFactory JSON = new JsonFactory();

    private final JsonGenerator json;
    private final double largestWhole;

    private RecordWriter(JsonGenerator json, double largestWhole) {
        this.json = json;
        this.largestWhole = largestWhole;
    }

    /** Writes a value, or the fields of an object. */
    interface Writer<T> {
        void write(RecordWriter out, T value) throws IOException;
    }

    static <T> byte[] toBytes(T record, Writer<T> fields) {
        ByteArrayBuilder bytes = new ByteArrayBuilder(256);
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            object(fields).write(new RecordWriter(json, Bounds.AMOUNT), record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** For people: a line for each field, and for each item of a list that is such a field's value. */
    static <T> byte[] toLines(T record, Writer<T> fields) {
        // Written as characters, since the generator for bytes would escape emoji.
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text).setPrettyPrinter(new LinePerItem())) {
            object(fields).write(new RecordWriter(json, (double) Long.MAX_VALUE), record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(UTF_8);
    }

    static <T> Writer<T> object(Writer<T> fields) {
        return (out, value) -> {
            out.json.writeStartObject();
            fields.write(out, value);
            out.json.writeEndObject();
        };
    }

    static <T> Writer<List<T>> list(Writer<T> items) {
        return (out, values) -> {
            out.json.writeStartArray();
            for (T value : values) {
                items.write(out, value);
            }
            out.json.writeEndArray();
        };
    }

    <T> void field(String name, @Nullable T value, Writer<T> writer) throws IOException {
        if (value != null) {
            json.writeFieldName(name);
            writer.write(this, value);
        }
    }

    void field(String name, @Nullable String value) throws IOException {
        field(name, value, RecordWriter::text);
    }

    void field(String name, @Nullable Number value) throws IOException {
        field(name, value, RecordWriter::number);
    }

    void field(String name, boolean value) throws IOException {
        json.writeBooleanField(name, value);
    }

    void nullField(String name) throws IOException {
        json.writeNullField(name);
    }

    void ifTrue(String name, boolean value) throws IOException {
        if (value) {
            field(name, true);
        }
    }

    /** Writes a map as an object, even when it is empty. */
    <T> void map(String name, Map<?, T> map, Writer<T> values) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<?, T> entry : map.entrySet()) {
            json.writeFieldName(entry.getKey().toString());
            if (entry.getValue() == null) {
                json.writeNull();
            } else {
                values.write(this, entry.getValue());
            }
        }
        json.writeEndObject();
    }

    <T> void ifAny(String name, Map<?, T> map, Writer<T> values) throws IOException {
        if (!map.isEmpty()) {
            map(name, map, values);
        }
    }

    <T> void ifAny(String name, List<T> list, Writer<T> items) throws IOException {
        if (!list.isEmpty()) {
            field(name, list, list(items));
        }
    }

    void text(String value) throws IOException {
        json.writeString(value);
    }

    void number(Number value) throws IOException {
        double number = value.doubleValue();
        if (number == Math.rint(number) && Math.abs(number) <= largestWhole) {
            json.writeNumber((long) number);
        } else {
            json.writeNumber(number);
        }
    }

    void flag(Boolean value) throws IOException {
        json.writeBoolean(value);
    }

    void instant(Instant value) throws IOException {
        json.writeString(value.toString());
    }

    void space(Space space) throws IOException {
        if (space instanceof Space.Cargo cargo) {
            json.writeStartObject();
            field("weight", cargo.weight());
            field("volume", cargo.volume());
            json.writeEndObject();
        } else {
            number(space.in(0));
        }
    }
}
