package io.bookgate.history.topaloglu;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;

/**
 * The settings with which Chen, He, Hu and Ye turn an instance into an overbooking problem. Denying a passenger costs
 * {@code delta} times their own fare plus {@code sigma} times the network's highest.
 */
public record Overbooking(double showUp, double delta, double sigma, double capacityCv) {
    /** High enough that the policy, not the ceiling, decides how far to overbook. */
    private static final double CEILING_FACTOR = 3;

    public Network applyTo(Network network) {
        double highestFare =
                network.classes().stream().mapToDouble(BookingClass::fare).max().orElse(0);
        double ceilingFactor = showUp < 1 || capacityCv > 0 ? CEILING_FACTOR : 1;
        return network.toBuilder()
                .resources(network.resources().stream()
                        .map(leg -> {
                            double capacity = leg.capacity().in(0);
                            return Resource.of(leg.id(), capacity, capacityCv, ceilingFactor * capacity);
                        })
                        .toList())
                .classes(network.classes().stream()
                        .map(sold -> sold.withShowUp(showUp).withPenalty(delta * sold.fare() + sigma * highestFare))
                        .toList())
                .build();
    }
}
