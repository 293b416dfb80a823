package io.bookgate.optimizer.window;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The demand for some periods in a row, from the forecasts of the runs that begin with each period. A run that reaches
 * past either end counts with the periods that lie inside, at its fare for each. Time is the whole days left until the
 * last period.
 */
public final class WindowDemand {

    /**
     * The few runs that began more than this many days before the window use the forecast of the same weekday about
     * this many days before it.
     */
    private static final int LOOK_BACK = 14;

    private final double[] edges;
    private final int periods;
    private final Map<Footprint, Mixture> mixtures = new LinkedHashMap<>();
    private final Forecast middle;

    /**
     * Gathers the demand.
     *
     * @param starting by period, counted from the window's first, the forecast by product. It is also asked for earlier
     *     periods
     * @param factors by period, the multiple of its usual demand that it expects
     */
    WindowDemand(NetworkModel model, IntFunction<Forecast> starting, List<DemandFactor> factors) {
        periods = factors.size();
        edges = edges(model.network().horizonDays(), periods);
        middle = starting.apply(periods / 2);
        NetworkModel products = middle.model();
        int longest = IntStream.range(0, products.classes())
                .map(c -> length(products, c))
                .max()
                .orElse(1);
        for (int start = 1 - longest; start < periods; start++) {
            Forecast own = starting.apply(start >= -LOOK_BACK ? start : Math.floorMod(start, 7) - LOOK_BACK);
            Shift shift = new Shift(own, edges, periods - 1 - start);
            for (Phase phase : phases(own, start, factors)) {
                for (int c = 0; c < products.classes(); c++) {
                    if (start + length(products, c) > 0 && phase.demand.of(c).mean() > 0) {
                        add(phase, c, start, shift);
                    }
                }
            }
        }
    }

    /** The demand of some steps, in which each period of the window has one factor. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Phase(Forecast demand, double[] factors) {}

    /** Divides the runs that begin with a period by the factors that hold when they are asked for. */
    private List<Phase> phases(Forecast own, int start, List<DemandFactor> factors) {
        Map<List<Double>, BitSet> steps = new LinkedHashMap<>();
        int distinct = factors.stream().allMatch(factor -> factor.steps().isEmpty()) ? 1 : own.steps();
        for (int step = 0; step < distinct; step++) {
            List<Double> holding = new ArrayList<>();
            for (int period = 0; period < periods; period++) {
                holding.add(factors.get(period).over(own, step, Math.max(0, period - start)));
            }
            steps.computeIfAbsent(holding, unused -> new BitSet()).set(step);
        }
        return steps.entrySet().stream()
                .map(phase -> new Phase(
                        steps.size() == 1
                                ? own
                                : own.times(step -> phase.getValue().get(step) ? 1 : 0),
                        phase.getKey().stream().mapToDouble(factor -> factor).toArray()))
                .toList();
    }

    /** The forecast of one period by class, in which a unit is one period of a run. */
    public static Forecast ofPeriod(NetworkModel model, IntFunction<Forecast> starting) {
        WindowDemand demand = new WindowDemand(model, starting, List.of(DemandFactor.NONE));
        List<ClassForecast> classes = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            Mixture own = demand.mixtures.get(new Footprint(model.routes(c)[0].resources()[0], 0, 0));
            double refund = model.bookingClass(c).refund();
            double[] none = new double[demand.edges.length - 1];
            classes.add(
                    own != null
                            ? own.forecast(1, 0, refund)
                            : new ClassForecast(
                                    none, none, new ClassForecast.Traits(0, 1, model.fare(c), 0, 1, refund)));
        }
        return demand.forecast(model, classes);
    }

    private static int length(NetworkModel products, int c) {
        return (int) Math.round(products.periods(c));
    }

    /**
     * Each day has a step for as long as the window lasts. Before that, the steps are the spans of its first period.
     */
    private static double[] edges(int horizon, int periods) {
        int spans = Spans.within(horizon);
        double[] edges = new double[spans + periods];
        edges[0] = Math.min(Bounds.HORIZON_DAYS, horizon + periods - 1);
        for (int step = 1; step + 1 < edges.length; step++) {
            edges[step] = (step < spans ? Spans.from(spans - step) + periods - 1 : spans + periods - 1 - step) - 0.5;
        }
        return edges;
    }

    /**
     * Adds one product's runs under the periods' demand factors. A factor above 1 adds runs that are like the usual
     * ones, but cover only the periods with that factor. So those periods get exactly their multiple, and their
     * neighbours get nothing extra. A factor below 1 removes whole runs.
     */
    private void add(Phase phase, int c, int start, Shift shift) {
        Forecast own = phase.demand;
        double[] factors = phase.factors;

        int resource = own.model().routes(c)[0].resources()[0];
        int first = Math.max(0, start);
        int last = Math.min(factors.length, start + length(own.model(), c)) - 1;
        double level = Math.min(1, Arrays.stream(factors, first, last + 1).min().orElseThrow());
        Mixture whole = mixture(new Footprint(resource, first, last));
        whole.add(own.of(c), shift, level);
        if (start >= 0) {
            whole.noteStart(c, level * own.of(c).mean());
        }
        addEvents(own.of(c), shift, new Footprint(resource, first, last), factors, level);
    }

    /**
     * Adds the extra runs for factors above {@code level}. Each stretch of such periods is raised to its lowest factor,
     * and then the same is done within the stretch.
     */
    private void addEvents(ClassForecast own, Shift shift, Footprint within, double[] factors, double level) {
        for (int first = within.first(); first <= within.last(); first++) {
            int end = first;
            while (end <= within.last() && factors[end] > level) {
                end++;
            }
            if (end > first) {
                Footprint stretch = new Footprint(within.resource(), first, end - 1);
                double next = Arrays.stream(factors, first, end).min().orElseThrow();
                mixture(stretch).add(own, shift, next - level);
                addEvents(own, shift, stretch, factors, next);
            }
            first = end;
        }
    }

    private Mixture mixture(Footprint footprint) {
        return mixtures.computeIfAbsent(footprint, unused -> new Mixture(edges.length - 1));
    }

    Map<Footprint, Mixture> mixtures() {
        return mixtures;
    }

    /** The network whose classes the forecasts are of. */
    NetworkModel products() {
        return middle.model();
    }

    Forecast forecast(NetworkModel sold, List<ClassForecast> classes) {
        return new Forecast(sold, edges, classes, middle.commonLumpiness(), false, Forecast.Clock.DAYS)
                .withPace(middle.pace());
    }
}
