package io.bookgate.inventory.terms;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Part;

/**
 * What one part of a booking would take and, once judged, on which route and at what bid price. It is mutable, so that
 * a simulation can judge millions of claims without allocating.
 */
public final class Claim {
    int classNumber;
    double units;
    double weight;
    double volume;
    double value;
    double daysBefore;
    int route;
    double price;

    /**
     * Fills in the claim. The fare, weight and volume are per unit; a passenger's weight is 1. An unknown time is NaN.
     */
    public Claim set(
            NetworkModel model, int c, int quantity, double fare, double weight, double volume, double daysBefore) {
        classNumber = c;
        this.weight = quantity * weight;
        this.volume = quantity * volume;
        units = model.dimensions() == 1 ? quantity : quantity * model.chargeable(weight, volume) / model.chargeable(c);
        value = quantity * fare;
        this.daysBefore = daysBefore;
        return this;
    }

    /** The claim of a part whose class exists, with the class's fare and size where the part gives none. */
    public static Claim of(NetworkModel model, Part part, double daysBefore) {
        int c = model.classNumber(part.classId());
        double weight = model.size(c, 0, part.weight());
        double volume = model.size(c, 1, part.volume());
        return new Claim()
                .set(model, c, part.quantity(), model.fare(c, weight, volume, part.fare()), weight, volume, daysBefore);
    }

    /**
     * The fare as a multiple of the class's own fare. This ratio stays meaningful if the class's fare is later changed.
     */
    public double relativeFare(NetworkModel model) {
        double listed = units * (model.fare(classNumber) > 0 ? model.fare(classNumber) : 1);
        return listed > 0 ? Math.min(value / listed, 1e9) : 1;
    }

    /** The units that count against the class's limit: cargo counts by its size relative to the class's mean. */
    public double units() {
        return units;
    }

    /** What it takes of each resource on its route. */
    public double use(int dimension) {
        return dimension == 0 ? weight : volume;
    }

    public int classNumber() {
        return classNumber;
    }

    /** The same claim at other fares. */
    public Claim worth(double fares) {
        value = fares;
        return this;
    }

    /** Its fares. */
    public double value() {
        return value;
    }

    /** Once judged, the least that its fares must be. */
    public double price() {
        return price;
    }

    /** The number of the chosen route. */
    public int route() {
        return route;
    }
}
