package io.bookgate.schemas.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.NightSettings;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Handles the ways in which the JSON of overrides differs from their Java records, and applies merge patches (RFC 7396)
 * to them.
 */
final class OverridesJson {
    static final List<Shape<?>> SHAPES = List.of(
            new Shape<>(Overrides.class).also(List.of("v")).preparing(OverridesJson::readUnlimited), ChangeBody.SHAPE);

    private static final JsonNode UNLIMITED = TextNode.valueOf(Overrides.UNLIMITED);

    /** A patch is read as this record first, so that an error names the field as the sender wrote it. */
    record NightPatch(
            @JsonUnwrapped NightSettings settings, @Nullable String by) {}

    private OverridesJson() {}

    /** Replaces the word "unlimited" among the limits with null, which means no limit. */
    static void readUnlimited(Fields in) {
        replaceLimits(in.node(), UNLIMITED, NullNode.instance);
    }

    private static void replaceLimits(ObjectNode fields, JsonNode old, JsonNode other) {
        fields.path("limits").properties().stream()
                .filter(limit -> limit.getValue().equals(old))
                .forEach(limit -> limit.setValue(other));
    }

    /** Some overrides after a patch. Who set them is not carried over. */
    static Overrides patched(Overrides standing, Fields patch) {
        patch.refuseUnknown(Overrides.class);
        ObjectNode fields = RecordParser.parse(patch.mapping().write(standing), Bounds.DOCUMENT_BYTES);
        fields.remove(List.of("by", "at", "setBy"));
        replaceLimits(fields, NullNode.instance, UNLIMITED);
        giveWay(fields.path("limits"), patch.node().path("open"), JsonNode::booleanValue);
        giveWay(fields.path("open"), patch.node().path("limits"), JsonNode::isNumber);
        merge(fields, patch.node());
        return new Fields(patch.mapping(), fields, true).document(Overrides.class);
    }

    /**
     * Removes the settings that a patch supersedes. Opening a class removes its limit, and setting a limit removes its
     * opening, since otherwise one of the two would have no effect.
     */
    private static void giveWay(JsonNode standing, JsonNode rivals, Predicate<JsonNode> wins) {
        rivals.forEachEntry((id, value) -> {
            if (wins.test(value) && standing instanceof ObjectNode byClass) {
                byClass.remove(id);
            }
        });
    }

    /** Applies a merge patch. An object that is left empty is removed too, since overrides never have one. */
    private static void merge(ObjectNode target, JsonNode patch) {
        patch.forEachEntry((name, value) -> {
            JsonNode result = value;
            if (value.isObject()) {
                ObjectNode inner = target.get(name) instanceof ObjectNode old ? old : target.objectNode();
                merge(inner, value);
                result = inner.isEmpty() ? NullNode.instance : inner;
            }
            if (result.isNull()) {
                target.remove(name);
            } else {
                target.set(name, result);
            }
        });
    }

    /**
     * A night's overrides after a patch of its settings, made to some room types. A value that lifts a restriction is
     * stored only if the network file sets that restriction.
     */
    static Overrides patchNights(
            Overrides standing, Fields patch, List<String> roomTypes, Stays stays, @Nullable Overrides preset) {
        NightPatch given = patch.whole(NightPatch.class);
        given.settings().checkFor(roomTypes.size(), stays.roomTypeIds());
        if (patch.node().size() == (patch.node().has("by") ? 1 : 0)) {
            throw new InputException(NightSettings.FIELDS + " are all missing. Give the ones that change.");
        }
        Set<String> inFile = preset == null ? Set.of() : preset.settings().keySet();
        ObjectNode whole = patch.node().objectNode();
        patch.node().forEachEntry((field, value) -> {
            for (String type : roomTypes) {
                switch (field) {
                    case "by", "name", "demandFactor" -> whole.set(field, value);
                    case "rooms", "ceiling" ->
                        whole.withObjectProperty("resources")
                                .withObjectProperty(type)
                                .set(field.equals("rooms") ? "capacity" : field, value);
                    default -> {
                        boolean idle = lifts(field, value) && !inFile.contains("nights/" + type + "/" + field);
                        whole.withObjectProperty("nights")
                                .withObjectProperty(type)
                                .set(field, idle ? NullNode.instance : value);
                    }
                }
            }
        });
        return patched(standing, new Fields(patch.mapping(), whole, true));
    }

    private static boolean lifts(String field, JsonNode value) {
        return field.equals("minNights") ? value.intValue() == 1 : value.isBoolean() && !value.booleanValue();
    }
}
