package io.bookgate.optimizer.learning;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.pricing.RateCurve;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.PricedDemand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Learns what is needed to set rates, for a network whose bookings cover several periods. It first fits how demand
 * responds to the rate. It then restates each past day as if the usual rates had been asked and there had been room for
 * everyone, and learns demand from those days.
 */
public final class RateLearner {
    /** Fewer units a day than this are not worth publishing. */
    private static final double FEW = 0.002;

    private final NetworkModel sold;
    private final NetworkModel products;
    private final RateHistory history;
    private final RateRegression fit;
    private final double[] shares;
    private final Learner restated;

    /** Takes {@code asSold}, the learner of the same history before it is restated. */
    public RateLearner(
            NetworkModel sold,
            Learner asSold,
            List<Aggregate> past,
            Function<String, DemandFactor> demandFactors,
            PostedRates posted) {
        this.sold = sold;
        products = asSold.model();
        Supplier<List<Observation>> periods = () -> Learner.observe(products, past, demandFactors).stream()
                .filter(period -> period.when != null)
                .sorted(Comparator.comparingLong(Observation::day))
                .toList();
        history = new RateHistory(sold, products, periods.get(), periods, posted);
        fit = new RateRegression(history);
        shares = fit.shares();
        Map<String, RateHistory.Day> days = new HashMap<>();
        history.days.forEach(day -> days.put(day.period.id, day));
        restated = new Learner(
                sold,
                past,
                demandFactors,
                (unused, all) -> all.stream()
                        .filter(period -> days.containsKey(period.id))
                        .forEach(period -> restate(period, requireNonNull(days.get(period.id)))));
    }

    /**
     * Restates a period as if it had had the usual rates and room for everyone. Demand that came while there was room
     * is scaled to the usual rate. For the times without room the fitted demand is used, unless the class sold more
     * than that in those times.
     */
    private void restate(Observation period, RateHistory.Day day) {
        RateCurve curve = fit.curve(period.slot.week());
        double demand = fit.demand(day);
        double[] fitted = new double[period.count.length];
        double[] soldAnyway = new double[fitted.length];
        double[] excess = new double[sold.classes()];
        for (int c = 0; c < fitted.length; c++) {
            Observation.Entry entry = period.entry(c);
            double seen = 0;
            double rates = 0;
            double open = 0;
            double willing = 0;
            for (int span = 0; span < shares.length; span++) {
                double units = entry.askedCurve.length > 0 ? entry.askedCurve[span] : 0;
                rates += units * day.rate(span, c);
                if (day.isOpen(span, c)) {
                    seen += units;
                    open += shares[span];
                    willing += shares[span] * curve.demand(day.rate(span, c));
                } else {
                    soldAnyway[c] += units / Math.max(1, curve.demand(day.rate(span, c)));
                }
            }
            if (rates > 0) {
                entry.divideFares(rates / Sums.of(entry.askedCurve));
            }
            fitted[c] = period.exposure[c] == 0 ? 0 : Math.max(0, 1 - open) * demand * history.mix[c];
            excess[PastLoads.classOf(products, c)] += soldAnyway[c] - fitted[c];
            period.count[c] = open > 0 ? seen * open / willing : 0;
            period.atLeast[c] = false;
            entry.censored = false;
        }
        Arrays.setAll(
                period.count,
                c -> period.count[c] + (excess[PastLoads.classOf(products, c)] > 0 ? soldAnyway[c] : fitted[c]));
    }

    /** The priced demand of an outlook's periods. The outlook comes from the learner of the history as it was sold. */
    public PricedDemand at(Learner.Outlook outlook) {
        Forecast forecast = restated.forecast(outlook);

        Map<String, List<PricedDemand.Runs>> runs = new LinkedHashMap<>();
        for (int c = 0; c < products.classes(); c++) {
            ClassForecast own = forecast.of(c);
            if (own.mean() >= FEW) {
                runs.computeIfAbsent(
                                sold.bookingClass(PastLoads.classOf(products, c))
                                        .id(),
                                unused -> new ArrayList<>())
                        .add(new PricedDemand.Runs(
                                (int) Math.round(products.periods(c)),
                                PublishedForecast.rounded(own.mean()),
                                PublishedForecast.rounded(own.traits().fare())));
            }
        }
        return new PricedDemand(
                fit.response(),
                PublishedForecast.rounded(fit.curve(outlook.slot().week()).elasticity()),
                PublishedForecast.rounded(restated.faresFallen(outlook)),
                Arrays.stream(shares).mapToObj(PublishedForecast::rounded).toList(),
                runs);
    }
}
