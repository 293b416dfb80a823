package io.bookgate.optimizer.learning;

import io.bookgate.optimizer.learning.MarketSales.Alternative;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Biases the forecast on purpose, so that other fares get tried. A fare that is never offered is never learned, so a
 * wrong estimate might otherwise never be corrected.
 *
 * <p>The demand curve is made steeper just below the fares that have been selling, or flatter just above them, in the
 * way that the sales so far rule out least. All of a day's departures share the same bias, which shows how many
 * customers the whole market wins or loses.
 */
final class Exploration {
    /** The offers of this many recent days show which fares the ladder is selling at now. */
    private static final int RECENT_DAYS = 8;

    /**
     * When the logarithm of the steepness has this standard error, the bias is one standard deviation. The bias grows
     * with the cube of the error, so it is large for an untried fare, and soon costs nothing.
     */
    private static final double DOUBT = 0.25;

    private static final double MOST_DEVIATIONS = 1.5;

    /**
     * The most times that the bias is shrunk. That is needed where the posterior is far from normal, as next to a sharp
     * drop in demand.
     */
    private static final int MOST_CUTS = 4;

    private static final double DEEPEST_CUT = 0.4;

    private Exploration() {}

    /** The bias to add to the parameters. {@code side} is 1 to explore cheaper fares, and -1 to explore higher ones. */
    static double[] lean(MarketSales sales, MarketFit common, int side) {
        DMatrixRMaj steepness = steepness(sales, common.rates, side);
        DMatrixRMaj lean = CommonOps_DDRM.mult(common.fit.covariance(), steepness, null);
        double doubt = Math.sqrt(CommonOps_DDRM.dot(steepness, lean));
        if (!(doubt > 0)) {
            return new double[steepness.numRows];
        }
        double deviations = Math.min(MOST_DEVIATIONS, Math.pow(doubt / DOUBT, 3));
        CommonOps_DDRM.scale(side * deviations / doubt, lean);
        double allowed = deviations * deviations / 2;
        for (int cut = 0; cut < MOST_CUTS; cut++) {
            double fall = common.fall(lean.data);
            if (fall <= 1.2 * allowed + 0.01) {
                break;
            }
            CommonOps_DDRM.scale(Math.max(DEEPEST_CUT, Math.sqrt(allowed / fall)), lean);
        }
        return lean.data;
    }

    /** How the logarithm of the decline on that side of the recent offers moves with each parameter. */
    private static DMatrixRMaj steepness(MarketSales sales, MarketCurve.Rates rates, int side) {
        DMatrixRMaj steepness = new DMatrixRMaj(sales.curve.parameters(), 1);
        double units = 0;
        for (List<Alternative> day :
                sales.days.subList(Math.max(0, sales.days.size() - RECENT_DAYS), sales.days.size())) {
            for (Alternative each : day) {
                FareGrid grid = sales.grids.get(each.l);
                for (int i = 0; each.sound && i < each.offers.length; i++) {
                    LadderSales.Cell cell = each.sales.cells.get(i);
                    int step = grid.nearestRank(cell.fare()) + (side > 0 ? 0 : 1);
                    if (step > 0 && step < grid.ranks) {
                        double weight = each.expected(rates, i);
                        sales.curve.addFactors(steepness.data, weight, cell.span(), each.l, step);
                        units += weight;
                    }
                }
            }
        }
        CommonOps_DDRM.scale(units > 0 ? 1 / units : 0, steepness);
        return steepness;
    }
}
