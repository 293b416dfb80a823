package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.util.NameTransformer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes records with Jackson. Each component is a field of its name, so a new one needs nothing here.
 *
 * <p>A field that is not given is null if the component is {@code @Nullable}, and otherwise false, an empty list or an
 * empty map. Any other must be given, unless {@code @JsonProperty} has a default for it. Null, false and what is empty
 * are not written, unless {@code @JsonInclude} says so. {@code @JsonUnwrapped} puts a component's fields among the
 * record's own; a nullable one is null without its first field. All else is said in a {@link Shape}.
 */
final class Mapping {
    private final ObjectMapper jackson = new ObjectMapper();
    private final Map<Class<?>, Shape<?>> shapes = new ConcurrentHashMap<>();
    private final Map<Class<?>, ObjectReader> readers = new ConcurrentHashMap<>();
    private final Faults faults;

    Mapping(Notation notation, List<Shape<?>> stated) {
        faults = new Faults(notation);
        SimpleFilterProvider filters = new SimpleFilterProvider().setFailOnUnknownId(false);
        for (Shape<?> shape : stated) {
            shapes.put(shape.type(), shape);
            filters.addFilter(shape.type().getName(), shape);
        }
        jackson.registerModules(Reading.module(notation), Writing.module(notation))
                .setFilterProvider(filters)
                .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
                .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
                .setDefaultPropertyInclusion(only(Include.NON_NULL));
        jackson.configOverride(List.class).setIncludeAsProperty(only(Include.NON_EMPTY));
        jackson.configOverride(Map.class).setIncludeAsProperty(only(Include.NON_EMPTY));
        jackson.configOverride(boolean.class).setIncludeAsProperty(only(Include.NON_DEFAULT));
        jackson.setAnnotationIntrospectors(new ForWriting(), new ForReading());
    }

    /** A record is written through its shape, which is the filter of its type's name. */
    private static final class ForWriting extends JacksonAnnotationIntrospector {
        @Override
        public @Nullable Object findFilterId(Annotated annotated) {
            return annotated instanceof AnnotatedClass ? annotated.getName() : null;
        }
    }

    /**
     * Turns off Jackson's unwrapping when reading, because it copies all fields and hides the unknown ones. Jackson
     * unwraps only when writing.
     */
    private static final class ForReading extends JacksonAnnotationIntrospector {
        @Override
        public @Nullable NameTransformer findUnwrappingNameTransformer(AnnotatedMember member) {
            return null;
        }
    }

    private static JsonInclude.Value only(Include values) {
        return JsonInclude.Value.construct(values, Include.ALWAYS);
    }

    Shape<?> shape(Class<?> type) {
        Shape<?> known = shapes.get(type);
        return known != null ? known : shapes.computeIfAbsent(type, Shape::new);
    }

    Faults faults() {
        return faults;
    }

    <T> T read(Fields in, Class<T> type) {
        Shape<?> shape = shape(type);
        shape.prepare(in);
        ObjectNode values = in.node().objectNode();
        for (Shape.Component component : shape.components().values()) {
            JsonNode value = value(in, component);
            if (value == null) {
                throw faults.missing(shape, component.name());
            } else if (!value.isNull()) {
                values.set(component.name(), value);
            }
        }
        try {
            ObjectReader reader = readers.computeIfAbsent(type, jackson::readerFor);
            return type.cast(reader.readValue(new Reading.Cursor(new Fields(this, values, in.strict()))));
        } catch (JsonMappingException e) {
            throw faults.of(e, shape, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable JsonNode value(Fields in, Shape.Component component) {
        Shape<?> inlined = component.inlined();
        if (inlined == null) {
            JsonNode given = in.node().get(component.name());
            return given == null || given.isNull() ? component.absent() : given;
        }
        boolean given =
                component.absent() == null || in.has(inlined.fields().iterator().next());
        return given ? in.node().pojoNode(in.as(inlined.type())) : component.absent();
    }

    byte[] write(Object record) {
        try {
            return jackson.writeValueAsBytes(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For people: a line for each field, and for each item of a list that is such a field's value. */
    byte[] writeLines(Object record) {
        try {
            // Written as characters, since the generator for bytes would escape emoji.
            return jackson.writer(new LinePerItem()).writeValueAsString(record).getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
