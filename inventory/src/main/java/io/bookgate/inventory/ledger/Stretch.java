package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Part;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A booking that covers several periods in a row, counted as one piece of demand. The space and the money are counted
 * by its allocations instead. The fares here are for a single period, and let the learner relate cancellations to
 * price.
 *
 * @param part its first period, its product, and its mean fare for one period
 * @param length the number of periods that it covers
 */
public record Stretch(Part part, int length) implements Counted {
    /**
     * The stretch of a booking with these parts. It is null unless the network has products and knows the first part's
     * class.
     */
    public static @Nullable Stretch of(NetworkModel model, List<Part> parts) {
        int c = parts.isEmpty() || !model.products().any() ? -1 : model.classOf(parts.get(0));
        if (c < 0) {
            return null;
        }
        double fares = 0;
        for (Part part : parts) {
            fares += requireNonNullElse(part.fare(), model.fare(c));
        }
        Part first = parts.get(0);
        String product = model.products().id(model.products().of(c, parts.size()));
        return new Stretch(
                new Part(first.period(), product, first.quantity(), fares / parts.size(), null, null, null),
                parts.size());
    }

    @Override
    public double units() {
        return part.quantity();
    }

    @Override
    public double fares() {
        return part.quantity() * requireNonNull(part.fare());
    }
}
