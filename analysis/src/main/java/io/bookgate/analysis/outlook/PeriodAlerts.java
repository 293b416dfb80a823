package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.projection.DemandOutlook;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the alerts for a period that has not closed. An ordinary period has none. */
public final class PeriodAlerts {
    /** Below this share of its capacity, a resource counts as leaving with room to spare. */
    private static final double NEARLY_FULL = 0.9;

    /** A smaller gain from reopening is within the noise of the simulation that finds it. */
    private static final double WORTH_REOPENING = 0.03;

    /** Overbooking aims at the capacity, so the arrivals that are expected may pass it by a little. */
    private static final double OVERSOLD = 1.02;

    private static final Set<Reason> BY_CHOICE = EnumSet.of(Reason.LIMIT, Reason.BID_PRICE, Reason.OVERRIDE);

    private final PeriodOutlook outlook;
    private final NetworkModel model;

    private PeriodAlerts(PeriodOutlook outlook) {
        this.outlook = outlook;
        model = outlook.model();
    }

    /** The alerts, with the most revenue at stake first. */
    public static List<Alert> of(PeriodOutlook outlook) {
        PeriodAlerts alerts = new PeriodAlerts(outlook);
        boolean selling = outlook.isOnSale() && outlook.hasForecast() && outlook.daysLeft() > 0;
        Optional<Alert> stopped = StoppedSales.of(outlook);
        Optional<Alert> oversold = alerts.oversold();
        // An oversold period gets no alert for booking slowly.
        boolean paced = selling && (oversold.isEmpty() || outlook.demand().pace() > 1);
        return Stream.of(
                        oversold,
                        stopped,
                        paced ? alerts.pace() : Optional.<Alert>empty(),
                        selling && stopped.isEmpty() ? alerts.empty() : Optional.<Alert>empty())
                .flatMap(Optional::stream)
                .sorted(Alert.DEAREST_FIRST)
                .toList();
    }

    /**
     * The alert for an unusual pace. The amount at stake is the difference between the projected and the usual revenue.
     * For a fast period, the fares that it is still expected to refuse are added.
     */
    private Optional<Alert> pace() {
        DemandOutlook demand = outlook.demand();
        if (!demand.isUnusual() || !outlook.isTimed()) {
            return Optional.empty();
        }
        Projection projection = outlook.projection();
        double value = Math.abs(projection.revenue().mean() - outlook.usualRevenue());
        for (int c = 0; demand.pace() > 1 && c < model.classes(); c++) {
            if (model.ladders().rank(c) == 0) {
                // A ladder's customers may buy any of its fares, and those whom it refuses would have paid the lowest
                // at least.
                int[] alike = model.ladders().includes(c)
                        ? model.ladders().classes(model.ladders().of(c))
                        : new int[] {c};
                double refused = Arrays.stream(alike)
                        .mapToDouble(each -> demand.toCome().of(each).netMean()
                                + outlook.projectedBooks().sold(each)
                                - projection.sold(each).mean())
                        .sum();
                value += Math.max(0, refused) * demand.toCome().of(c).traits().fare();
            }
        }
        String text = String.format(
                Locale.ROOT,
                "Booking at %.1f times the usual pace: %s so far, where %s is usual.",
                demand.pace(),
                Wording.whole(demand.seen()),
                Wording.whole(demand.expected()));
        String allowedFor = IntStream.range(
                        0, demand.pace() > 1 ? model.ladders().count() : 0)
                .boxed()
                .flatMap(ladder -> new NeighbourEffect(outlook, ladder).pressure().stream())
                .findFirst()
                .map(sentence -> " " + sentence + " That is allowed for.")
                .orElse("");
        return Optional.of(new Alert(demand.pace() > 1 ? "fast" : "slow", text + allowedFor, Math.round(value)));
    }

    /** The alert for an oversold period. Overbooking within the ceiling raises none if the expected arrivals fit. */
    private Optional<Alert> oversold() {
        double[] arriving = outlook.projectedBooks().arriving();
        List<Shortage> all = Shortage.oversold(outlook);
        Optional<Shortage> worst = all.stream()
                .filter(each -> each.sum(outlook::load) > each.sum(model::ceiling)
                        || each.sum(row -> arriving[row]) > OVERSOLD * each.sum(model::capacity))
                .max(Comparator.comparingDouble(each -> each.sum(row -> arriving[row] - model.capacity(row))));
        if (worst.isEmpty()) {
            return Optional.empty();
        }
        Shortage shortage = worst.get();
        double penalties = outlook.projectedBooks().penalties();
        String text = "%s %s sold for a capacity of %s, and %s expected to show up."
                .formatted(
                        shortage.subject("has", "have"),
                        Wording.amount(shortage.sum(outlook::load)),
                        Wording.amount(shortage.sum(model::capacity)),
                        Wording.whole(shortage.sum(row -> arriving[row])));
        double tooMany = shortage.sum(row -> arriving[row] - model.capacity(row));
        List<String> others = all.stream()
                .filter(each -> !each.equals(shortage) && each.sum(row -> arriving[row] - model.capacity(row)) > 0)
                .flatMap(each -> each.rows().stream().mapToObj(row -> Wording.row(model, row)))
                .toList();
        if (tooMany <= 0 || penalties <= 0) {
            text += tooMany > 0
                    ? " The network sets no penalty for turning them away."
                    : " They would fit, but the sales are past the ceiling of %s."
                            .formatted(Wording.amount(Math.floor(shortage.sum(model::ceiling) + 1e-9)));
        } else {
            text += " That is %s too many%s."
                    .formatted(
                            Wording.amount(tooMany),
                            others.isEmpty()
                                    ? ", at a penalty of " + Wording.amount(penalties / tooMany) + " each"
                                    : "");
        }
        if (!others.isEmpty()) {
            text += " The penalties include those of " + Wording.listed(others, "and") + ".";
        }
        return Optional.of(new Alert("oversold", text, Math.round(penalties)));
    }

    /**
     * The alert for a period that will end with empty seats while classes are closed. A ladder may rightly leave seats
     * empty, so the test is whether reopening would earn more.
     */
    private Optional<Alert> empty() {
        IntToDoubleFunction served = model.served(outlook::load);
        List<Integer> closed = IntStream.range(0, model.classes())
                .filter(c -> BY_CHOICE.contains(outlook.availability().refusal(c, 1)))
                .filter(c -> fullest(c, resource -> Projection.share(model, resource, served)) < NEARLY_FULL)
                .filter(c -> fullestAtClose(c) < NEARLY_FULL)
                .boxed()
                .sorted(Comparator.comparingDouble(model::fare))
                .toList();
        if (closed.isEmpty()) {
            return Optional.empty();
        }

        double revenue = outlook.projection().revenue().mean();
        double gain = reopenings()
                        .mapToDouble(open -> outlook.project(new Terms(model, open), 1)
                                .revenue()
                                .mean())
                        .max()
                        .orElseThrow()
                - revenue;
        if (gain <= WORTH_REOPENING * Math.abs(revenue)) {
            return Optional.empty();
        }
        String text = "Expected to end %s full while %s closed."
                .formatted(
                        Wording.percent(closed.stream()
                                .mapToDouble(this::fullestAtClose)
                                .max()
                                .orElseThrow()),
                        Wording.names(closed.stream()
                                        .map(c -> model.bookingClass(c).id())
                                        .toList())
                                + (closed.size() == 1 ? " is" : " are"));
        return Optional.of(new Alert("empty", text, Math.round(gain)));
    }

    /** The ways of reopening to try: no controls at all, and the learned controls without any manual limits. */
    private Stream<Restrictions> reopenings() {
        String period = outlook.books().period();
        boolean manual = IntStream.range(0, model.classes())
                .anyMatch(c -> outlook.availability().refusal(c, 1) == Reason.OVERRIDE);
        Controls controls = manual ? outlook.rules().controlsFor(period) : null;
        if (controls == null) {
            return Stream.of(Restrictions.FCFS);
        }
        // The controls in force may have been solved for the manual limits, and would then close the same classes.
        Map<String, @Nullable Integer> limits =
                new HashMap<>(controls.restrictions().limits());
        limits.keySet()
                .removeIf(id -> model.classNumber(id) >= 0
                        && outlook.availability().refusal(model.classNumber(id), 1) == Reason.OVERRIDE);
        return Stream.of(Restrictions.FCFS, controls.withLimits(limits).restrictions());
    }

    private double fullestAtClose(int c) {
        return fullest(c, resource -> outlook.projection().load(resource).mean());
    }

    /**
     * The load of the fullest resource on a class's least full route. With upgrades, it is the combined load of all the
     * resources that the class may use.
     */
    private double fullest(int c, IntToDoubleFunction ofResource) {
        Upgrades upgrades = model.upgrades();
        if (upgrades.apply()) {
            int pool = model.routes(c)[0].resources()[0];
            double capacity = upgrades.sum(pool, model::capacity);
            return capacity > 0
                    ? upgrades.sum(pool, r -> ofResource.applyAsDouble(r) * model.capacity(r)) / capacity
                    : 1;
        }
        return Arrays.stream(model.routes(c))
                .mapToDouble(route -> Arrays.stream(route.resources())
                        .mapToDouble(ofResource)
                        .max()
                        .orElse(0))
                .min()
                .orElse(0);
    }
}
