package io.bookgate.schemas.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.bookgate.schemas.Stamp;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The JSON fields of one type of record. By default they are the record's components, so a shape needs to be declared
 * only for a record whose JSON differs from those.
 */
final class Shape<T> extends SimpleBeanPropertyFilter {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private record Nothing() {}

    /**
     * One of the record's components.
     *
     * @param inlined the component's shape if its fields are written among the record's own; otherwise null
     * @param absent the value to use if it is not given; null if it must be given
     */
    record Component(
            String name,
            RecordComponent declared,
            @Nullable Shape<?> inlined,
            @Nullable JsonNode absent) {}

    private final Class<T> type;
    private final Map<String, Component> components = new LinkedHashMap<>();
    private final Set<String> fields = new LinkedHashSet<>();
    private final Map<String, String> remedies = new HashMap<>();
    private final Map<String, Function<T, @Nullable Record>> standIns = new HashMap<>();
    private final Map<Class<?>, JsonSerializer<Object>> inlineWriters = new ConcurrentHashMap<>();
    private Consumer<Fields> preparation = in -> {};

    Shape(Class<T> type) {
        this.type = type;
        for (RecordComponent declared : type.getRecordComponents()) {
            JsonProperty stated = declared.getAccessor().getAnnotation(JsonProperty.class);
            String name = stated == null || stated.value().isEmpty() ? declared.getName() : stated.value();
            // A stamp is always unwrapped, so that the request records need no annotation for it.
            boolean unwrapped = declared.getAccessor().isAnnotationPresent(JsonUnwrapped.class)
                    || declared.getType() == Stamp.class;
            Shape<?> inlined = unwrapped ? new Shape<>(declared.getType()) : null;
            components.put(name, new Component(name, declared, inlined, absent(declared, stated)));
            fields.addAll(inlined == null ? List.of(name) : inlined.fields);
        }
    }

    private static @Nullable JsonNode absent(RecordComponent declared, @Nullable JsonProperty stated) {
        Class<?> type = declared.getType();
        if (stated != null && stated.required()) {
            return null;
        } else if (stated != null && !stated.defaultValue().isEmpty()) {
            Notation.Scalar scalar = requireNonNull(Notation.FILE.scalar(type));
            return NODES.pojoNode(requireNonNull(scalar.reader().apply(NODES.textNode(stated.defaultValue()))));
        } else if (declared.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            return NODES.nullNode();
        } else if (type == boolean.class) {
            return NODES.pojoNode(false);
        }
        return type == List.class ? NODES.arrayNode() : type == Map.class ? NODES.objectNode() : null;
    }

    /** Takes the defaults of plain values from the given record, except for those that are marked as required. */
    Shape<T> defaults(T usual) {
        components.replaceAll((name, own) -> {
            JsonProperty stated = own.declared().getAccessor().getAnnotation(JsonProperty.class);
            if ((stated != null && stated.required())
                    || (own.absent() != null && own.absent().isContainerNode())) {
                return own;
            }
            try {
                Object value = own.declared().getAccessor().invoke(usual);
                return new Component(name, own.declared(), own.inlined(), NODES.pojoNode(value));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        });
        return this;
    }

    /** Further fields that a strict reader accepts. */
    Shape<T> also(Collection<String> names) {
        fields.addAll(names);
        return this;
    }

    /** Treats these fields as unknown and never writes them, although the record has components with these names. */
    Shape<T> without(String... names) {
        for (String name : names) {
            fields.remove(name);
            omitting(name, record -> true);
        }
        return preparing(in -> in.node().remove(List.of(names)));
    }

    /** Checks the given fields, or rewrites them to those of the components, before the record is made. */
    Shape<T> preparing(Consumer<Fields> step) {
        preparation = preparation.andThen(step);
        return this;
    }

    /** Sets the advice that an error about this field gives, in place of the advice for the field's type. */
    Shape<T> remedy(String field, String advice) {
        remedies.put(field, advice);
        return this;
    }

    /** Writes the fields of another record in place of a component, unless that record is null. */
    Shape<T> replacing(String component, Function<T, @Nullable Record> standIn) {
        standIns.put(component, standIn);
        return this;
    }

    Shape<T> omitting(String component, Predicate<T> when) {
        return replacing(component, record -> when.test(record) ? new Nothing() : null);
    }

    Class<T> type() {
        return type;
    }

    Map<String, Component> components() {
        return components;
    }

    /** The names of all its fields. */
    Set<String> fields() {
        return fields;
    }

    @Nullable
    String remedy(String field) {
        return remedies.get(field);
    }

    void prepare(Fields in) {
        preparation.accept(in);
    }

    @Override
    public void serializeAsField(Object record, JsonGenerator out, SerializerProvider provider, PropertyWriter field)
            throws Exception {
        Function<T, @Nullable Record> standIn = standIns.get(field.getName());
        Record other = standIn == null ? null : standIn.apply(type.cast(record));
        if (other == null) {
            field.serializeAsField(record, out, provider);
        } else if (!(other instanceof Nothing)) {
            JsonSerializer<Object> writer = inlineWriters.get(other.getClass());
            if (writer == null) {
                writer = provider.findValueSerializer(other.getClass(), null).unwrappingSerializer(NameTransformer.NOP);
                inlineWriters.put(other.getClass(), writer);
            }
            writer.serialize(other, out, provider);
        }
    }
}
