package io.bookgate.schemas.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.Collection;
import java.util.List;

/** Says what is wrong with a document: the path, the value and the remedy. */
record Faults(Notation notation) {
    /** Translates Jackson's failure to build a record from these values into an error for the person who wrote them. */
    RuntimeException of(JsonMappingException failure, Shape<?> shape, JsonNode values) {
        List<JsonMappingException.Reference> steps = failure.getPath();
        if (steps.isEmpty()) {
            return failure.getCause() instanceof InputException own ? own : new IllegalStateException(failure);
        }
        String field = steps.get(0).getFieldName();
        StringBuilder path = new StringBuilder(field);
        JsonNode value = values.path(field);
        JavaType type = type(shape, field);
        for (JsonMappingException.Reference step : steps.subList(1, steps.size())) {
            String key = step.getFieldName();
            path.append('[')
                    .append(key == null ? step.getIndex() : Names.quote(key))
                    .append(']');
            value = key == null ? value.path(step.getIndex()) : value.path(key);
            type = type.getContentType();
        }
        if (failure.getCause() instanceof InputException inner) {
            String complaint = String.valueOf(inner.getMessage());
            return complaint.startsWith(" ")
                    ? new InputException(path + complaint, inner)
                    : inner.under(path.toString());
        }
        if (failure instanceof InvalidFormatException key && key.getTargetType() == Integer.class) {
            return new InputException(
                    path + " has the key " + Names.quote(key.getValue().toString()) + ". Use whole days.");
        }
        return failure instanceof MismatchedInputException
                ? wrong(path.toString(), value, steps.size() == 1 ? remedy(shape, field) : remedy(type))
                : new IllegalStateException(failure);
    }

    InputException wrong(String path, JsonNode value, String remedy) {
        return RecordParser.TWICE.equals(value)
                ? new InputException(path + " is given twice. Give it once.")
                : new InputException(path + " is " + notation.shown(value) + ". " + remedy);
    }

    InputException missing(Shape<?> shape, String field) {
        return new InputException(
                field + " is missing. " + (notation == Notation.FILE ? remedy(shape, field) : "Add it."));
    }

    InputException unknown(String name, Collection<String> known) {
        if (notation == Notation.RECORD) {
            return new InputException(Names.quote(name) + " is not a field. " + Names.suggest(name, known));
        }
        String remedy = name.matches("\\d+")
                ? "Write numbers with a decimal point, and without thousands separators."
                : Names.suggest(name, known);
        return new InputException(" has the unknown field " + Names.quote(name) + ". " + remedy);
    }

    private String remedy(Shape<?> shape, String field) {
        String own = shape.remedy(field);
        return own != null ? own : remedy(type(shape, field));
    }

    private String remedy(JavaType type) {
        Notation.Scalar scalar = notation.scalar(type.getRawClass());
        if (scalar != null) {
            return scalar.remedy();
        } else if (type.isRecordType()) {
            String fields = String.join(", ", new Shape<>(type.getRawClass()).fields());
            return "Give " + notation.anObject() + " with the fields " + fields + ".";
        }
        return "Use " + (type.isMapLikeType() ? notation.anObject() : "a list") + ".";
    }

    private static JavaType type(Shape<?> shape, String field) {
        return TypeFactory.defaultInstance()
                .constructType(
                        requireNonNull(shape.components().get(field)).declared().getGenericType());
    }
}
