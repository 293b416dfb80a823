package io.bookgate.schemas.json;

import io.bookgate.schemas.Overrides;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Overrides as JSON. */
final class OverridesJson {
    private static final List<String> FIELDS = List.of("resources", "limits", "by", "at", "network", "period", "v");

    private OverridesJson() {}

    static Overrides read(RecordFields in) {
        in.expect(FIELDS);
        return new Overrides(
                in.required("network", RecordFields::text),
                in.optional("period", RecordFields::text),
                in.or("resources", RecordFields.map(in.object(OverridesJson::capacity)), Map.of()),
                in.or("limits", RecordFields::limits, Map.of()),
                in.optional("by", RecordFields::text),
                in.optional("at", RecordFields::instant));
    }

    private static Overrides.Capacity capacity(RecordFields in) {
        in.only(List.of("capacity", "ceiling"));
        return new Overrides.Capacity(in.optional("capacity", in::space), in.optional("ceiling", in::space));
    }

    static void write(RecordWriter out, Overrides overrides) throws IOException {
        out.field("network", overrides.network());
        out.field("period", overrides.period());
        out.map("resources", overrides.resources(), RecordWriter.object((fields, resource) -> {
            fields.field("capacity", resource.capacity(), RecordWriter::space);
            fields.field("ceiling", resource.ceiling(), RecordWriter::space);
        }));
        out.map("limits", overrides.limits(), RecordWriter::number);
        out.field("by", overrides.by());
        out.field("at", overrides.at(), RecordWriter::instant);
    }
}
