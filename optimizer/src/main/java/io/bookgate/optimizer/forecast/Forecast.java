package io.bookgate.optimizer.forecast;

import io.bookgate.inventory.network.NetworkModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a policy may know about one period: the network, and the expected demand over time.
 *
 * <p>The demand of a class in a ladder is the customers who would pay its fare and no more. Each of them buys the
 * cheapest fare that is open. Where customers have a {@link Choice}, it is the demand when all alternatives move their
 * fares together.
 */
public final class Forecast {
    /** How well requests tell the time left, and so how finely controls can follow it. */
    public enum Clock {
        EXACT,
        /** Requests give the time left in whole days. The edges of the steps then lie half way between whole days. */
        DAYS,
        UNKNOWN
    }

    private final NetworkModel model;
    private final double[] edges;
    private final List<ClassForecast> classes;
    private final double commonLumpiness;
    private final boolean onePerStep;
    private final Clock clock;
    private final double[] chargeable;
    private final Pace pace;
    private final double[][] modifiers;

    /** By ladder, how its customers choose. Empty if they do not move between departures or ladders. */
    private final List<Choice> choices;

    /**
     * Takes the days left when each step starts, falling from the horizon and ending with a last edge of 0.
     *
     * @param commonLumpiness the variance of a gamma variable of mean 1 that scales all classes together
     * @param onePerStep each step brings at most one request, with the rates as its probabilities
     */
    public Forecast(
            NetworkModel model,
            double[] edges,
            List<ClassForecast> classes,
            double commonLumpiness,
            boolean onePerStep) {
        this(model, edges, classes, commonLumpiness, onePerStep, Clock.EXACT);
    }

    public Forecast(
            NetworkModel model,
            double[] edges,
            List<ClassForecast> classes,
            double commonLumpiness,
            boolean onePerStep,
            Clock clock) {
        this(model, edges, classes, commonLumpiness, onePerStep, clock, Pace.LASTING, List.of());
    }

    private Forecast(
            NetworkModel model,
            double[] edges,
            List<ClassForecast> classes,
            double commonLumpiness,
            boolean onePerStep,
            Clock clock,
            Pace pace,
            List<Choice> choices) {
        this.choices = choices;
        this.pace = pace;
        this.clock = clock;
        this.model = model;
        this.edges = edges;
        this.classes = List.copyOf(classes);
        this.commonLumpiness = commonLumpiness;
        this.onePerStep = onePerStep;
        chargeable = new double[model.classes()];
        Arrays.setAll(chargeable, c -> StatedBelief.meanChargeable(model, c));
        modifiers = FareAdjustment.modifiers(model, classes, steps());
    }

    /** A forecast of exactly the demand that the network states. A class that states no demand has none. */
    public static Forecast stated(NetworkModel model) {
        return StatedBelief.forecast(model);
    }

    /** The same forecast for a period with other capacities or fares. A class outside the ladders keeps its demand. */
    public Forecast on(NetworkModel other) {
        return on(other, 1);
    }

    /** This forecast for a period with other capacities or fares, and a multiple of the demand. */
    public Forecast on(NetworkModel other, double times) {
        return on(other, c -> times);
    }

    /** This forecast for a period with other capacities or fares, and a multiple of each class's demand. */
    public Forecast on(NetworkModel other, IntToDoubleFunction times) {
        List<ClassForecast> repriced = new ArrayList<>(classes);
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            Repricing.apply(this, other, ladder, repriced);
        }
        List<ClassForecast> scaled = new ArrayList<>();
        for (int c = 0; c < classes.size(); c++) {
            double listed = model.bookingClass(c).fare();
            double fare = other.bookingClass(c).fare();
            double mean = listed > 0 ? of(c).traits().fare() * (fare / listed) : fare * chargeable[c];
            scaled.add(repriced.get(c)
                    .scaled(
                            times.applyAsDouble(c),
                            fare == listed ? of(c).traits().fare() : mean));
        }
        boolean noMore =
                IntStream.range(0, classes.size()).allMatch(c -> scaled.get(c).mean() <= of(c).mean());
        return new Forecast(other, edges, scaled, commonLumpiness, onePerStep && noMore, clock, pace, choices);
    }

    /** This forecast with a multiple of the demand in each step. */
    public Forecast times(IntToDoubleFunction ofStep) {
        double[] times = IntStream.range(0, steps()).mapToDouble(ofStep).toArray();
        List<ClassForecast> scaled = classes.stream()
                .map(own -> own.withRates(IntStream.range(0, times.length)
                        .mapToDouble(step -> times[step] * own.rate(step))
                        .toArray()))
                .toList();
        boolean noMore = Arrays.stream(times).allMatch(each -> each <= 1);
        return new Forecast(model, edges, scaled, commonLumpiness, onePerStep && noMore, clock, pace, choices);
    }

    /**
     * The same demand divided into other steps, whose edges are exact times left in falling order. Each new step gets
     * its share of the demand and cancellations of the old steps that it overlaps.
     */
    public Forecast onSteps(double[] others) {
        int count = others.length - 1;
        List<ClassForecast> cut = new ArrayList<>();
        for (ClassForecast own : classes) {
            double[] rates = new double[count];
            double[] hazards = new double[count];
            for (int piece = 0; piece < count; piece++) {
                for (int step = step(others[piece]); step < steps() && edges[step] > others[piece + 1]; step++) {
                    double share = shareOf(step, others[piece], others[piece + 1]);
                    rates[piece] += share * own.rate(step);
                    hazards[piece] = 1 - (1 - hazards[piece]) * Math.pow(1 - own.hazard(step), share);
                }
            }
            cut.add(new ClassForecast(rates, hazards, own.traits()));
        }
        return new Forecast(model, others, cut, commonLumpiness, false, clock, pace, choices);
    }

    /**
     * Converts this forecast, which is by exact time left, for requests that give their time left only with this
     * precision.
     */
    public Forecast withClock(Clock other) {
        double[] seen = edges.clone();
        for (int step = 1; other == Clock.DAYS && step < steps(); step++) {
            seen[step] = Math.max(0, edges[step] - 0.5);
        }
        return new Forecast(model, seen, classes, commonLumpiness, onePerStep, other, pace, choices);
    }

    /** This forecast with a new one for each class, on the same steps. */
    public Forecast withClasses(List<ClassForecast> others) {
        return new Forecast(model, edges, others, commonLumpiness, onePerStep, clock, pace, choices);
    }

    public Forecast withPace(Pace other) {
        return new Forecast(model, edges, classes, commonLumpiness, onePerStep, clock, other, choices);
    }

    /**
     * This forecast with the variance of the common factor raised to at least {@code variance}. The added variance is
     * forecast error, which pace cannot reveal, so the persistence of pace is lowered in proportion.
     */
    public Forecast withDoubt(double variance) {
        return variance <= commonLumpiness
                ? this
                : new Forecast(
                        model,
                        edges,
                        classes,
                        variance,
                        onePerStep,
                        clock,
                        new Pace(pace.persistence() * commonLumpiness / variance),
                        choices);
    }

    /**
     * Whether a class is a ladder fare that loses more by buy-down than it gains in every step, however empty the
     * period is.
     */
    public boolean neverPays(int c) {
        return model.ladders().undercuts(c) && Arrays.stream(modifiers[c]).allMatch(loss -> loss > model.fare(c));
    }

    /**
     * This forecast without the demand of the classes that {@linkplain #neverPays never pay}. When other departures are
     * close substitutes, those classes have most of the demand, and it only slows a solve.
     */
    public Forecast worthSelling() {
        return IntStream.range(0, classes.size()).noneMatch(this::neverPays)
                ? this
                : withClasses(IntStream.range(0, classes.size())
                        .mapToObj(c -> neverPays(c) ? of(c).withRates(new double[steps()]) : of(c))
                        .toList());
    }

    /** The same demand, ignoring what other departures would earn from customers who are turned away. */
    public Forecast withoutDiversion() {
        return withClasses(classes.stream().map(ClassForecast::withoutDiversion).toList());
    }

    /** This forecast with other choice models. The list has one for each ladder, or is empty. */
    public Forecast withChoices(List<Choice> others) {
        return new Forecast(model, edges, classes, commonLumpiness, onePerStep, clock, pace, others);
    }

    public Choice choice(int ladder) {
        return choices.isEmpty() ? Choice.NONE : choices.get(ladder);
    }

    /** By rank, the units in a step that would pay each of a ladder's fares. */
    public double[] willing(int ladder, int step) {
        int[] members = model.ladders().classes(ladder);
        double[] willing = new double[members.length];
        double dearer = 0;
        for (int rank = members.length - 1; rank >= 0; rank--) {
            dearer += of(members[rank]).rate(step);
            willing[rank] = dearer;
        }
        return willing;
    }

    /** The forecast of what can be sold when some classes have manual limits: demand past a limit does not count. */
    public Forecast within(Map<String, @Nullable Integer> limits) {
        List<ClassForecast> limited = new ArrayList<>(classes);
        limits.forEach((id, limit) -> {
            int c = model.classNumber(id);
            if (c >= 0 && limit != null) {
                limited.set(c, of(c).upTo(limit));
            }
        });
        return withClasses(limited);
    }

    public NetworkModel model() {
        return model;
    }

    /** The forecast of each class, indexed as in the model. */
    public List<ClassForecast> classes() {
        return classes;
    }

    public ClassForecast of(int c) {
        return classes.get(c);
    }

    public int steps() {
        return edges.length - 1;
    }

    /** The days left when a step starts; for {@link #steps()} itself, 0. */
    public double daysBefore(int step) {
        return edges[step];
    }

    /** The exact time left at the start of a step. An edge between whole days lies half a day short of it. */
    public double exactDaysBefore(int step) {
        return clock == Clock.DAYS && step > 0 && step < steps() ? edges[step] + 0.5 : edges[step];
    }

    /** The step that a time left lies in. */
    public int step(double daysBefore) {
        int step = 0;
        while (step + 1 < steps() && edges[step + 1] >= daysBefore) {
            step++;
        }
        return step;
    }

    /** What a class's fare exceeds its {@linkplain FareAdjustment adjusted fare} by; 0 outside the ladders. */
    public double modifier(int c, int step) {
        return modifiers[c].length == 0 ? 0 : modifiers[c][step];
    }

    public Pace pace() {
        return pace;
    }

    public double commonLumpiness() {
        return commonLumpiness;
    }

    public Clock clock() {
        return clock;
    }

    public boolean onePerStep() {
        return onePerStep;
    }

    /** The units asked for in the whole period, over all classes. */
    public double total() {
        return classes.stream().mapToDouble(ClassForecast::mean).sum();
    }

    /** The units of a class that are asked for while the time left falls from one figure to another. */
    public double between(int c, double fromDays, double toDays) {
        double units = 0;
        for (int step = 0; step < steps(); step++) {
            units += of(c).rate(step) * shareOf(step, fromDays, toDays);
        }
        return units;
    }

    /** The share of a step that lies between two times left. */
    public double shareOf(int step, double fromDays, double toDays) {
        double overlap = Math.min(edges[step], fromDays) - Math.max(edges[step + 1], toDays);
        return overlap > 0 ? overlap / (edges[step] - edges[step + 1]) : 0;
    }

    /** The expected penalty for denying one unit. For cargo it follows the chargeable weight, as the fare does. */
    public double penalty(int c) {
        return model.bookingClass(c).penalty() * chargeable[c];
    }

    /** The mean chargeable weight of a unit, which is above that of a unit of mean size; 1 for passengers. */
    public double chargeable(int c) {
        return chargeable[c];
    }
}
