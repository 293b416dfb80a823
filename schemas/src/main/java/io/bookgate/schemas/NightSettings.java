package io.bookgate.schemas;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings for a night, as given in a network file or to the HTTP route for nights. Null means not set.
 *
 * @param name the name of an event. Like {@code demandFactor}, it applies to the whole hotel
 */
public record NightSettings(
        @Nullable String name,
        @Nullable Double demandFactor,
        @Nullable Integer rooms,
        @Nullable Integer ceiling,
        @JsonUnwrapped Overrides.Night night) {

    /** The names of the settings, as an error message lists them. */
    public static final String FIELDS =
            "rooms, ceiling, closedToArrival, minNights, stopSale, name, demandFactor, rate, minRate and maxRate";

    public NightSettings {
        Require.text("name", name);
        Require.demandFactor(demandFactor);
        Require.between("rooms", requireNonNullElse(rooms, 0), 0, Bounds.QUANTITY);
        Require.between("ceiling", requireNonNullElse(ceiling, 0), 0, Bounds.QUANTITY);
    }

    boolean isEmpty() {
        return name == null && demandFactor == null && rooms == null && ceiling == null && night.isEmpty();
    }

    /**
     * Checks that these settings can apply to {@code meant} of the hotel's room types. Rooms, a ceiling and a rate need
     * a single type, and a demand factor needs all of them.
     */
    public void checkFor(int meant, List<String> roomTypes) {
        String ofOneType = rooms != null ? "rooms" : ceiling != null ? "ceiling" : night.rate() != null ? "rate" : null;
        if (ofOneType != null && meant > 1) {
            throw new InputException(ofOneType + " is given without a roomType, and would be the same for all " + meant
                    + " types. Name one, such as " + Names.quote(roomTypes.get(0)) + ".");
        }
        if (demandFactor != null && meant < roomTypes.size()) {
            throw new InputException(
                    "demandFactor is given with a roomType, but is for the whole house. Set it without a roomType.");
        }
    }

    Overrides asOverrides(String network, String period, List<String> roomTypes) {
        Map<String, Overrides.Capacity> resources = new LinkedHashMap<>();
        Map<String, Overrides.Night> nights = new LinkedHashMap<>();
        for (String type : roomTypes) {
            if (rooms != null || ceiling != null) {
                resources.put(type, new Overrides.Capacity(units(rooms), units(ceiling)));
            }
            if (!night.isEmpty()) {
                nights.put(type, night);
            }
        }
        return new Overrides(
                network,
                period,
                resources,
                Map.of(),
                null,
                null,
                Map.of(),
                demandFactor,
                null,
                null,
                Map.of(),
                nights,
                name,
                Map.of());
    }

    private static @Nullable Space units(@Nullable Integer count) {
        return count == null ? null : new Space.Units(count);
    }
}
