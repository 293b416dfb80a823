package io.bookgate.schemas;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Converts overrides to and from single settings, each named by a path such as {@code limits/saver}. */
public final class SettingPaths {
    private static final String LIMIT = "limits/";
    private static final String OPEN = "open/";

    /**
     * A path in its parts. An id may itself hold a slash.
     *
     * @param id of the class, resource or room type; empty for a setting of the whole period
     * @param field such as {@code capacity} or {@code minNights}; empty if the kind has none
     */
    public record Parts(String kind, String id, String field) {}

    private SettingPaths() {}

    public static Parts split(String path) {
        int first = path.indexOf('/');
        if (first < 0) {
            return new Parts(path, "", "");
        }
        String kind = path.substring(0, first);
        int last = path.lastIndexOf('/');
        return kind.equals("resources") || kind.equals("nights")
                ? new Parts(kind, path.substring(first + 1, last), path.substring(last + 1))
                : new Parts(kind, path.substring(first + 1), "");
    }

    /**
     * The path of the setting that this one replaces, or null if there is none. A class's {@code limits} and
     * {@code open} settings replace each other.
     */
    public static @Nullable String rival(String path) {
        if (path.startsWith(LIMIT)) {
            return OPEN + path.substring(LIMIT.length());
        }
        return path.startsWith(OPEN) ? LIMIT + path.substring(OPEN.length()) : null;
    }

    /** Whether a setting says how a period is learned from, which is all that can matter once it has closed. */
    public static boolean isAboutLearning(String path) {
        return path.equals("learn") || path.equals("demandFactor");
    }

    static Map<String, Object> of(Overrides overrides) {
        Map<String, Object> settings = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Object> ifSet = (path, value) -> settings.compute(path, (key, none) -> value);
        overrides.resources().forEach((id, room) -> {
            ifSet.accept("resources/" + id + "/capacity", room.capacity());
            ifSet.accept("resources/" + id + "/ceiling", room.ceiling());
        });
        overrides
                .limits()
                .forEach((id, limit) -> settings.put(LIMIT + id, limit == null ? Overrides.UNLIMITED : limit));
        overrides.open().forEach((id, open) -> settings.put(OPEN + id, open));
        overrides.fares().forEach((id, fare) -> settings.put("fares/" + id, fare));
        ifSet.accept("demandFactor", overrides.demandFactor());
        ifSet.accept("learn", overrides.learn());
        ifSet.accept("stopSale", overrides.stopSale());
        ifSet.accept("name", overrides.name());
        overrides.nights().forEach((id, night) -> {
            ifSet.accept("nights/" + id + "/closedToArrival", night.closedToArrival());
            ifSet.accept("nights/" + id + "/minNights", night.minNights());
            ifSet.accept("nights/" + id + "/stopSale", night.stopSale());
            ifSet.accept("nights/" + id + "/rate", night.rate());
            ifSet.accept("nights/" + id + "/minRate", night.minRate());
            ifSet.accept("nights/" + id + "/maxRate", night.maxRate());
        });
        return settings;
    }

    /** Builds overrides from exactly these settings. {@code last} gives their overall author and time. */
    public static Overrides overrides(
            String network,
            @Nullable String period,
            Map<String, Object> settings,
            Map<String, Overrides.Signature> setBy,
            Overrides.Signature last) {
        Map<String, Overrides.Capacity> resources = new LinkedHashMap<>();
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>();
        Map<String, Boolean> open = new LinkedHashMap<>();
        Map<String, Double> fares = new LinkedHashMap<>();
        Map<String, Overrides.Night> nights = new LinkedHashMap<>();
        settings.forEach((path, value) -> {
            Parts parts = split(path);
            switch (parts.kind()) {
                case "resources" -> resources.computeIfAbsent(parts.id(), id -> capacity(settings, id));
                case "limits" -> limits.put(parts.id(), value instanceof Integer most ? most : null);
                case "open" -> open.put(parts.id(), (Boolean) value);
                case "fares" -> fares.put(parts.id(), (Double) value);
                case "nights" -> nights.computeIfAbsent(parts.id(), id -> night(settings, id));
                default -> {}
            }
        });
        return new Overrides(
                network,
                period,
                resources,
                limits,
                last.by(),
                last.at(),
                fares,
                (Double) settings.get("demandFactor"),
                (Boolean) settings.get("learn"),
                (Boolean) settings.get("stopSale"),
                setBy,
                nights,
                (String) settings.get("name"),
                open);
    }

    private static Overrides.Capacity capacity(Map<String, Object> settings, String id) {
        Space capacity = (Space) settings.get("resources/" + id + "/capacity");
        return new Overrides.Capacity(capacity, (Space) settings.get("resources/" + id + "/ceiling"));
    }

    private static Overrides.Night night(Map<String, Object> settings, String id) {
        String start = "nights/" + id + "/";
        return new Overrides.Night(
                (Boolean) settings.get(start + "closedToArrival"),
                (Integer) settings.get(start + "minNights"),
                (Boolean) settings.get(start + "stopSale"),
                (Double) settings.get(start + "rate"),
                (Double) settings.get(start + "minRate"),
                (Double) settings.get(start + "maxRate"));
    }
}
