package io.bookgate.analysis.rates;

import io.bookgate.analysis.outlook.OpenStays;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.pricing.RateCurve;
import io.bookgate.optimizer.pricing.RateProgramme;
import io.bookgate.optimizer.projection.DemandOutlook;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PricedDemand;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stays that some nights can expect at their usual rates, given how they have booked so far. */
final class ComingDemand {
    /** Stays that began up to so many days before the first night are counted on it. */
    private static final int LOOK_BACK = 14;

    /**
     * A stay's rate is the mean of its nights' rates. Each round separates the nights' rates further, but adds noise.
     */
    private static final int SHARPENINGS = 5;

    private final Rulebook rules;
    private final NetworkModel model;
    private final List<PeriodOutlook> nights;
    private final LocalDate first;
    private final PostedRates posted;
    private final List<Arrivals> all = new ArrayList<>();
    private final double[][] usualRates;

    /** By night and type, the rooms that should have been asked for by now, at the rates that were on sale. */
    private final double[][] due;

    /** By night and type, the rooms asked for over the whole sale at the usual rates, and what those rooms pay. */
    private final double[][] rooms;

    private final double[][] revenue;

    /** The stays of one type and length that begin on one night. {@code night} is an offset from the first night. */
    private record Arrivals(int night, int type, PricedDemand.Runs runs, double toCome) {}

    /** Takes consecutive nights, starting on {@code first}. */
    ComingDemand(Rulebook rules, LocalDate first, List<PeriodOutlook> nights, PostedRates posted) {
        this.rules = rules;
        model = rules.model();
        this.first = first;
        this.nights = nights;
        this.posted = posted;
        due = new double[nights.size()][model.classes()];
        rooms = new double[nights.size()][model.classes()];
        revenue = new double[nights.size()][model.classes()];
        for (int night = -LOOK_BACK; night < nights.size(); night++) {
            PricedDemand demand = published(rules, first.plusDays(night));
            for (int type = 0; demand != null && type < model.classes(); type++) {
                add(night, type, demand);
            }
        }
        usualRates = usualRates();
    }

    static @Nullable PricedDemand published(Rulebook rules, LocalDate night) {
        return OpenStays.published(rules, night);
    }

    private void add(int night, int type, PricedDemand demand) {
        String id = model.bookingClass(type).id();
        List<PricedDemand.Runs> lengths = demand.runs().getOrDefault(id, List.of());
        int horizon = model.network().horizonDays();
        double daysLeft = night < 0
                ? Math.max(0, nights.get(0).daysLeft() + night)
                : nights.get(night).daysLeft();
        LocalDate date = first.plusDays(night);
        RateCurve curve = new RateCurve(demand.elasticity());
        double[] soFar = new double[lengths.size()];
        double toCome = OpenStays.shareToCome(demand, daysLeft, horizon);
        for (int span = 0; span < Math.min(demand.shares().size(), Spans.within(horizon)); span++) {
            double ahead = OpenStays.shareAhead(span, daysLeft, horizon);
            if (ahead < 1) {
                long lead = (long) ((Math.max(daysLeft, Spans.from(span)) + Spans.to(span, horizon)) / 2);
                double[] rates = posted.means(date.minusDays(lead), date, id, LOOK_BACK);
                for (int i = 0; i < soFar.length; i++) {
                    double rate = rates[Math.min(LOOK_BACK, lengths.get(i).periods()) - 1]
                            / lengths.get(i).rate();
                    soFar[i] +=
                            (1 - ahead) * demand.shares().get(span) * (Double.isFinite(rate) ? curve.demand(rate) : 1);
                }
            }
        }
        for (int i = 0; i < soFar.length; i++) {
            Arrivals arrivals = new Arrivals(night, type, lengths.get(i), toCome);
            all.add(arrivals);
            for (int covered = Math.max(0, night); covered < end(arrivals); covered++) {
                due[covered][type] += soFar[i] * arrivals.runs.units();
                rooms[covered][type] += arrivals.runs.units();
                revenue[covered][type] += arrivals.runs.units() * arrivals.runs.rate();
            }
        }
    }

    private int end(Arrivals arrivals) {
        return Math.min(nights.size(), arrivals.night + arrivals.runs.periods());
    }

    /** Finds the nightly rates whose means match what whole stays usually pay, by Richardson-Lucy deconvolution. */
    private double[][] usualRates() {
        double[][] rates = new double[nights.size()][model.classes()];
        Arrays.stream(rates).forEach(own -> Arrays.setAll(own, model::fare));
        for (int round = 0; round < SHARPENINGS; round++) {
            double[][] paid = new double[rates.length][model.classes()];
            double[][] fitted = new double[rates.length][model.classes()];
            for (Arrivals each : all) {
                int from = Math.max(0, each.night);
                double mean = 0;
                for (int night = from; night < end(each); night++) {
                    mean += rates[night][each.type] / (end(each) - from);
                }
                // A short stay tells more about each of its nights than a long one.
                double weight = each.runs.units() / each.runs.periods();
                for (int night = from; night < end(each); night++) {
                    paid[night][each.type] += weight * each.runs.rate();
                    fitted[night][each.type] += weight * mean;
                }
            }
            for (int night = 0; night < rates.length; night++) {
                sharpen(rates[night], paid[night], fitted[night]);
            }
        }
        return rates;
    }

    /** Corrects one night's rates. A type that nobody has booked gets the correction of the whole hotel. */
    private static void sharpen(double[] rates, double[] paid, double[] fitted) {
        double house = Arrays.stream(paid).sum() / Arrays.stream(fitted).sum();
        for (int type = 0; type < rates.length; type++) {
            rates[type] *= paid[type] > 0 ? paid[type] / fitted[type] : house > 0 ? house : 1;
        }
    }

    double usualRate(int night, int type) {
        return usualRates[night][type];
    }

    /** The mean nightly rate of the whole stays that cover a night. */
    double usualStayRate(int night, int type) {
        return rooms[night][type] > 0 ? revenue[night][type] / rooms[night][type] : usualRates[night][type];
    }

    /** The stays that are still to be booked, and whose arrival the hotel's own settings allow. */
    List<RateProgramme.Run> runs() {
        return all.stream()
                .filter(each -> each.night >= 0 && each.toCome > 0 && mayBegin(each))
                .map(each -> new RateProgramme.Run(
                        each.type, each.night, each.runs.periods(), each.toCome * each.runs.units()))
                .toList();
    }

    private boolean mayBegin(Arrivals each) {
        Overrides set = rules.settingsFor(first.plusDays(each.night).toString());
        return set == null
                || OpenStays.mayBegin(set.night(model.bookingClass(each.type).id()), each.runs.periods());
    }

    /**
     * The factor on a night's usual remaining demand. It combines the night's event with its pace, which is measured
     * against the demand expected at the posted rates.
     */
    double level(int night) {
        PeriodOutlook outlook = nights.get(night);
        double event = event(outlook);
        Forecast usual = outlook.usual();
        int horizon = model.network().horizonDays();
        Forecast atPosted = usual.on(usual.model(), type -> {
            double expected = outlook.withoutEvent().between(type, horizon, outlook.daysLeft());
            return expected > 0 ? due[night][type] / expected : 1;
        });
        double before = IntStream.range(0, model.classes())
                .mapToDouble(type -> atPosted.between(type, outlook.daysLeft(), 0))
                .sum();
        double after = new DemandOutlook(atPosted, outlook::tally, outlook.daysLeft(), ladder -> -1, ladder -> 1)
                .toCome()
                .total();
        return event * (before > 0 ? after / before : 1);
    }

    static double event(PeriodOutlook night) {
        return Basis.of(null, night.rules().settingsFor(night.books().period())).demandFactor();
    }
}
