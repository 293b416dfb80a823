package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.Arrays;

/**
 * Who is expected on the books. A row's state is one number, its load, which is taken to hold the classes in these
 * proportions: the α of Erdelyi and Topaloglu.
 */
public final class BookingMix {
    /** By row and stage: the chance that a unit on the books in the middle of the stage turns up. It never falls. */
    public final double[][] arrival;
    /** By row: the chance that a unit on the books at the close turns up. */
    public final double[] showUp;
    /** By class: the units on the books at the close. */
    public final double[] closing;

    /** Takes, by stage and class, the share of requests that is accepted. */
    BookingMix(Forecast forecast, Stages stages, RowUses uses, double[][] accepted) {
        NetworkModel model = forecast.model();
        arrival = new double[model.rows()][stages.count()];
        showUp = new double[model.rows()];
        closing = new double[model.classes()];
        // A trace of every class keeps the mix defined before anything is sold.
        Arrays.setAll(closing, c -> 1e-6 * (forecast.of(c).mean() + 1e-6));
        for (int stage = 0; stage < stages.count(); stage++) {
            for (int c = 0; c < closing.length; c++) {
                double stays = 1 - stages.hazard[stage][c];
                closing[c] = closing[c] * stays + stages.rate[stage][c] * accepted[stage][c] * Math.sqrt(stays);
            }
            for (int row = 0; row < model.rows(); row++) {
                double[] chances = stages.arrival[stage];
                arrival[row][stage] = uses.mean(row, closing, c -> chances[c]);
            }
        }
        for (int row = 0; row < model.rows(); row++) {
            showUp[row] = Math.max(
                    1e-6, uses.mean(row, closing, c -> forecast.of(c).traits().showUp()));
            double later = showUp[row];
            for (int stage = stages.count() - 1; stage >= 0; stage--) {
                later = Math.min(later, arrival[row][stage]);
                arrival[row][stage] = later;
            }
        }
    }

    /** By stage, the cancellations per unit on a row's books that make its load follow {@link #arrival}. */
    double[] hazards(int row) {
        double[] middles = arrival[row];
        double[] hazards = new double[middles.length];
        for (int stage = 0; stage < hazards.length; stage++) {
            double start = stage == 0 ? middles[0] : Math.sqrt(middles[stage - 1] * middles[stage]);
            double end = stage + 1 == hazards.length ? showUp[row] : Math.sqrt(middles[stage] * middles[stage + 1]);
            hazards[stage] = Math.log(end / start);
        }
        return hazards;
    }
}
