package io.bookgate.schemas.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TreeTraversingParser;
import io.bookgate.schemas.Space;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Makes Jackson read plain values by a {@link Notation}, and nested records through {@link Fields}. By default, Jackson
 * would report a misspelled field as a missing one before it noticed the unknown name.
 */
final class Reading {
    private Reading() {}

    static SimpleModule module(Notation notation) {
        SimpleModule module = new SimpleModule("reading");
        module.setDeserializers(new SimpleDeserializers() {
            @Override
            public @Nullable JsonDeserializer<?> findBeanDeserializer(
                    JavaType type, DeserializationConfig config, BeanDescription bean) {
                return type.isRecordType() ? null : findEnumDeserializer(type.getRawClass(), config, bean);
            }

            @Override
            public @Nullable JsonDeserializer<?> findEnumDeserializer(
                    Class<?> type, DeserializationConfig config, BeanDescription bean) {
                Notation.Scalar scalar = notation.scalar(type);
                return scalar == null ? null : new Value(type, scalar);
            }
        });
        return module.setDeserializerModifier(new BeanDeserializerModifier() {
            @Override
            public JsonDeserializer<?> modifyDeserializer(
                    DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> own) {
                Class<?> type = bean.getBeanClass();
                return type.isRecord() ? new OfRecord(own, new Value(type, notation.scalar(type))) : own;
            }
        });
    }

    /** Walks the values of one record's components. */
    static final class Cursor extends TreeTraversingParser {
        private final Fields values;

        Cursor(Fields values) {
            super(values.node());
            this.values = values;
        }

        /** Returns the current value, without copying it, and moves the cursor to that value's end. */
        private JsonNode take() throws IOException {
            JsonNode value = currentToken().isStructStart()
                    ? values.node().at(getParsingContext().pathAsPointer())
                    : currentNode();
            skipChildren();
            return value;
        }
    }

    private static final class Value extends JsonDeserializer<Object> {
        private final Class<?> asObject;
        private final Notation.@Nullable Scalar asScalar;

        Value(Class<?> type, Notation.@Nullable Scalar asScalar) {
            this.asObject = type == Space.class ? Space.Cargo.class : type;
            this.asScalar = asScalar;
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            Cursor cursor = (Cursor) parser;
            JsonNode value = cursor.take();
            if (value instanceof POJONode ready) {
                return ready.getPojo();
            } else if (value instanceof ObjectNode nested && asObject.isRecord()) {
                return new Fields(cursor.values.mapping(), nested, cursor.values.strict()).whole(asObject);
            }
            Object read = asScalar == null ? null : asScalar.reader().apply(value);
            return read != null ? read : context.reportInputMismatch(asObject, "The value does not fit.");
        }
    }

    /**
     * Uses Jackson's own deserializer for the outermost record, whose values the cursor holds, and {@link Value} for
     * nested records.
     */
    private static final class OfRecord extends DelegatingDeserializer {
        private static final long serialVersionUID = 1L;

        private final transient Value nested;

        OfRecord(JsonDeserializer<?> own, Value nested) {
            super(own);
            this.nested = nested;
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> own) {
            return new OfRecord(own, nested);
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            boolean outermost = parser.isExpectedStartObjectToken()
                    && parser.getParsingContext().getParent().inRoot();
            return outermost ? super.deserialize(parser, context) : nested.deserialize(parser, context);
        }
    }
}
