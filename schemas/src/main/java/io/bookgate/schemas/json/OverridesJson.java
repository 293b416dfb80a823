package io.bookgate.schemas.json;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Overrides as JSON. */
final class OverridesJson {
    private static final List<String> FIELDS = List.of(
            "resources",
            "limits",
            "fares",
            "demandFactor",
            "learn",
            "stopSale",
            "nights",
            "by",
            "at",
            "setBy",
            "network",
            "period",
            "v");

    private OverridesJson() {}

    static Overrides read(RecordFields in) {
        in.expect(FIELDS);
        return new Overrides(
                in.required("network", RecordFields::text),
                in.optional("period", RecordFields::text),
                in.or("resources", RecordFields.map(in.object(OverridesJson::capacity)), Map.of()),
                in.or("limits", RecordFields::limits, Map.of()),
                in.optional("by", RecordFields::text),
                in.optional("at", RecordFields::instant),
                in.or("fares", RecordFields.map(RecordFields::number), Map.of()),
                in.optional("demandFactor", RecordFields::number),
                in.optional("learn", RecordFields::flag),
                in.optional("stopSale", RecordFields::flag),
                in.or("setBy", RecordFields.map(in.object(OverridesJson::signature)), Map.of()),
                in.or("nights", RecordFields.map(in.object(OverridesJson::night)), Map.of()));
    }

    /** The fields of some overrides after a JSON merge patch (RFC 7396). Who set them is not carried over. */
    static Map<String, @Nullable Object> patched(Overrides standing, Map<String, @Nullable Object> patch) {
        new RecordFields(patch, true).only(FIELDS);
        Map<String, @Nullable Object> fields = RecordParser.parse(Records.write(standing), Bounds.DOCUMENT_BYTES);
        fields.keySet().removeAll(List.of("by", "at", "setBy", "period"));
        RecordFields.members("limits", fields.get("limits"))
                .replaceAll((id, limit) -> limit == null ? Overrides.UNLIMITED : limit);
        merge(fields, patch);
        return fields;
    }

    /** An object that is left empty goes too, since no override has one. */
    private static void merge(Map<String, @Nullable Object> target, Map<String, @Nullable Object> patch) {
        patch.forEach((name, value) -> {
            Object result = value;
            if (value instanceof Map<?, ?>) {
                Object old = target.get(name);
                Map<String, @Nullable Object> inner =
                        old instanceof Map<?, ?> ? RecordFields.members(name, old) : new LinkedHashMap<>();
                merge(inner, RecordFields.members(name, value));
                result = inner.isEmpty() ? null : inner;
            }
            if (result == null) {
                target.remove(name);
            } else {
                target.put(name, result);
            }
        });
    }

    private static Overrides.Night night(RecordFields in) {
        in.only(List.of("closedToArrival", "minNights", "stopSale"));
        return new Overrides.Night(
                in.or("closedToArrival", RecordFields::flag, false),
                in.or("minNights", RecordFields::integer, 1),
                in.or("stopSale", RecordFields::flag, false));
    }

    /** Some overrides after a merge patch of one night's settings, made to each of these resources. */
    static Overrides patchNights(Overrides standing, Map<String, @Nullable Object> patch, List<String> resources) {
        RecordFields given = new RecordFields(patch, true);
        given.only(List.of("rooms", "ceiling", "closedToArrival", "minNights", "stopSale", "by"));
        Map<String, @Nullable Object> room = new HashMap<>();
        Map<String, @Nullable Object> night = new HashMap<>(patch);
        night.remove("by");
        for (String field : List.of("rooms", "ceiling")) {
            int rooms = given.or(field, RecordFields::integer, 0);
            if (rooms < 0 || rooms > Bounds.QUANTITY) {
                throw new InputException(field + " is " + rooms + ". Use a number from 0 to " + Bounds.QUANTITY + ".");
            }
            if (night.containsKey(field)) {
                room.put(field.equals("rooms") ? "capacity" : field, night.remove(field));
            }
        }
        if (room.isEmpty() && night.isEmpty()) {
            throw new InputException(
                    "rooms, ceiling, closedToArrival, minNights and stopSale are all missing. Give the ones that change.");
        }
        // Read here, so that a complaint names the field as the sender has it.
        night(new RecordFields(night, true));
        night.replaceAll((field, value) ->
                Boolean.FALSE.equals(value) || Integer.valueOf(1).equals(value) ? null : value);
        Map<String, @Nullable Object> whole = new HashMap<>();
        whole.put("resources", resources.stream().collect(Collectors.toMap(id -> id, id -> room)));
        whole.put("nights", resources.stream().collect(Collectors.toMap(id -> id, id -> night)));
        whole.put("period", standing.period());
        whole.put("by", patch.get("by"));
        return read(new RecordFields(patched(standing, whole), true));
    }

    private static Overrides.Signature signature(RecordFields in) {
        return new Overrides.Signature(in.optional("by", RecordFields::text), in.optional("at", RecordFields::instant));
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
        out.ifAny("fares", overrides.fares(), RecordWriter::number);
        out.field("demandFactor", overrides.demandFactor());
        out.field("learn", overrides.learn(), RecordWriter::flag);
        out.field("stopSale", overrides.stopSale(), RecordWriter::flag);
        out.ifAny("nights", overrides.nights(), RecordWriter.object((fields, night) -> {
            fields.ifTrue("closedToArrival", night.closedToArrival());
            fields.field("minNights", night.minNights() > 1 ? night.minNights() : null);
            fields.ifTrue("stopSale", night.stopSale());
        }));
        out.field("by", overrides.by());
        out.field("at", overrides.at(), RecordWriter::instant);
        out.ifAny("setBy", overrides.setBy(), RecordWriter.object((fields, signature) -> {
            fields.field("by", signature.by());
            fields.field("at", signature.at(), RecordWriter::instant);
        }));
    }
}
