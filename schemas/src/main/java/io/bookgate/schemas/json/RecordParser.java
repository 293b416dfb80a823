package io.bookgate.schemas.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one record's bytes into plain maps, lists, strings, numbers and booleans, within the stated bounds. */
final class RecordParser {
    /** Stands for the value of a field that is given twice, which is an error only if the field is read. */
    static final Object TWICE = new Object();

    // These keep a document of tiny values from taking many times its size in heap.
    private static final int MOST_NODES = 250_000;
    private static final int MOST_FIELDS = 2 * Bounds.CLASSES;
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Bounds.NESTING)
                    .build())
            .build();

    private final JsonParser parser;
    private int nodes;

    private RecordParser(JsonParser parser) {
        this.parser = parser;
    }

    static Map<String, @Nullable Object> parse(byte[] bytes, int mostBytes) {
        if (bytes.length > mostBytes) {
            throw new InputException("The record has " + bytes.length + " bytes. Send at most " + mostBytes + ".");
        }
        try (JsonParser parser = JSON.createParser(bytes)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException("The record is not a JSON object. Send one object: {…}.");
            }
            Map<String, @Nullable Object> object = new RecordParser(parser).object();
            if (parser.nextToken() != null) {
                throw new InputException("The record goes on after its JSON object. Send one object per record.");
            }
            return object;
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    "The record is nested more than " + Bounds.NESTING
                            + " deep, or has an overlong name or number. Send flatter, shorter JSON.",
                    e);
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw new InputException(
                    "The record is not valid JSON" + place + ": " + Names.quote(String.valueOf(e.getOriginalMessage())),
                    e);
        } catch (IOException e) {
            throw new InputException("The record is not text. Send JSON in UTF-8.", e);
        }
    }

    private Map<String, @Nullable Object> object() throws IOException {
        count();
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            int before = object.size();
            object.put(name, value(parser.nextToken()));
            if (object.size() == before) {
                object.put(name, TWICE);
            } else if (before == MOST_FIELDS) {
                throw new InputException("The record has an object of over " + MOST_FIELDS + " fields. Send fewer.");
            }
        }
        return object;
    }

    private List<@Nullable Object> array() throws IOException {
        count();
        List<@Nullable Object> array = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            array.add(value(token));
        }
        return array;
    }

    private @Nullable Object value(JsonToken token) throws IOException {
        return switch (token) {
            case START_OBJECT -> object();
            case START_ARRAY -> array();
            case VALUE_STRING -> {
                count();
                yield parser.getText();
            }
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            default -> null;
        };
    }

    private void count() {
        if (++nodes > MOST_NODES) {
            throw new InputException(
                    "The record has more than " + MOST_NODES + " objects, lists and texts. Send fewer.");
        }
    }
}
