package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.terms.Neighbours;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.simulation.DayPath.Option;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Sells a day's periods side by side, each by a {@link PathSeller} of its own. It belongs to one thread. */
public final class DayPathSeller implements AutoCloseable {
    private final List<String> periods;

    private final List<PathSeller> sellers;

    /** Whether each ladder is sold out, by period and ladder. */
    private final boolean[][] soldOut;

    public DayPathSeller(DaySampler sampler) {
        periods = sampler.periods();
        sellers = IntStream.range(0, periods.size())
                .mapToObj(period -> new PathSeller(sampler.forecast(period)))
                .toList();
        soldOut = new boolean[periods.size()]
                [sampler.forecast(0).model().ladders().count()];
    }

    /** What the day earns under some controls, which follow sold-out neighbours as they do in the gate. */
    public double sell(Rulebook rules, DayPath day) {
        List<Terms> terms = periods.stream().map(rules::termsFor).toList();
        for (int period = 0; period < periods.size(); period++) {
            sellers.get(period).begin(day.path(period));
            noteSoldOut(terms.get(period), period);
        }
        followNeighbours(rules);
        for (DayPath.Event event : day.events()) {
            Option made = event.choose(option -> sellers.get(option.period())
                    .offer(terms.get(option.period()), day.path(option.period()), option.request()));
            int period = made.period();
            if (sellers.get(period).play(terms.get(period), day.path(period), made.request(), event.cancels())
                    && noteSoldOut(terms.get(period), period)) {
                followNeighbours(rules);
            }
        }
        return sum(period -> sellers.get(period).earned(day.path(period)));
    }

    /** Records which of a period's ladders are sold out, and returns whether that has changed. */
    private boolean noteSoldOut(Terms terms, int period) {
        boolean changed = false;
        for (int ladder = 0; ladder < soldOut[period].length; ladder++) {
            boolean now = terms.isSoldOut(sellers.get(period), ladder);
            changed |= now != soldOut[period][ladder];
            soldOut[period][ladder] = now;
        }
        return changed;
    }

    private void followNeighbours(Rulebook rules) {
        for (int period = 0; period < periods.size(); period++) {
            Neighbours neighbours = rules.neighboursOf(periods.get(period));
            Arrays.setAll(
                    sellers.get(period).pressures,
                    ladder -> neighbours.pressure(
                            ladder, other -> soldOut[periods.indexOf(other.period())][other.ladder()]));
        }
    }

    /**
     * What a day earns when the decisions were made elsewhere, given by period the class that each request bought, or
     * -1.
     */
    public double settle(DayPath day, IntFunction<IntUnaryOperator> classBought) {
        return sum(period -> sellers.get(period).settle(day.path(period), classBought.apply(period)));
    }

    /**
     * An upper bound on what any policy can earn on a day. At any prices of space, a bound is the value of all space
     * plus what each customer's best request brings beyond the space that it takes. The prices come from each period's
     * hindsight LP on its first choices.
     */
    double hindsight(DayPath day) {
        double bound = sum(period -> sellers.get(period).priceSpace(day.path(period)));
        for (DayPath.Event event : day.events()) {
            double best = 0;
            for (Option option : event.cancels() ? List.<Option>of() : event.all()) {
                best = Math.max(
                        best, sellers.get(option.period()).surplus(day.path(option.period()), option.request()));
            }
            bound += best;
        }
        return bound;
    }

    private double sum(IntToDoubleFunction ofPeriod) {
        return IntStream.range(0, periods.size()).mapToDouble(ofPeriod).sum();
    }

    /** The units denied service after the last sale. */
    public double denied() {
        return sum(period -> sellers.get(period).denied());
    }

    /** The mean of the periods' load factors. */
    public double loadFactor() {
        return sum(period -> sellers.get(period).loadFactor()) / periods.size();
    }

    @Override
    public void close() {
        sellers.forEach(PathSeller::close);
    }
}
