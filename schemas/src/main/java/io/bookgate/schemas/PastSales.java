package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one class sold in a period that has ended, in units.
 *
 * @param booked all that were accepted, including those cancelled later
 * @param refused null where the source does not say who was turned away
 * @param fares the total fares of all units that were booked
 * @param absent the part of those fares whose units were cancelled or did not arrive
 * @param asked booked and refused, by whole days before the period's end; empty if the times are not known
 * @param gained booked less cancelled, likewise
 */
public record PastSales(
        long booked,
        @JsonProperty(defaultValue = "0") long cancelled,
        @JsonProperty(defaultValue = "0") long noShows,
        @Nullable Long refused,
        double fares,
        @JsonProperty(defaultValue = "0") double absent,
        Map<Integer, Long> asked,
        Map<Integer, Long> gained) {

    public PastSales {
        Require.between("booked", (double) booked, 0, Bounds.AMOUNT);
        Require.between("cancelled", (double) cancelled, 0, (double) booked);
        Require.between("noShows", (double) noShows, 0, (double) (booked - cancelled));
        Require.between("refused", refused == null ? 0 : refused.doubleValue(), 0, Bounds.AMOUNT);
        Require.between("fares", fares, 0, 1e60);
        Require.between("absent", absent, 0, 1e60);
        asked = byDay("asked", asked);
        gained = byDay("gained", gained);
    }

    private static Map<Integer, Long> byDay(String field, Map<Integer, Long> units) {
        units.forEach((day, count) -> {
            Require.between("A day of " + field, day, 0, Bounds.HORIZON_DAYS);
            Require.between(field + "[" + day + "]", count.doubleValue(), -Bounds.AMOUNT, Bounds.AMOUNT);
        });
        return Collections.unmodifiableMap(new TreeMap<>(units));
    }

    public PastSales withoutTimes() {
        return new PastSales(booked, cancelled, noShows, refused, fares, absent, Map.of(), Map.of());
    }
}
