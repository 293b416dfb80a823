package io.bookgate.optimizer.forecast;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.DemandForecast;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a forecast into the form in which it travels with the controls, and back. */
public final class PublishedForecast {
    /**
     * The most classes times steps that are published. A gate holds a forecast for each set of controls, so a large
     * network's forecast is merged into fewer steps.
     */
    private static final int MOST_CELLS = 12_000;

    private static final int LEAST_STEPS = 4;
    private static final MathContext DIGITS = new MathContext(4);

    private PublishedForecast() {}

    /** The record of a forecast that no {@link DemandFactor} multiplies. */
    public static DemandForecast write(Forecast forecast) {
        return write(forecast, null);
    }

    /**
     * The record of a forecast for a period whose customers may move to other departures. {@code together} is the
     * forecast for when all of those move their fares together, or null if customers do not move.
     */
    public static DemandForecast write(Forecast forecast, @Nullable Forecast together) {
        NetworkModel model = forecast.model();
        int[] wanted = IntStream.range(0, model.classes())
                .filter(c -> forecast.of(c).mean() > 0
                        || (together != null && together.of(c).mean() > 0))
                .toArray();
        int most = Math.max(LEAST_STEPS, Math.min(Spans.COUNT, MOST_CELLS / Math.max(1, wanted.length)));
        int steps = Math.min(most, forecast.steps());
        int[] firsts = IntStream.rangeClosed(0, steps)
                .map(step -> step * forecast.steps() / steps)
                .toArray();
        List<Double> daysBefore = IntStream.range(0, steps)
                .mapToObj(step -> rounded(forecast.exactDaysBefore(firsts[step])))
                .toList();
        Map<String, DemandForecast.OfClass> classes = new LinkedHashMap<>();
        for (int c : wanted) {
            List<Double> withRivals =
                    together != null && model.ladders().includes(c) ? demand(together.of(c), firsts) : List.of();
            classes.put(model.bookingClass(c).id(), write(forecast.of(c), firsts, model.fare(c), withRivals));
        }
        Map<String, DemandForecast.OfLadder> ladders = new LinkedHashMap<>();
        for (int ladder = 0; together != null && ladder < model.ladders().count(); ladder++) {
            Choice choice = together.choice(ladder);
            ladders.put(
                    model.ladders().id(ladder),
                    new DemandForecast.OfLadder(rounded(choice.closeness()), choice.usualRank()));
        }
        return new DemandForecast(
                daysBefore,
                rounded(forecast.commonLumpiness()),
                rounded(forecast.pace().persistence()),
                classes,
                ladders,
                null);
    }

    private static List<Double> demand(ClassForecast own, int[] firsts) {
        List<Double> demand = new ArrayList<>();
        for (int merged = 0; merged + 1 < firsts.length; merged++) {
            double units = 0;
            for (int step = firsts[merged]; step < firsts[merged + 1]; step++) {
                units += own.rate(step);
            }
            demand.add(rounded(units));
        }
        return demand;
    }

    private static DemandForecast.OfClass write(ClassForecast own, int[] firsts, double listed, List<Double> together) {
        List<Double> cancels = new ArrayList<>();
        for (int merged = 0; merged + 1 < firsts.length; merged++) {
            double kept = 1;
            for (int step = firsts[merged]; step < firsts[merged + 1]; step++) {
                kept *= 1 - own.hazard(step);
            }
            cancels.add(rounded(1 - kept));
        }
        ClassForecast.Traits traits = own.traits();
        return new DemandForecast.OfClass(
                demand(own, firsts),
                cancels.stream().anyMatch(chance -> chance > 0) ? cancels : List.of(),
                rounded(traits.lumpiness()),
                Math.max(1, Math.min(Bounds.QUANTITY, rounded(traits.party()))),
                rounded(traits.fare() / (listed > 0 ? listed : 1)),
                Math.max(0, Math.min(1, rounded(traits.showUp()))),
                traits.fareCv() > 0 ? rounded(traits.fareCv()) : null,
                together);
    }

    /** Rounds to the four significant digits that are published. */
    public static double rounded(double value) {
        return Math.abs(value) > 1e-9 ? new BigDecimal(Math.min(value, Bounds.AMOUNT), DIGITS).doubleValue() : 0;
    }

    /** The forecast for a period with the capacities and fares of a model. Its times left are exact. */
    public static Forecast read(DemandForecast published, NetworkModel model) {
        return read(published, model, DemandForecast.OfClass::demand);
    }

    /** Reads the forecast as it was before it was adjusted for competing departures. */
    public static Forecast readTogether(DemandForecast published, NetworkModel model) {
        List<Choice> choices = new ArrayList<>();
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            DemandForecast.OfLadder own =
                    published.ladders().get(model.ladders().id(ladder));
            choices.add(
                    own == null || own.usualRank() >= model.fares(ladder).length
                            ? Choice.NONE
                            : new Choice(own.closeness(), own.usualRank()));
        }
        return read(published, model, own -> own.together().isEmpty() ? own.demand() : own.together())
                .withChoices(choices);
    }

    private static Forecast read(
            DemandForecast published, NetworkModel model, Function<DemandForecast.OfClass, List<Double>> demand) {
        int steps = published.daysBefore().size();
        double[] edges = padded(published.daysBefore(), steps + 1);
        Arrays.setAll(edges, step -> Math.min(edges[step], model.network().horizonDays()));
        List<ClassForecast> classes = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            BookingClass sold = model.bookingClass(c);
            DemandForecast.OfClass own = published.classes().get(sold.id());
            if (own == null) {
                own = new DemandForecast.OfClass(
                        List.of(), List.of(), 0, 1, model.fare(c) > 0 ? 1 : 0, sold.showUp(), null, List.of());
            }
            double fare = own.fare() * (model.fare(c) > 0 ? model.fare(c) : 1);
            classes.add(new ClassForecast(
                    padded(demand.apply(own), steps),
                    padded(own.cancels(), steps),
                    new ClassForecast.Traits(
                            own.lumpiness(),
                            own.party(),
                            fare,
                            requireNonNullElse(own.fareCv(), 0.0),
                            own.showUp(),
                            sold.refund())));
        }
        return new Forecast(model, edges, classes, published.lumpiness(), false)
                .withPace(new Pace(published.persistence()));
    }

    private static double[] padded(List<Double> values, int length) {
        double[] padded = new double[length];
        Arrays.setAll(padded, i -> i < values.size() ? values.get(i) : 0);
        return padded;
    }
}
