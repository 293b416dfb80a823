package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * Something with a capacity: a leg, a cargo hold, a room-night.
 *
 * @param capacityCv the standard deviation of the capacity on the day, over its mean
 * @param ceiling the most that may be on the books; no policy can exceed it
 */
public record Resource(
        String id,
        Space capacity,
        @JsonProperty(defaultValue = "0") double capacityCv,
        Space ceiling) {
    public Resource {
        Require.text("id", id);
        check("capacity", capacity);
        check("ceiling", ceiling);
        Require.between("capacityCv", capacityCv, 0, 10);
        if (capacity.dimensions() != ceiling.dimensions()) {
            throw new InputException("ceiling and capacity are of different kinds."
                    + " Give both as numbers, or both as {weight, volume}.");
        }
    }

    /** A resource with a fixed capacity that is never overbooked. */
    public static Resource of(String id, double capacity) {
        return of(id, capacity, 0, capacity);
    }

    /** A resource that is counted in units. */
    public static Resource of(String id, double capacity, double capacityCv, double ceiling) {
        return new Resource(id, new Space.Units(capacity), capacityCv, new Space.Units(ceiling));
    }

    static void check(String field, @Nullable Space space) {
        if (space instanceof Space.Cargo cargo) {
            Require.amount(field + ".weight", cargo.weight());
            Require.amount(field + ".volume", cargo.volume());
        } else if (space != null) {
            Require.amount(field, space.in(0));
        }
    }
}
