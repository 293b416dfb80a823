package io.bookgate.optimizer.learning;

import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Products;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.PeriodDate;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns from a network's history, and forecasts the periods to come. Every policy uses the same learner. Each of the
 * network's seasons has its own demand model, and so have the periods outside all seasons. A season with no history yet
 * borrows from the others.
 */
public final class Learner {

    /** The most periods that a mistyped year is taken to have put at the end. */
    private static final int STRAYS = 2;

    private final NetworkModel model;
    private final Map<Integer, DemandModel> bySeason = new HashMap<>();
    private final @Nullable DemandModel general;
    private final @Nullable LocalDate latest;
    private final List<Outlier> outliers;
    private final Willingness willingness;
    private final TimesOfDay times;
    private final Map<CalendarSlot, double[]> means = new ConcurrentHashMap<>();

    /** A slot that needs its own forecast, and the first day after the latest period that it may cover. */
    public record Outlook(CalendarSlot slot, LocalDate day) {}

    /** Learns from one aggregate per period: in date order if all have dates, and otherwise in the order given. */
    public Learner(NetworkModel model, List<Aggregate> history) {
        this(model, history, period -> DemandFactor.NONE);
    }

    /** Learns from a history in which some periods expected a multiple of the usual demand. */
    public Learner(NetworkModel sold, List<Aggregate> history, Function<String, DemandFactor> demandFactors) {
        this(sold, history, demandFactors, (products, periods) -> FullDays.mark(sold, products, periods));
    }

    /** Learns from a history whose figures {@code restate} first adjusts. It is given the network as it is forecast. */
    Learner(
            NetworkModel sold,
            List<Aggregate> history,
            Function<String, DemandFactor> demandFactors,
            BiConsumer<NetworkModel, List<Observation>> restate) {
        model = sold.products().any() ? sold.byProduct(lengths(sold.products(), history)) : sold;
        List<Observation> periods = observe(model, history, demandFactors);
        restate.accept(model, periods);
        Pooling pooling = new Pooling(model);
        outliers = screen(model, periods);
        willingness = new Willingness(model, periods);
        willingness.unconstrain(periods);
        times = new TimesOfDay(periods);
        Map<Integer, List<Observation>> seasons = seasons(periods);
        seasons.values().forEach(own -> Unconstraining.apply(model, pooling, times, own));
        times.takeOut(periods, pooling);
        seasons.forEach(
                (season, own) -> bySeason.put(season, new DemandModel(model, pooling, willingness, times, own)));
        if (bySeason.containsKey(CalendarSlot.ANY) || periods.isEmpty()) {
            general = bySeason.get(CalendarSlot.ANY);
        } else {
            List<Observation> again = observe(model, history, demandFactors);
            restate.accept(model, again);
            screen(model, again);
            willingness.unconstrain(again);
            Unconstraining.apply(model, pooling, times, again);
            again.forEach(
                    period -> Arrays.setAll(period.exposure, c -> period.exposure[c] * times.factor(period.slot, c)));
            general = new DemandModel(model, pooling, willingness, times, again);
        }
        PeriodDate last = periods.isEmpty() ? null : periods.get(periods.size() - 1).when;
        latest = last == null ? null : last.date();
    }

    /**
     * By product, its mean length. A product that nobody has asked for is left out, since guessed demand for a long
     * booking would have a large effect.
     */
    private static SortedMap<Integer, Double> lengths(Products products, List<Aggregate> history) {
        double[] units = new double[products.count()];
        double[] periods = new double[units.length];
        for (Aggregate aggregate : history) {
            aggregate.demand().forEach((id, asked) -> {
                int product = asked > 0 ? products.number(id) : -1;
                if (product >= 0) {
                    ClassDetail.Runs runs = aggregate
                            .detail()
                            .getOrDefault(id, ClassDetail.NONE)
                            .runs();
                    units[product] += asked;
                    periods[product] += runs == null ? asked * products.shortest(product) : runs.periods();
                }
            });
        }
        SortedMap<Integer, Double> lengths = new TreeMap<>(Map.of(0, 1.0));
        IntStream.range(0, units.length)
                .filter(product -> units[product] > 0)
                .forEach(product -> lengths.put(product, products.within(product, periods[product] / units[product])));
        return lengths;
    }

    /** The network as it is forecast. Where it has products, they are the classes. */
    public NetworkModel model() {
        return model;
    }

    /** By what share the higher-priced half of a class's bookings is cancelled faster than all of them. */
    public double cancellationTilt() {
        return general == null ? 0 : general.tilt;
    }

    /** What was left out of the history. */
    public List<Outlier> outliers() {
        return outliers;
    }

    /**
     * By ladder, rank and span, the units a day that are taken to have been willing to pay each fare in a past period.
     */
    public List<double[][]> fitted(Aggregate past) {
        Observation period = new Observation(model, past, DemandFactor.NONE, Map.of());
        return IntStream.range(0, model.ladders().count())
                .mapToObj(ladder -> willingness.market(ladder).fitted(willingness.place(ladder), period))
                .toList();
    }

    private static List<Outlier> screen(NetworkModel model, List<Observation> periods) {
        List<Outlier> outliers = new ArrayList<>();
        seasons(periods).values().forEach(own -> outliers.addAll(Screening.apply(model, own)));
        return outliers;
    }

    private static Map<Integer, List<Observation>> seasons(List<Observation> periods) {
        return periods.stream().collect(Collectors.groupingBy(period -> period.slot.season()));
    }

    static List<Observation> observe(
            NetworkModel model, List<Aggregate> history, Function<String, DemandFactor> demandFactors) {
        List<Observation> periods = new ArrayList<>();
        List<Aggregate> kept = HistorySample.of(history);
        Map<String, Map<String, List<OfferLog.Spell>>> retimed = TimesOfArrival.spells(model, kept);
        for (Aggregate aggregate : kept) {
            Observation period = new Observation(
                    model,
                    aggregate,
                    demandFactors.apply(aggregate.period()),
                    retimed.getOrDefault(aggregate.period(), Map.of()));
            if (Sums.of(period.exposure) > 0 || !period.entries.isEmpty()) {
                periods.add(period);
            }
        }
        if (periods.stream().allMatch(period -> period.when != null)) {
            periods.sort(Comparator.comparingLong(Observation::day));
            dropStrays(periods);
        }
        TurnedAway.apply(model, periods);
        HandSetFares.setApart(model, periods);
        return periods;
    }

    /** A period or two dated years after all the others are mistakes, and must not be taken for the present. */
    private static void dropStrays(List<Observation> periods) {
        for (int j = Math.max(STRAYS + 1, periods.size() - STRAYS); j < periods.size(); j++) {
            if (periods.get(j).day() - periods.get(j - 1).day() > 2 * 366) {
                periods.subList(j, periods.size()).clear();
            }
        }
    }

    /** The date of the latest period learned from, if periods have dates. */
    public @Nullable LocalDate latest() {
        return latest;
    }

    /** The seasons, weeks and weekdays within the horizon whose demand differs from the network's. */
    public List<Outlook> outlooks() {
        LocalDate today = latest;
        if (today == null) {
            return List.of();
        }
        Map<CalendarSlot, Outlook> outlooks = new LinkedHashMap<>();
        int days = daysAhead();
        for (int season = CalendarSlot.ANY; season < model.network().seasons().size(); season++) {
            DemandModel demand = bySeason.get(season);
            if (demand != null && season != CalendarSlot.ANY) {
                CalendarSlot whole = CalendarSlot.whole(season);
                outlooks.put(whole, new Outlook(whole, today.plusDays(1)));
            }
            for (int ahead = 1; demand != null && ahead <= days; ahead++) {
                LocalDate day = today.plusDays(ahead);
                CalendarSlot slot = CalendarSlot.of(season, day);
                if (demand.runsOn(slot.weekday()) && mayFallIn(season, day)) {
                    CalendarSlot own = demand.distinguishes(slot, day.toEpochDay());
                    outlooks.putIfAbsent(own, new Outlook(own, day));
                }
            }
        }
        outlooks.remove(CalendarSlot.ALL);
        return List.copyOf(outlooks.values());
    }

    /** For how many days after the latest period each week of the year needs its own forecast. */
    public int daysAhead() {
        return Math.min(364, model.network().horizonDays() + 14);
    }

    /** The times of day that have recurred, if demand differs between them. */
    public List<LocalTime> times() {
        return times.known();
    }

    /** The times at which a weekday has lately had periods. */
    public List<LocalTime> timesOn(DayOfWeek weekday) {
        return times.latelyOn(weekday);
    }

    /** A class's demand at a time of a slot's day, over that in the slot itself. */
    public double relativeDemand(CalendarSlot slot, LocalTime time, int c) {
        return times.factor(slot.at(time.toSecondOfDay() / 60), c) / times.factor(slot, c);
    }

    /** Whether its forecasts rest on nothing, since a ladder has neither a history nor a stated demand. */
    public boolean isGuessing() {
        return general == null && StatedBelief.lacksAny(model);
    }

    /** The part of a period's place in the calendar that its forecast depends on. */
    public Outlook outlook(@Nullable PeriodDate when) {
        if (when == null || general == null) {
            return new Outlook(CalendarSlot.ALL, LocalDate.EPOCH);
        }
        CalendarSlot slot = CalendarSlot.of(model.network(), when);
        return new Outlook(
                bySeason.getOrDefault(slot.season(), general)
                        .distinguishes(slot, when.date().toEpochDay()),
                when.date());
    }

    /** By class, nearly the means of an outlook's forecast. Thousands of outlooks take only a few forecasts. */
    public double[] roughMeans(Outlook outlook) {
        CalendarSlot slot = outlook.slot();
        double[] whole = means(CalendarSlot.whole(slot.season()), outlook.day());
        double[] ofWeek =
                means(new CalendarSlot(slot.season(), slot.week(), CalendarSlot.ANY, CalendarSlot.ANY), outlook.day());
        double[] rough = means(slot.inAnyWeek(), outlook.day()).clone();
        Arrays.setAll(rough, c -> whole[c] > 0 ? rough[c] * ofWeek[c] / whole[c] : rough[c]);
        return rough;
    }

    private double[] means(CalendarSlot slot, LocalDate day) {
        return means.computeIfAbsent(slot, unused -> {
            Forecast forecast = forecast(new Outlook(slot, day));
            return IntStream.range(0, model.classes())
                    .mapToDouble(c -> forecast.of(c).mean())
                    .toArray();
        });
    }

    private boolean mayFallIn(int season, LocalDate day) {
        if (season == CalendarSlot.ANY) {
            return true;
        }
        var declared = model.network().seasons().get(season);
        return declared.matches(day, declared.time());
    }

    /** The forecast for a period about which nothing special is known. With no history, the network file's. */
    public Forecast forecast() {
        return general == null ? StatedBelief.start(model) : general.forecast(CalendarSlot.ALL, 0);
    }

    public Forecast forecast(Outlook outlook) {
        DemandModel demand =
                general == null ? null : bySeason.getOrDefault(outlook.slot().season(), general);
        return demand == null
                ? forecast()
                : demand.forecast(outlook.slot(), outlook.day().toEpochDay());
    }

    /** See {@link FareCalendar#fallen}. */
    double faresFallen(Outlook outlook) {
        return general == null
                ? 0
                : bySeason.getOrDefault(outlook.slot().season(), general)
                        .faresFallen(outlook.slot(), outlook.day().toEpochDay());
    }

    /** The forecast for one period, by its id. */
    public Forecast forecast(String period) {
        return forecast(outlook(PeriodDate.of(period, model.network().timeZone())));
    }
}
