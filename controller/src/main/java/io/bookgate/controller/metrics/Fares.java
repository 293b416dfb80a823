package io.bookgate.controller.metrics;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Part;
import java.util.Objects;

/** What the parts of a booking are worth. A class that the network no longer has is worth only a stated fare. */
final class Fares {
    private Fares() {}

    static double of(NetworkModel model, Part part) {
        if (part.fare() != null) {
            return part.quantity() * part.fare();
        }
        int c = model.classNumber(part.classId());
        if (c < 0) {
            return 0;
        }
        if (model.dimensions() == 1) {
            return part.quantity() * model.fare(c);
        }
        double weight = Objects.requireNonNullElse(part.weight(), model.size(c, 0));
        double volume = Objects.requireNonNullElse(part.volume(), model.size(c, 1));
        return part.quantity() * model.bookingClass(c).fare() * model.chargeable(weight, volume);
    }

    /** What is returned if the part is cancelled, or does not show up. */
    static double refund(NetworkModel model, Part part) {
        int c = model.classNumber(part.classId());
        return c < 0 ? 0 : model.bookingClass(c).refund() * of(model, part);
    }
}
