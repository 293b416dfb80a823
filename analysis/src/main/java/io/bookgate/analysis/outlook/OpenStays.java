package io.bookgate.analysis.outlook;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.network.Products;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.projection.NegativeBinomial;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PricedDemand;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the share of a night's remaining demand that restrictions allow to book. A stay can be barred by a minimum stay
 * or a closure to arrival on its first night, by a stop on any of its nights, or by the limit on stays of its length.
 * The mix of stays is the one that rates are recommended from.
 */
public final class OpenStays {
    /** How many nights on each side of the night are looked at. */
    public static final int REACH = 14;

    private final Rulebook rules;
    private final LocalDate night;
    private final PeriodView books;
    private final double daysLeft;

    /** By night from the earliest within reach, and by room type. */
    private final Overrides.Night[][] settings = new Overrides.Night[2 * REACH + 1][];

    /** Stays of one type and length that begin {@code before} nights earlier, and the share still to be booked. */
    private record Arrivals(int before, PricedDemand.Runs runs, double toCome) {}

    OpenStays(Rulebook rules, LocalDate night, PeriodView books, double daysLeft) {
        this.rules = rules;
        this.night = night;
        this.books = books;
        this.daysLeft = daysLeft;
        for (int later = -REACH; later <= REACH; later++) {
            String id = night.plusDays(later).toString();
            boolean plain = rules.settingsFor(id) == null && !rules.isStopped(id);
            settings[later + REACH] = rules.network().classes().stream()
                    .map(type -> plain ? Overrides.Night.OPEN : rules.settingsFor(id, type.id()))
                    .toArray(Overrides.Night[]::new);
        }
    }

    /** The demand for stays that begin on a night, from its controls; null if they have no such forecast. */
    public static @Nullable PricedDemand published(Rulebook rules, LocalDate night) {
        Controls controls = rules.controlsFor(night.toString());
        DemandForecast forecast = controls == null ? null : controls.forecast();
        return forecast == null ? null : forecast.priced();
    }

    /** Whether the settings of its first night let a stay of so many nights begin. */
    public static boolean mayBegin(Overrides.Night arrival, int nights) {
        return !arrival.barsArrivals() && nights >= arrival.shortestStay();
    }

    /** The share of a room type's remaining demand that the hotel's own settings allow. */
    double underSettings(int type) {
        boolean restricted =
                Arrays.stream(settings).anyMatch(each -> !mayBegin(each[type], 1) || each[type].stopsSales());
        return restricted ? share(arrivals(type), each -> isBarred(type, each) ? 0 : 1) : 1;
    }

    /** The share that both the settings and the learned limits allow, given the night's remaining demand. */
    double underLimits(int type, ClassForecast toCome) {
        List<Arrivals> all = arrivals(type);
        double usual = rooms(all, each -> 1);
        return share(
                all,
                each -> isBarred(type, each)
                        ? 0
                        : withinLimit(
                                type,
                                each,
                                toCome.netMean() / usual,
                                toCome.traits().party()));
    }

    private static double share(List<Arrivals> all, ToDoubleFunction<Arrivals> open) {
        double rooms = rooms(all, each -> 1);
        return rooms > 0 ? rooms(all, open) / rooms : 1;
    }

    private static double rooms(List<Arrivals> all, ToDoubleFunction<Arrivals> share) {
        return all.stream()
                .mapToDouble(each -> share.applyAsDouble(each) * each.toCome * each.runs.units())
                .sum();
    }

    private List<Arrivals> arrivals(int type) {
        List<Arrivals> all = new ArrayList<>();
        for (int before = 0; before < Math.min(REACH, daysLeft); before++) {
            PricedDemand demand = published(rules, night.minusDays(before));
            if (demand != null) {
                double toCome =
                        shareToCome(demand, daysLeft - before, rules.network().horizonDays());
                for (PricedDemand.Runs runs : demand.runs()
                        .getOrDefault(rules.model().bookingClass(type).id(), List.of())) {
                    if (runs.periods() > before && toCome > 0) {
                        all.add(new Arrivals(before, runs, toCome));
                    }
                }
            }
        }
        return all;
    }

    /** Of the stays that begin on a night, the share that is still to be booked with {@code daysLeft} to go. */
    public static double shareToCome(PricedDemand demand, double daysLeft, int horizon) {
        double toCome = 0;
        for (int span = 0; span < Math.min(demand.shares().size(), Spans.within(horizon)); span++) {
            toCome += shareAhead(span, daysLeft, horizon) * demand.shares().get(span);
        }
        return toCome;
    }

    /** The share of a span that has not passed. */
    public static double shareAhead(int span, double daysLeft, int horizon) {
        return Math.max(0, Math.min(1, (daysLeft - Spans.from(span)) / Spans.days(span, horizon)));
    }

    private boolean isBarred(int type, Arrivals each) {
        int first = REACH - each.before;
        return !mayBegin(settings[first][type], each.runs.periods())
                || Arrays.stream(settings, first, Math.min(settings.length, first + each.runs.periods()))
                        .anyMatch(covered -> covered[type].stopsSales());
    }

    /**
     * The share of these stays that fit within their limit. The books of earlier nights are not available here, so
     * those nights are assumed to have sold as this one is expected to.
     */
    private double withinLimit(int type, Arrivals each, double level, double party) {
        Products products = rules.model().products();
        int product = products.of(type, each.runs.periods());
        double limit = rules.termsFor(night.minusDays(each.before).toString()).productLimit(product);
        double whole = level * each.runs.units();
        if (limit == Double.POSITIVE_INFINITY || !(whole > 0)) {
            return 1;
        }
        double toCome = each.toCome * whole;
        if (each.before == 0) {
            double sold = books.tally(new Key.Demand(books.period(), products.id(product)))
                    .sold();
            return sales(toCome, party, Math.floor(limit - sold)) / toCome;
        }
        return Math.max(0, sales(whole, party, limit) - sales(whole - toCome, party, limit)) / toCome;
    }

    private static double sales(double demand, double party, double limit) {
        return new NegativeBinomial(demand, demand * (2 * party - 1)).meanUpTo(limit);
    }
}
