package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import java.util.ArrayList;
import java.util.List;

/** The day of service as the rows' programmes see it: what each load costs, and what each class adds to that cost. */
final class Closing {
    private static final int POINTS = 16;

    private final Forecast forecast;
    private final NetworkModel model;
    private final Users users;
    private final Denials[] denials;
    /** By row: the load that is expected to turn up, and what a further unit of the usual mix would cost. */
    private final double[] load;

    private final double[] marginal;

    Closing(Forecast forecast, Users users) {
        this.forecast = forecast;
        this.users = users;
        model = forecast.model();
        denials = new Denials[model.rows()];
        load = new double[model.rows()];
        marginal = new double[model.rows()];
    }

    /** A row's value by its load at the close. Denying a unit is cheaper by what it frees on its other rows. */
    double[] endValue(int row, RowProgram program, Outlook outlook) {
        List<Denials.Share> shares = new ArrayList<>();
        for (Users.User user : users.of(row)) {
            int c = user.c();
            double elsewhere = overRoute(c, user.route(), marginal) - marginal[row] * user.size();
            double penalty = Math.max(0.25 * forecast.penalty(c) / rowsOf(c), forecast.penalty(c) - elsewhere);
            shares.add(new Denials.Share(outlook.closing[c] * user.expectedSize(), penalty / user.size()));
        }
        double noise = users.mean(row, outlook.closing, c -> noise(c, row % model.dimensions(), outlook));
        denials[row] = new Denials(shares, model.capacity(row), model.capacityCv(row / model.dimensions()), noise);
        double[] value = new double[program.top + 1];
        for (int rungs = 0; rungs < value.length; rungs++) {
            value[rungs] = -denials[row].cost(rungs * program.width * outlook.showUp[row]);
        }
        return value;
    }

    private int rowsOf(int c) {
        return model.routes(c)[0].length * model.dimensions();
    }

    /** The variance of what a class brings on the day, per unit that it is expected to bring. */
    private double noise(int c, int dimension, Outlook outlook) {
        double showUp = forecast.of(c).traits().showUp();
        double party = 2 * forecast.of(c).traits().party() - 1;
        boolean poisson = model.network().showUps() == Network.ShowUps.POISSON && showUp < 1;
        double noise = poisson ? 1 : (1 - showUp) * party;
        BookingClass.Size size = model.bookingClass(c).size();
        if (size != null && model.network().sizesKnown() == Network.SizesKnown.AT_SERVICE) {
            noise += size.cv() * size.cv() * (1 + outlook.closing[c]);
        }
        return noise * model.size(c, dimension);
    }

    /** Takes note of the loads that a solved programme closes with. */
    void observe(int row, RowProgram program, double[] endValue, Outlook outlook) {
        double perRung = program.width * outlook.showUp[row];
        load[row] = 0;
        marginal[row] = 0;
        for (int rungs = 1; rungs <= program.top; rungs++) {
            load[row] += program.closing[rungs] * rungs * perRung;
            marginal[row] += program.closing[rungs] * (endValue[rungs - 1] - endValue[rungs]) / perRung;
        }
    }

    /**
     * What a unit of a class costs, relative to the usual mix on its route. One that is cheap to deny costs less, since
     * on a bad day it is the one that stays behind. The part of a price that comes from a ceiling is the same for all.
     *
     * @param prices by row, the typical price over the horizon
     */
    double factor(int c, double[] prices) {
        double own = 0;
        double usual = 0;
        double whole = 0;
        double penalty = forecast.penalty(c);
        for (int resource : model.routes(c)[0]) {
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                int row = model.row(resource, dimension);
                double size = model.size(c, dimension);
                double elsewhere = overRoute(c, 0, marginal) - marginal[row] * size;
                double left = Math.max(0.25 * penalty / rowsOf(c), penalty - elsewhere / 2);
                for (int point = 0; size > 0 && point < POINTS; point++) {
                    own += left / POINTS * denials[row].chanceAbove(load[row], left / size * (point + 0.5) / POINTS);
                }
                double nudge = 1e-3 * Math.max(model.capacity(row), 1e-9);
                usual += size * (denials[row].cost(load[row] + nudge) - denials[row].cost(load[row])) / nudge;
                whole += size * Math.max(prices[row], marginal[row]);
            }
        }
        double fromDenials = whole > 0 ? overRoute(c, 0, marginal) / whole : 0;
        return usual > 0 ? Math.max(0.05, 1 + fromDenials * (own / usual - 1)) : 1;
    }

    private double overRoute(int c, int route, double[] byRow) {
        double sum = 0;
        for (int resource : model.routes(c)[route]) {
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                sum += byRow[model.row(resource, dimension)] * model.size(c, dimension);
            }
        }
        return sum;
    }
}
