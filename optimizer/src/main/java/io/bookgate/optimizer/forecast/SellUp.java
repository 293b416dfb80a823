package io.bookgate.optimizer.forecast;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.FareLadder;
import java.util.List;

/**
 * How many of a ladder's customers would pay more than its lowest fare, as a network file states it: the share halves
 * with each equal rise in the fare.
 */
public final class SellUp {
    /**
     * If the network file states nothing, half of the customers are assumed to pay this share of the way up the ladder,
     * since a seller's fares usually cover the range that its customers pay.
     */
    private static final double USUAL_HALF = 0.3;

    /** The smallest fare rise that may halve the demand, as a share of the ladder's range. */
    private static final double LEAST_HALF = 0.01;

    private final double[] fares;
    private final List<Double> halfWouldPay;

    public SellUp(NetworkModel model, int ladder) {
        fares = model.fares(ladder);
        FareLadder.Belief belief = model.ladders().belief(ladder);
        halfWouldPay = belief == null ? List.of() : belief.halfWouldPay();
    }

    public boolean isStated() {
        return !halfWouldPay.isEmpty();
    }

    /**
     * How much the logarithm of demand falls from the next cheaper fare to the fare of a rank, when the share
     * {@code passed} of the horizon has gone by.
     */
    public double decline(int rank, double passed) {
        return Math.log(2) * (fares[rank] - fares[rank - 1]) / halving(passed);
    }

    /** The value that {@link #decline} would have if the ladder's middle fare were the one that earns most. */
    public double centredDecline(int rank) {
        return (fares[rank] - fares[rank - 1]) / middle();
    }

    double middle() {
        return (fares[(fares.length - 1) / 2] + fares[fares.length / 2]) / 2;
    }

    /** The share for whom the fare of a rank is the highest that they would pay. */
    double stoppingAt(int rank, double passed) {
        double willing = Math.pow(0.5, (fares[rank] - fares[0]) / halving(passed));
        return rank + 1 < fares.length ? -willing * Math.expm1(-decline(rank + 1, passed)) : willing;
    }

    /** The rise in the fare that loses half of the customers. */
    private double halving(double passed) {
        int slice = Math.min(halfWouldPay.size() - 1, (int) (passed * halfWouldPay.size()));
        return isStated() ? Math.max(LEAST_HALF * range(), halfWouldPay.get(slice) - fares[0]) : USUAL_HALF * range();
    }

    private double range() {
        return fares[fares.length - 1] - fares[0];
    }
}
