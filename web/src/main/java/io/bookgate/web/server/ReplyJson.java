package io.bookgate.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.json.Records;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;

/** JSON for the answers that are not records of a topic. A Java record's components are written in their order. */
public final class ReplyJson {
    // Unknown fields are ignored, since another instance may run a later release.
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .registerModule(new SimpleModule()
                    .addSerializer(Overrides.class, new AsOnItsTopic())
                    .addSerializer(LocalDate.class, ToStringSerializer.instance));

    private static final class AsOnItsTopic extends JsonSerializer<Overrides> {
        @Override
        public void serialize(Overrides overrides, JsonGenerator out, SerializerProvider provider) throws IOException {
            provider.defaultSerializeValue(parse(Records.write(overrides)), out);
        }
    }

    private ReplyJson() {}

    /** An object that Bookgate itself wrote. */
    public static ObjectNode parse(byte[] json) {
        return parse(json, ObjectNode.class);
    }

    public static <T> T parse(byte[] json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(Object answer) {
        try {
            return MAPPER.writeValueAsBytes(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
