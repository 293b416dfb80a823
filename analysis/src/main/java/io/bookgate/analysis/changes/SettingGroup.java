package io.bookgate.analysis.changes;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.SettingPaths;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Edits that are shown as one line, because they do the same thing to one setting in many periods. A hotel's room types
 * share a line if they were edited on the same nights.
 *
 * @param setting the setting's path. For a room type, it is the field's name in the HTTP route for nights
 * @param roomTypes empty unless the line is for only some of a hotel's types
 */
record SettingGroup(String setting, List<String> roomTypes, List<SettingEdit> edits) {
    private record Alike(String path, Object likeness) {}

    private record Line(String setting, boolean ofRoomType, Object likeness, Object extent) {}

    /**
     * Groups edits into lines.
     *
     * @param likeness gives equal values for edits that may share a line
     * @param stands whether an edit is still in force. Room types share a line only if this agrees on every night
     */
    static List<SettingGroup> of(
            Network network,
            Collection<SettingEdit> edits,
            Function<SettingEdit, Object> likeness,
            Predicate<SettingEdit> stands) {
        Map<Alike, List<SettingEdit>> byPath = new LinkedHashMap<>();
        edits.forEach(edit -> byPath.computeIfAbsent(
                        new Alike(edit.setting(), likeness.apply(edit)), key -> new ArrayList<>())
                .add(edit));
        Map<Line, SettingGroup> lines = new LinkedHashMap<>();
        byPath.forEach((alike, same) -> {
            String type = roomType(network, alike.path());
            Map<String, Boolean> extent = new HashMap<>();
            if (type != null) {
                same.forEach(edit -> extent.put(requireNonNull(edit.period()), stands.test(edit)));
            }
            SettingGroup group = lines.computeIfAbsent(
                    new Line(name(network, alike.path()), type != null, alike.likeness(), extent),
                    line -> new SettingGroup(line.setting(), new ArrayList<>(), new ArrayList<>()));
            group.edits.addAll(same);
            if (type != null) {
                group.roomTypes.add(type);
            }
        });
        Stays stays = network.stays();
        for (SettingGroup group : lines.values()) {
            if (stays != null && group.roomTypes.containsAll(stays.roomTypeIds())) {
                group.roomTypes.clear();
            }
        }
        return List.copyOf(lines.values());
    }

    static String name(Network network, String path) {
        if (roomType(network, path) == null) {
            return path;
        }
        String field = SettingPaths.split(path).field();
        return field.equals("capacity") ? "rooms" : field;
    }

    /** The room type that a setting is for, or null if it is not a hotel's setting for one room type. */
    static @Nullable String roomType(Network network, String path) {
        SettingPaths.Parts parts = SettingPaths.split(path);
        return network.stays() == null || parts.field().isEmpty() ? null : parts.id();
    }

    /** The whole network counts as one period. */
    static int countPeriods(Stream<SettingEdit> edits) {
        return (int)
                edits.map(edit -> Optional.ofNullable(edit.period())).distinct().count();
    }

    /** A value as a patch would give it. */
    static @Nullable Object plain(@Nullable SignedValue signed) {
        Object value = SignedValue.valueOf(signed);
        if (value instanceof Space.Cargo cargo) {
            Map<String, Number> both = new LinkedHashMap<>();
            both.put("weight", plain(cargo.weight()));
            both.put("volume", plain(cargo.volume()));
            return both;
        } else if (value instanceof Space units) {
            return plain(units.in(0));
        }
        return value instanceof Double number ? plain(number) : value;
    }

    private static Number plain(double number) {
        if (number == Math.rint(number)) {
            return (long) number;
        }
        return number;
    }

    static @Nullable String text(@Nullable Instant at) {
        return at == null ? null : at.toString();
    }
}
