package io.bookgate.optimizer.window;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lays out several consecutive periods as a single period of an ordinary network, which any policy can solve. Each pool
 * in each period is a resource, and each {@link Footprint} a class. The controls that are found for it are then cut
 * into those of the periods. Near its ends a window sees only a part of each booking, so it is made wider than the
 * periods that need controls.
 */
public final class Window {
    /** The extra periods at each end of a window, for a network with few pools. */
    private static final int WIDEST_MARGIN = 3;

    private final NetworkModel model;
    private final int periods;
    private final WindowDemand demand;
    /** The classes of the plain network. */
    private final List<Sold> sold = new ArrayList<>();

    /** Null if nobody is expected. */
    private final @Nullable Forecast forecast;

    private record Sold(Footprint footprint, Mixture mixture, ClassForecast demand) {}

    /**
     * Lays the periods out.
     *
     * @param starting by period, counted from the window's first, the forecast by product. It is also asked for earlier
     *     periods
     * @param bases by period, the capacities that it has been given
     * @param factors by period, the multiple of its usual demand that it expects
     * @param tilt by what share the higher-priced half of a product's bookings is cancelled faster than all, and the
     *     cheaper half slower
     */
    public Window(
            NetworkModel model,
            IntFunction<Forecast> starting,
            List<Basis> bases,
            List<DemandFactor> factors,
            double tilt) {
        this.model = model;
        periods = bases.size();
        demand = new WindowDemand(model, starting, factors);
        demand.mixtures()
                .forEach((footprint, mixture) -> mixture.forecasts(
                                footprint.length(),
                                model.unitCost(),
                                model.bookingClass(footprint.resource()).refund(),
                                tilt)
                        .forEach(own -> sold.add(new Sold(footprint, mixture, own))));
        forecast = sold.isEmpty() ? null : asOnePeriod(bases);
    }

    /**
     * The extra periods to add at each end of a window. The work grows with the square of the number of pools, so a
     * network with many pools gets none.
     */
    public static int margin(NetworkModel model) {
        return Math.min(
                WIDEST_MARGIN, 2 * WIDEST_MARGIN / model.upgrades().poolIds().size());
    }

    private Forecast asOnePeriod(List<Basis> bases) {
        Upgrades pools = model.upgrades();
        List<Resource> resources = new ArrayList<>();
        for (int period = 0; period < periods; period++) {
            NetworkModel own = model.with(bases.get(period).capacities());
            for (int pool = 0; pool < pools.poolIds().size(); pool++) {
                resources.add(Resource.of(
                        rowId(period, pool), pools.sum(pool, own::capacity), 0, pools.sum(pool, own::ceiling)));
            }
        }
        List<BookingClass> classes = new ArrayList<>();
        for (Sold each : sold) {
            double fare = each.demand.traits().fare();
            double paid = fare + each.footprint.length() * model.unitCost();
            classes.add(BookingClass.of(classId(classes.size()), fare, route(each.footprint))
                    .withPenalty(model.penaltyAt(each.footprint.resource(), paid))
                    .withRefund(each.demand.traits().refund()));
        }
        Network network = Network.builder(model.network().id())
                .horizonDays(Math.min(Bounds.HORIZON_DAYS, model.network().horizonDays() + periods - 1))
                .showUps(model.network().showUps())
                .resources(resources)
                .classes(classes)
                .build();
        return demand.forecast(
                NetworkModel.ofWindow(network, periods),
                sold.stream().map(Sold::demand).toList());
    }

    private String[] route(Footprint footprint) {
        return IntStream.rangeClosed(footprint.first(), footprint.last())
                .boxed()
                .flatMap(period -> Arrays.stream(model.upgrades().poolsOf(footprint.resource()))
                        .mapToObj(pool -> rowId(period, pool)))
                .toArray(String[]::new);
    }

    private static String rowId(int period, int pool) {
        return period + "/" + pool;
    }

    private static String classId(int c) {
        return Integer.toString(c);
    }

    /**
     * By period, the restrictions that a policy finds for the whole. With no demand, it is first come, first served.
     */
    public IntFunction<Restrictions> solve(Function<Forecast, Restrictions> policy) {
        if (forecast == null) {
            return period -> Restrictions.FCFS;
        }
        Restrictions solved = policy.apply(forecast);
        BidPrices prices = solved.bidPrices();
        return period -> new Restrictions(
                limits(solved.limits(), period),
                prices == null ? null : prices(prices, period),
                byPool(solved.virtualCapacities(), period, space -> space),
                solved.overbooking());
    }

    /** Runs that were cut to one footprint share its limit in proportion to their demand. */
    private Map<String, @Nullable Integer> limits(Map<String, @Nullable Integer> solved, int period) {
        Map<Mixture, Double> byFootprint = new LinkedHashMap<>();
        for (int c : startingWith(period)) {
            Integer limit = solved.get(classId(c));
            byFootprint.merge(sold.get(c).mixture, limit == null ? Double.POSITIVE_INFINITY : limit, Double::sum);
        }
        byFootprint.values().removeIf(limit -> limit.isInfinite());
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>();
        byFootprint.forEach((mixture, limit) -> {
            double all = mixture.starting().values().stream()
                    .mapToDouble(units -> units)
                    .sum();
            double before = 0;
            for (Map.Entry<Integer, Double> product : mixture.starting().entrySet()) {
                double after = before + limit * product.getValue() / all;
                limits.put(demand.products().bookingClass(product.getKey()).id(), (int)
                        (Math.round(after) - Math.round(before)));
                before = after;
            }
        });
        return limits;
    }

    /**
     * One period's part of the window's bid prices: the steps before that period ends, counted in its own time left.
     */
    private BidPrices prices(BidPrices whole, int period) {
        int later = periods - 1 - period;
        List<Double> starts = whole.daysBefore().stream()
                .map(days -> days - later)
                .filter(days -> days > 0)
                .toList();
        List<Double> factor = once(IntStream.range(0, starts.size())
                .mapToObj(step -> factor(whole, period, step))
                .toList());
        Map<String, List<Double>> factors = new LinkedHashMap<>();
        if (!factor.equals(List.of(1.0))) {
            model.network().classes().forEach(sold -> factors.put(sold.id(), factor));
        }
        return new BidPrices(
                starts,
                byPool(
                        whole.resources(),
                        period,
                        steps -> once(steps.subList(0, Math.min(starts.size(), steps.size())))),
                Map.of(),
                factors,
                Map.of());
    }

    /** One factor serves all classes, so that a quote is the sum of its cells' prices, and no upgrade is cheaper. */
    private double factor(BidPrices whole, int period, int step) {
        double sum = 0;
        double weights = 0;
        for (int c : startingWith(period)) {
            List<Double> own = whole.factors().getOrDefault(classId(c), List.of(1.0));
            double weight = sold.get(c).demand.mean() * sold.get(c).footprint.length();
            sum += weight * own.get(Math.min(step, own.size() - 1));
            weights += weight;
        }
        return weights > 0 ? Math.rint(1e4 * sum / weights) / 1e4 : 1;
    }

    private int[] startingWith(int period) {
        return IntStream.range(0, sold.size())
                .filter(c -> sold.get(c).footprint.first() == period)
                .toArray();
    }

    private <V> Map<String, V> byPool(Map<String, V> byRow, int period, UnaryOperator<V> cut) {
        Map<String, V> byPool = new LinkedHashMap<>();
        List<String> ids = model.upgrades().poolIds();
        for (int pool = 0; pool < ids.size(); pool++) {
            V own = byRow.get(rowId(period, pool));
            if (own != null) {
                byPool.put(ids.get(pool), cut.apply(own));
            }
        }
        return byPool;
    }

    private static <T> List<T> once(List<T> overTime) {
        return overTime.stream().distinct().count() == 1 ? List.of(overTime.get(0)) : List.copyOf(overTime);
    }
}
