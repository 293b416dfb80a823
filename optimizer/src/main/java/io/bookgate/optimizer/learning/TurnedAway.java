package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import java.util.List;

/**
 * Decides, for each period, whether the gate saw the customers who were turned away. A shop may hide a closed class
 * instead of asking for it.
 *
 * <p>If the gate saw them, requests come as fast while a class is off sale as they do in nearby periods while it is on
 * sale. All requests then count as demand. Otherwise the few refusals are a biased sample, so demand is estimated from
 * the sales and the time on sale. That estimate is valid whatever share of the refusals is seen, but it learns nothing
 * from the times off sale.
 */
final class TurnedAway {
    /**
     * Refusals are treated as complete above this share of the expected number. It leaves room for chance on both
     * sides.
     */
    private static final double ENOUGH = 0.6;

    /**
     * The threshold that replaces {@link #ENOUGH} where requests state their own fares. A class is then a band of
     * prices. A seller who raises prices as it fills up has few requests in the closed bands, even though it sends them
     * all.
     */
    private static final double ENOUGH_IN_BANDS = 0.2;

    /** Requests are taken to state their own fares if those differ from the classes' by this share on average. */
    private static final double OWN_FARES = 0.02;

    /**
     * How many periods on each side are compared. They are few, since a class may be off sale in just the season in
     * which nobody wants it.
     */
    private static final int NEIGHBOURS = 6;

    /** A period in which so many units came or were due has half a vote. */
    private static final double HALF_A_VOTE = 2;

    /** The votes that it takes to conclude that a shop has changed what it sends: those of about five periods. */
    private static final double CHANGE = 2.5;

    /**
     * The weight, in votes over the whole history, of the share of requests that were refused. It decides while there
     * are few periods to compare, as at the start.
     */
    private static final double MANY_REFUSED = 3;

    /** By class and span, over the neighbours: the units that came while it was on sale, and the time off sale. */
    private final double[][] cameWhileOpen;

    private final double[][] closed;
    private int timedPeriods;
    private final boolean bands;

    private TurnedAway(NetworkModel model, List<Observation> periods) {
        double beyondListed = 0;
        for (Observation period : periods) {
            for (Observation.Entry entry : period.entries) {
                beyondListed +=
                        entry.mayBeComplete() ? Math.abs(entry.value - entry.units) - OWN_FARES * entry.units : 0;
            }
        }
        bands = beyondListed > 0;
        int spans = Spans.within(model.network().horizonDays());
        cameWhileOpen = new double[model.classes()][spans];
        closed = new double[model.classes()][spans];
    }

    /**
     * Settles how each period, in time order, is read. Classes whose aggregate does not give refusals stay as they are.
     */
    static void apply(NetworkModel model, List<Observation> periods) {
        if (periods.stream().flatMap(period -> period.entries.stream()).noneMatch(Observation.Entry::mayBeComplete)) {
            return;
        }
        boolean[] complete = runs(new TurnedAway(model, periods).votes(periods));
        for (int j = 0; j < complete.length; j++) {
            periods.get(j).settleRefusals(complete[j]);
        }
    }

    private double[] votes(List<Observation> periods) {
        double[] votes = new double[periods.size()];
        periods.stream().limit(NEIGHBOURS).forEach(period -> add(period, 1));
        for (int j = 0; j < votes.length; j++) {
            if (j + NEIGHBOURS < votes.length) {
                add(periods.get(j + NEIGHBOURS), 1);
            }
            if (j > NEIGHBOURS) {
                add(periods.get(j - NEIGHBOURS - 1), -1);
            }
            // Leave the period itself out. Its sales took the class off sale, so they would overstate the demand
            // expected afterwards.
            add(periods.get(j), -1);
            votes[j] = vote(periods.get(j)) + MANY_REFUSED * shareRefused(periods.get(j)) / votes.length;
            add(periods.get(j), 1);
        }
        return votes;
    }

    private void add(Observation period, int sign) {
        if (!period.timed) {
            return;
        }
        timedPeriods += sign;
        for (Observation.Entry entry : period.entries) {
            for (int span = 0; span < entry.askedCurve.length; span++) {
                cameWhileOpen[entry.c][span] += sign * (entry.askedCurve[span] - cameWhileClosed(entry, span));
            }
            for (int span = 0; span < entry.closedCurve.length; span++) {
                closed[entry.c][span] += sign * entry.closedCurve[span];
            }
        }
    }

    /**
     * A period's vote on whether its refusals are complete. It is near -1 if many were expected and none came, and
     * rises towards 1 as more come. Each span is weighted by how long it was on sale in the neighbouring periods.
     */
    private double vote(Observation period) {
        double came = 0;
        double due = 0;
        double soldUntimed = 0;
        for (Observation.Entry entry : period.entries) {
            if (!entry.mayBeComplete()) {
                continue;
            }
            if (entry.closedCurve.length == 0) {
                came += entry.refused;
                soldUntimed += period.count[entry.c] - entry.refused;
            }
            for (int span = 0; span < entry.closedCurve.length; span++) {
                double open = Math.max(0, timedPeriods - closed[entry.c][span]);
                came += cameWhileClosed(entry, span) * open / (open + 1);
                due += entry.closedCurve[span] * cameWhileOpen[entry.c][span] / (open + 1);
            }
        }
        // Without times: demand that reaches a limit passes it by most of a standard deviation, or by more.
        double dueUntimed = Math.sqrt(Math.max(0, soldUntimed) / 2);
        double enough = (bands ? ENOUGH_IN_BANDS : ENOUGH) * Math.max(0, due) + ENOUGH * dueUntimed;
        return (came - enough) / (came + enough + HALF_A_VOTE);
    }

    /** The share of the requested units that were refused, in the classes whose refusals may be complete. */
    private static double shareRefused(Observation period) {
        double refused = 0;
        double asked = 0;
        for (Observation.Entry entry : period.entries) {
            if (entry.mayBeComplete()) {
                refused += entry.refused;
                asked += period.count[entry.c];
            }
        }
        return asked > 0 ? refused / asked : 0;
    }

    /**
     * The units that were asked for in a span while the class was off sale. A forced sale counts. A sale at a higher
     * price does not, since even a shop that hides closed classes sends those.
     */
    private double cameWhileClosed(Observation.Entry entry, int span) {
        if (entry.closedCurve.length == 0 || entry.askedCurve.length == 0 || entry.closedCurve[span] == 0) {
            return 0;
        }
        return entry.askedCurve[span] - (bands || entry.closedCurve[span] < 1 ? entry.soldIn(span) : 0);
    }

    /**
     * The runs of periods with complete refusals that gain the most votes, less the changes (the Viterbi algorithm).
     */
    private static boolean[] runs(double[] votes) {
        // By period, how far the best labelling that ends in "complete" leads the best that ends in "incomplete".
        double[] lead = new double[votes.length];
        for (int j = 0; j < lead.length; j++) {
            lead[j] = votes[j] + (j == 0 ? 0 : Math.max(-CHANGE, Math.min(CHANGE, lead[j - 1])));
        }
        boolean[] complete = new boolean[votes.length];
        for (int j = lead.length - 1; j >= 0; j--) {
            complete[j] = (j == lead.length - 1 || Math.abs(lead[j]) > CHANGE) ? lead[j] > 0 : complete[j + 1];
        }
        return complete;
    }
}
