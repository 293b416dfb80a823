package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Choice;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws days on which customers choose among periods and ladders. Each period's {@link PathSampler} draws those whose
 * first choice it is, and each of them is then given a taste for the others. Threads may share it.
 */
public final class DaySampler {
    private final List<String> periods;

    /** The forecast of each period, at its own capacities and fares. */
    private final List<Forecast> forecasts;

    private final List<PathSampler> samplers;

    /** By ladder, its market. Only ladders whose customers choose have an entry. */
    private final Map<Integer, Market> markets = new HashMap<>();

    /** The alternatives of one market on the day, numbered by period and within that by ladder. */
    private final class Market {
        final int[] ladders;
        final ChoiceSet[] byStep;

        Market(Forecast usual, int[] ladders) {
            this.ladders = ladders;
            byStep = new ChoiceSet[usual.steps()];
            for (int step = 0; step < byStep.length; step++) {
                double[] appeals = new double[size()];
                double[][] willing = new double[size()][];
                for (int j = 0; j < size(); j++) {
                    Choice choice = usual.choice(ladder(j));
                    appeals[j] = usual.willing(ladder(j), step)[choice.usualRank()];
                    willing[j] = forecasts.get(period(j)).willing(ladder(j), step);
                }
                byStep[step] = new ChoiceSet(usual.choice(ladders[0]), appeals, willing);
            }
        }

        int size() {
            return periods.size() * ladders.length;
        }

        int alternative(int period, int ladder) {
            return period * ladders.length + Arrays.binarySearch(ladders, ladder);
        }

        int period(int alternative) {
            return alternative / ladders.length;
        }

        int ladder(int alternative) {
            return ladders[alternative % ladders.length];
        }
    }

    /**
     * Takes the forecast of a usual period, and the ids of one day's periods, to which the schedule may give other
     * capacities and fares.
     */
    public DaySampler(Forecast usual, List<String> periods) {
        this.periods = List.copyOf(periods);
        NetworkModel model = usual.model();
        forecasts = periods.stream()
                .map(model.timetable()::of)
                .map(period -> period.variant().name().isEmpty()
                        ? usual
                        : usual.on(period.variant().model()))
                .toList();
        for (int[] ladders : model.ladders().markets()) {
            if (usual.choice(ladders[0]).closeness() > 0 && periods.size() * ladders.length > 1) {
                Market market = new Market(usual, ladders);
                Arrays.stream(ladders).forEach(ladder -> markets.put(ladder, market));
            }
        }
        samplers = IntStream.range(0, periods.size())
                .mapToObj(period -> new PathSampler(firstChoices(period)))
                .toList();
    }

    /** A period's demand when every alternative is at its lowest fare. */
    private Forecast firstChoices(int period) {
        Forecast own = forecasts.get(period);
        List<ClassForecast> classes = new ArrayList<>(own.classes());
        markets.forEach((ladder, market) -> {
            double[] shares = new double[own.steps()];
            for (int step = 0; step < shares.length; step++) {
                ChoiceSet set = market.byStep[step];
                double sales = set.sales(set.lowest(), market.alternative(period, ladder));
                shares[step] = sales > 0 ? sales / own.willing(ladder, step)[0] : 0;
            }
            for (int c : own.model().ladders().classes(ladder)) {
                double[] rates = new double[shares.length];
                Arrays.setAll(rates, step -> shares[step] * own.of(c).rate(step));
                classes.set(c, own.of(c).withRates(rates));
            }
        });
        return own.withClasses(classes);
    }

    List<String> periods() {
        return periods;
    }

    Forecast forecast(int period) {
        return forecasts.get(period);
    }

    /**
     * Draws the day that has this number under this seed. {@code factor} multiplies the usual demand, and is itself
     * drawn if it is NaN.
     */
    public DayPath sample(long seed, long number, double factor) {
        List<SamplePath> paths = new ArrayList<>();
        for (int period = 0; period < periods.size(); period++) {
            paths.add(new SamplePath(forecasts.get(period).model()));
            samplers.get(period).sample(seed, number * periods.size() + period, factor, paths.get(period));
        }
        SplittableRandom random = Draws.forPath(seed, ~number);
        Map<DayPath.Option, DayPath.Options> choosers = new HashMap<>();
        for (int period = 0; period < paths.size(); period++) {
            SamplePath path = paths.get(period);
            Ladders ladders = forecasts.get(period).model().ladders();
            for (int i = 0; i < path.firstChoices(); i++) {
                Market market = markets.get(ladders.of(path.classOf(i)));
                if (market != null) {
                    DayPath.Option first = new DayPath.Option(period, i);
                    choosers.put(first, options(market, first, paths, random));
                }
            }
        }
        paths.forEach(SamplePath::sort);
        return new DayPath(paths, choosers);
    }

    /**
     * Gives a customer tastes that agree with the class that they were drawn for, and a request wherever they would go.
     */
    private DayPath.Options options(
            Market market, DayPath.Option first, List<SamplePath> paths, SplittableRandom random) {
        SamplePath path = paths.get(first.period());
        Forecast own = forecasts.get(first.period());
        int c = path.classOf(first.request());
        int ladder = own.model().ladders().of(c);
        int step = own.step(path.daysBefore(first.request()));
        double[] willing = own.willing(ladder, step);
        double keener = willing[own.model().ladders().rank(c)]
                - random.nextDouble() * own.of(c).rate(step);
        int chosen = market.alternative(first.period(), ladder);
        ChoiceSet set = market.byStep[step];
        Shopper shopper = set.buyer(set.lowest(), chosen, keener / willing[0], random);
        DayPath.Options options = new DayPath.Options(shopper, market.size());
        options.add(chosen, first);
        for (int j = 0; j < market.size(); j++) {
            int rank = j == chosen ? -1 : shopper.highest(j);
            if (rank >= 0) {
                NetworkModel other = forecasts.get(market.period(j)).model();
                int highest = other.ladders().classes(market.ladder(j))[rank];
                int request =
                        paths.get(market.period(j)).addLaterChoice(path, first.request(), highest, other.fare(highest));
                options.add(j, new DayPath.Option(market.period(j), request));
            }
        }
        return options;
    }
}
