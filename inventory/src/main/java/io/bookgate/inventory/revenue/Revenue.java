package io.bookgate.inventory.revenue;

import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import java.util.Objects;

/**
 * What sales earn: fares, less refunds, less penalties. Simulation, replay, the metrics and the console all report this.
 *
 * @param fares the fares of all that was accepted
 * @param refunds for what was cancelled or did not show up
 * @param penalties the penalties for denied service, if those who showed up are served in the cheapest way
 */
public record Revenue(double fares, double refunds, double penalties) {
    public static final Revenue NONE = new Revenue(0, 0, 0);

    /**
     * The revenue of one class's sales. {@code absent} is the part of {@code fares} whose units were cancelled or did
     * not show up.
     */
    public static Revenue ofSales(NetworkModel model, int c, double fares, double absent) {
        return ofSales(c < 0 ? 0 : model.bookingClass(c).refund(), fares, absent);
    }

    /** The revenue of some sales, given the share of a fare that is refunded. */
    public static Revenue ofSales(double refund, double fares, double absent) {
        return new Revenue(fares, refund * absent, 0);
    }

    /** The sale of one part of a booking. A class that the network no longer has is worth only a stated fare. */
    public static Revenue ofPart(NetworkModel model, Part part, boolean absent) {
        int c = model.classNumber(part.classId());
        double fare = c < 0
                ? Objects.requireNonNullElse(part.fare(), 0.0)
                : model.fare(c, model.size(c, 0, part.weight()), model.size(c, 1, part.volume()), part.fare());
        return ofSales(model, c, part.quantity() * fare, absent ? part.quantity() * fare : 0);
    }

    /** The sale of a part as a decision gives it, at the fare for which it was sold. */
    public static Revenue ofPart(NetworkModel model, Decision.Routed sold, boolean absent) {
        Double fare = sold.unitFare();
        if (fare == null) {
            return ofPart(model, sold.part(), absent);
        }
        double fares = sold.part().quantity() * fare;
        return ofSales(model, model.classNumber(sold.part().classId()), fares, absent ? fares : 0);
    }

    /** A class's sales so far. */
    public static Revenue ofTally(NetworkModel model, String classId, Tally tally) {
        return ofSales(
                model,
                model.classNumber(classId),
                tally.fares().accepted(),
                tally.fares().absent());
    }

    public double net() {
        return fares - refunds - penalties;
    }

    public Revenue plus(Revenue more) {
        return new Revenue(fares + more.fares, refunds + more.refunds, penalties + more.penalties);
    }

    public Revenue withPenalties(double paid) {
        return new Revenue(fares, refunds, paid);
    }
}
