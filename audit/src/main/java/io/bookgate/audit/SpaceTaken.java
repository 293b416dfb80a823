package io.bookgate.audit;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Part;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one part of a booking would take.
 *
 * @param routes the class's routes, as lists of {@linkplain Lineage places}
 * @param units the units that count against its class's limit
 * @param weight what it takes of each resource on its route; for passengers, the quantity
 */
record SpaceTaken(List<List<String>> routes, double units, double weight, double volume) {
    static final int DIMENSIONS = 2;

    static SpaceTaken of(Part part, BookingClass sold, List<List<String>> routes, double volumePerWeight) {
        BookingClass.Size typical = sold.size();
        int quantity = part.quantity();
        if (typical == null) {
            return new SpaceTaken(routes, quantity, quantity, 0);
        }
        double weight = Objects.requireNonNullElse(part.weight(), typical.weight());
        double volume = Objects.requireNonNullElse(part.volume(), typical.volume());
        double relative = Math.max(weight, volume / volumePerWeight)
                / Math.max(typical.weight(), typical.volume() / volumePerWeight);
        return new SpaceTaken(routes, quantity * relative, quantity * weight, quantity * volume);
    }

    /** The route that a decision names, or else the only one. It is the network's own copy where there is one. */
    List<String> route(@Nullable List<String> named) {
        int known = named == null ? 0 : routes.indexOf(named);
        return named != null && known < 0 ? named : routes.get(known);
    }

    double in(int dimension) {
        return dimension == 0 ? weight : volume;
    }
}
