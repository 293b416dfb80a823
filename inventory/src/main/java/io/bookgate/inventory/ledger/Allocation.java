package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Part;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one part of a booking has on the books. It is stored so that a cancellation gives back exactly this, even if the
 * network has changed since.
 *
 * @param units the units that count against the class's limit
 * @param weight on each resource of the route; the quantity, for seats and rooms
 * @param fares what it added to the fares of its class's tally
 */
public record Allocation(Part part, List<String> route, double units, double weight, double volume, double fares)
        implements Counted {

    public static List<Part> parts(List<Allocation> allocations) {
        Part[] parts = new Part[allocations.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = allocations.get(i).part();
        }
        return List.of(parts);
    }

    public boolean hasClassOf(Part other) {
        return part.classId().equals(other.classId());
    }

    /** Whether this allocation has the same class as the other, and takes no more weight or volume. */
    public boolean fitsInside(Allocation other) {
        return other.hasClassOf(part) && weight <= other.weight && volume <= other.volume;
    }

    /** Whether putting it in another's place would change nothing on the books. */
    public boolean isSameAs(@Nullable Allocation old) {
        return old != null
                && fitsInside(old)
                && old.fitsInside(this)
                && old.part.quantity() == part.quantity()
                && Objects.equals(old.part.fare(), part.fare());
    }

    /**
     * The allocation to store when this one replaces {@code old}. If it fits inside the old one, it keeps the old
     * route.
     */
    public Allocation inPlaceOf(@Nullable Allocation old) {
        if (old == null || !fitsInside(old)) {
            return this;
        }
        return isSameAs(old)
                ? old.of(part)
                : new Allocation(part, old.route, Math.min(units, old.units), weight, volume, fares);
    }

    public Allocation soldFor(double other) {
        return new Allocation(part, route, units, weight, volume, other);
    }

    public Allocation of(Part other) {
        return new Allocation(other, route, units, weight, volume, fares);
    }

    public Allocation on(List<String> other) {
        return new Allocation(part, other, units, weight, volume, fares);
    }
}
