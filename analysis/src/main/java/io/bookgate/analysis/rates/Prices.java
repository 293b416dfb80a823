package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.inventory.stays.StayQuote;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.pricing.RateCurve;
import io.bookgate.optimizer.pricing.RateProgramme;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PricedDemand;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rates and restrictions to recommend for some nights. */
public final class Prices {
    /** The nights on each side that share enough stays with a night to move its rate. */
    private static final int MARGIN = 14;

    /** A posted rate is kept while the best one is within this share of it. */
    private static final double NOT_WORTH_A_CHANGE = 0.02;

    /** A night gets restrictions only if more than this share of further guests would displace others. */
    private static final double TIGHT = 0.7;

    private static final int LONGEST_MINIMUM = 4;
    private static final PricedDemand UNKNOWN = new PricedDemand(
            new PricedDemand.Response(RateCurve.ASSUMED.elasticity(), 0, 0, 0),
            RateCurve.ASSUMED.elasticity(),
            0,
            List.of(),
            Map.of());

    private final Rulebook rules;
    private final NetworkModel model;
    private final Stays stays;
    private final LocalDate first;
    private final PostedRates posted;
    private final LocalDate today;
    private final List<PeriodOutlook> nights;
    private final ComingDemand demand;
    private final PricedDemand.Response response;
    private final RateBounds[][] bounds;
    private final RateProgramme.Cell[][] cells;
    private final RateProgramme best;

    /** The rates by night and type, first rounded, and then also adjusted to keep the room types in order. */
    private final double[][] rounded;

    private final double[][] rates;

    /**
     * What to ask for one room type on one night.
     *
     * @param demandAtRate the multiple of the forecast demand to come that the rate brings
     */
    public record Price(
            double rate,
            double usualRate,
            int minNights,
            boolean closedToArrival,
            boolean stopSale,
            double demandAtRate,
            String reason,
            String briefReason) {}

    private Prices(Rulebook rules, NightBooks books, DateRange range, PostedRates posted, Instant now) {
        this.rules = rules;
        this.posted = posted;
        model = rules.model();
        stays = requireNonNull(rules.network().stays());
        today = books.snapshot().today(now);
        first = Collections.min(List.of(
                range.from(), Collections.max(List.of(today, needed(range).from()))));
        nights = new DateRange(first, needed(range).to())
                .days()
                .map(night ->
                        new PeriodOutlook(rules, requireNonNull(books.nights().get(night.toString())), now))
                .toList();
        demand = new ComingDemand(rules, first, nights, posted);
        response = IntStream.range(0, nights.size())
                .mapToObj(night -> published(night).response())
                .max(Comparator.comparingInt(PricedDemand.Response::days))
                .orElseThrow();
        bounds = new RateBounds[nights.size()][model.classes()];
        cells = new RateProgramme.Cell[nights.size()][model.classes()];
        IntStream.range(0, nights.size()).forEach(this::describe);
        best = new RateProgramme(cells, demand.runs(), pools(), stays.costPerNight());
        TypeOrder order = new TypeOrder(model);
        rounded = new double[nights.size()][];
        Arrays.setAll(
                rounded,
                night -> IntStream.range(0, model.classes())
                        .mapToDouble(type -> rounded(night, type))
                        .toArray());
        rates = new double[nights.size()][];
        Arrays.setAll(rates, night -> order.ordered(rounded[night], bounds[night]));
    }

    /** The range of nights whose books are needed to price the given nights. */
    public static DateRange needed(DateRange nights) {
        return new DateRange(nights.from().minusDays(MARGIN), nights.to().plusDays(MARGIN));
    }

    public static Prices of(Rulebook rules, NightBooks books, DateRange nights, PostedRates posted, Instant now) {
        return new Prices(rules, books, nights, posted, now);
    }

    private PricedDemand published(int night) {
        return requireNonNullElse(ComingDemand.published(rules, first.plusDays(night)), UNKNOWN);
    }

    private void describe(int night) {
        PeriodOutlook outlook = nights.get(night);
        PricedDemand published = published(night);
        RateCurve curve = new RateCurve(published.elasticity());
        double level = demand.level(night);
        double[] arriving = outlook.arriving();
        for (int type = 0; type < model.classes(); type++) {
            double usual = demand.usualRate(night, type);
            RateBounds own = RateBounds.of(
                    stays.roomTypes().get(type),
                    settings(night, type),
                    usual,
                    ComingDemand.event(outlook),
                    published,
                    lastPosted(night, type));
            ClassForecast toCome = outlook.demand().toCome().of(type);
            double arrives = toCome.mean() > 0
                    ? toCome.netMean() / toCome.mean() * toCome.traits().showUp()
                    : 1;
            double held = outlook.load(type);
            bounds[night][type] = own;
            cells[night][type] = new RateProgramme.Cell(
                    usual,
                    own.lowest(),
                    own.highest(),
                    curve,
                    outlook.terms().stops(type) ? 0 : level * arrives,
                    outlook.model().capacity(type) - arriving[type],
                    held > 0 ? Math.max(0, arriving[type] * (1 - arriving[type] / held)) : 0);
        }
    }

    private List<int[]> pools() {
        Upgrades upgrades = model.upgrades();
        return IntStream.range(0, upgrades.poolIds().size())
                .mapToObj(upgrades::members)
                .toList();
    }

    private Overrides.Night settings(int night, int type) {
        return rules.settingsFor(
                first.plusDays(night).toString(), model.bookingClass(type).id());
    }

    /** The rate posted yesterday. Today's posted rates are ignored, so that a second run gives the same result. */
    private @Nullable Double lastPosted(int night, int type) {
        return posted.on(
                today.minusDays(1),
                first.plusDays(night),
                model.bookingClass(type).id());
    }

    private double rounded(int night, int type) {
        RateBounds own = bounds[night][type];
        // On a full night that expects no more guests, the optimizer would cut the rate of rooms that are all taken.
        double least = isFull(night, type) ? Math.min(demand.usualRate(night, type), own.highest()) : 0;
        double rate = Math.max(least, best.rate(night, type));
        Double last = lastPosted(night, type);
        return last != null && Math.abs(rate / last - 1) < NOT_WORTH_A_CHANGE && rate > own.least() && rate < own.most()
                ? RateBounds.clamp(last, own.least(), own.most())
                : own.rounded(rate);
    }

    PeriodOutlook outlook(LocalDate date) {
        return nights.get((int) ChronoUnit.DAYS.between(first, date));
    }

    boolean hasForecast() {
        return nights.stream().anyMatch(PeriodOutlook::hasForecast);
    }

    public Price of(LocalDate date, int type) {
        int night = (int) ChronoUnit.DAYS.between(first, date);
        PeriodOutlook outlook = nights.get(night);
        Overrides.Night set = settings(night, type);
        boolean stopped = outlook.terms().stops(type) || rules.isStopped(date.toString());
        boolean soldOut = !stopped && isSoldOut(night, type);
        int shortest = stopped || soldOut ? 1 : shortestThatPays(night, type);
        Overrides all = rules.settingsFor(date.toString());
        double rate = rates[night][type];
        RateReason reason = new RateReason(
                rate,
                demand.usualRate(night, type),
                rate - rounded[night][type],
                bounds[night][type],
                lastPosted(night, type),
                best.displaced(night, type),
                soldOut,
                ComingDemand.event(outlook),
                all == null ? null : all.name(),
                published(night).response());
        return new Price(
                rate,
                demand.usualRate(night, type),
                Math.max(set.shortestStay(), shortest > LONGEST_MINIMUM ? 1 : shortest),
                set.barsArrivals() || shortest > LONGEST_MINIMUM,
                stopped || soldOut,
                demandAtRate(night, type),
                (stopped ? "Sales are stopped; " : soldOut ? "Sold out; " : "").transform(reason::after),
                reason.brief());
    }

    /**
     * Whether a type is sold out. If its rooms are all taken but it is below its ceiling, it stays on sale only while
     * its rate covers the risk of overbooking.
     */
    private boolean isSoldOut(int night, int type) {
        PeriodOutlook outlook = nights.get(night);
        Double floor = StayQuote.floor(outlook.availability(), type);
        return floor == null || (floor > rates[night][type] && isFull(night, type));
    }

    private boolean isFull(int night, int type) {
        PeriodOutlook outlook = nights.get(night);
        return model.upgrades().spare(type, outlook::load, outlook.model()::capacity) < 1;
    }

    /**
     * The shortest stay from an arrival whose rates cover its nights' floors. If no stay does, it returns 1: the floors
     * were then computed for lower rates than these, and are no guide.
     */
    private int shortestThatPays(int arrival, int type) {
        double margin = 0;
        for (int length = 1; best.displaced(arrival, type) > TIGHT && length <= MARGIN; length++) {
            int night = arrival + length - 1;
            Double floor =
                    night < nights.size() ? StayQuote.floor(nights.get(night).availability(), type) : null;
            if (floor == null) {
                break;
            }
            margin += rates[night][type] - floor;
            if (margin >= 0) {
                return length;
            }
        }
        return 1;
    }

    /**
     * The multiple of the forecast demand that the recommended rate brings. The forecast is of sales at recent rates,
     * so on a night that sells out, more guests are willing to book than it shows.
     */
    private double demandAtRate(int night, int type) {
        RateProgramme.Cell cell = cells[night][type];
        ClassForecast forecast = nights.get(night).demand().toCome().of(type);
        double forecastRate = forecast.mean() > 0 ? forecast.traits().fare() / demand.usualStayRate(night, type) : 1;
        double ratio = cell.curve().demand(rates[night][type] / cell.usual())
                / cell.curve().demand(forecastRate);
        double sales = forecast.netMean() * forecast.traits().showUp();
        return ratio < 1 && sales > 0 ? RateBounds.clamp(best.load(night, type) / sales, ratio, 1) : ratio;
    }

    /** How well the price response is known, in a sentence or two. */
    public String describeResponse() {
        return RateReason.describe(response);
    }
}
