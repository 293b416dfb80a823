package io.bookgate.inventory.watch;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.OfferLog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a closed period's counters into its demand aggregate. */
public final class Aggregates {
    private Aggregates() {}

    /**
     * The aggregate of a period. Every class has a demand figure, since the gate would have seen any request for it. In
     * a network that has products, the figures are by product instead of by class.
     */
    public static Aggregate of(NetworkModel model, Ledger ledger, String period) {
        Network network = model.network();
        boolean byProduct = model.products().any();
        Map<String, Tally> counters = new LinkedHashMap<>();
        if (byProduct) {
            model.products().ids().forEach(id -> counters.put(id, ledger.tally(new Key.Demand(period, id))));
        } else {
            network.classes().forEach(sold -> counters.put(sold.id(), ledger.tally(period, sold.id())));
        }
        Map<String, Long> demand = new LinkedHashMap<>();
        Map<String, Long> booked = new LinkedHashMap<>();
        Map<String, Long> cancelled = new LinkedHashMap<>();
        Map<String, Long> shown = new LinkedHashMap<>();
        List<String> censored = new ArrayList<>();
        Map<String, ClassDetail> detail = new LinkedHashMap<>();
        Map<String, Long> refused = new LinkedHashMap<>();
        List<Tally> tallies = new ArrayList<>();
        double paying = shareConfirmed(counters.values());
        for (Map.Entry<String, Tally> each : counters.entrySet()) {
            String id = each.getKey();
            Tally counted = each.getValue();
            Tally tally = counted.with(counted.asked().plus(counted.holds().refused(), paying));
            demand.put(id, capped(tally.asked().flow().units()));
            if (tally.booked().units() > 0) {
                booked.put(id, capped(tally.booked().units()));
                cancelled.put(id, capped(tally.cancelled().units()));
                shown.put(id, capped(tally.held() - tally.noShows()));
            }
            tallies.add(tally);
            if (tally.outage().ever()) {
                censored.add(id);
                if (network.demandObserved() != Network.DemandObserved.SALES) {
                    refused.put(
                            id,
                            capped(tally.asked().flow().units() - tally.booked().units()));
                }
            }
            if (tally.asked().requests() > 0
                    || tally.outage().ever()
                    || tally.offered().days().length() > 0) {
                detail.put(id, detail(tally, network.horizonDays()));
            }
        }
        // With products, every closed period counts its show-ups. Few runs begin in one period, so counting only the
        // periods that had a no-show would overstate the no-shows.
        boolean knowsShowUps = byProduct
                ? ledger.status(period).closed()
                : ledger.status(period).knowsShowUps(tallies);
        return new Aggregate(
                network.id(),
                period,
                Aggregate.Source.GATE,
                demand,
                booked,
                cancelled,
                knowsShowUps ? shown : Map.of(),
                censored,
                detail,
                false,
                refused,
                offers(network, tallies));
    }

    private static @Nullable OfferLog offers(Network network, List<Tally> tallies) {
        Map<String, List<OfferLog.Spell>> spells = new LinkedHashMap<>();
        Map<String, List<OfferLog.Arrival>> arrivals = new LinkedHashMap<>();
        boolean wholeDays = false;
        boolean stated = false;
        for (int c = 0; c < tallies.size(); c++) {
            Tally.Offered offered = tallies.get(c).offered();
            TimeLeft counted = offered.countedTo();
            wholeDays |= counted != null && counted.wholeDays();
            stated |= counted != null && counted.stated() && !counted.byClock();
            if (!offered.arrivals().isEmpty()) {
                arrivals.put(network.classes().get(c).id(), offered.arrivals());
            }
            if (!offered.spells().isEmpty()) {
                spells.put(
                        network.classes().get(c).id(),
                        offered.spells().stream()
                                .map(spell ->
                                        new OfferLog.Spell(rounded(spell.from()), rounded(spell.until()), spell.fare()))
                                .toList());
            }
        }
        return spells.isEmpty() ? null : new OfferLog(spells, arrivals, wholeDays, stated);
    }

    /** Rounds days to three decimals, which is about a minute and a half. */
    private static double rounded(double days) {
        return Math.rint(1000 * days) / 1000;
    }

    /**
     * The share of the period's granted holds that were confirmed. The same share of the refused holds is counted as
     * demand.
     */
    private static double shareConfirmed(Collection<Tally> tallies) {
        double confirmed = 1;
        double lapsed = 0;
        for (Tally tally : tallies) {
            confirmed += tally.holds().confirmed();
            lapsed += tally.holds().lapsed();
        }
        return confirmed / (confirmed + lapsed);
    }

    private static ClassDetail detail(Tally tally, int horizon) {
        Tally.Asked asked = tally.asked();
        Curve off = OffSaleSpells.daysOff(tally.outage(), 0, horizon);
        Curve offered = tally.offered().days();
        return new ClassDetail(
                capped(asked.requests()),
                asked.value(),
                asked.valueSquares(),
                asked.flow().curve().byDay(),
                tally.booked().curve().byDay(),
                tally.cancelled().curve().byDay(),
                off.map(span -> shareOff(off.get(span), Spans.days(span, horizon)))
                        .byDay(),
                offered.map(span -> Math.rint(1e6 * offered.get(span)) / 1e6).byDay(),
                asked.periods() > 0
                        ? new ClassDetail.Runs(
                                asked.periods(),
                                asked.paid().byDay(),
                                Math.max(0, tally.fares().accepted()),
                                Math.max(0, tally.fares().absent()))
                        : null);
    }

    private static double shareOff(double daysOff, int days) {
        return days <= 0 ? 0 : Math.min(1, Math.rint(1000 * daysOff / days) / 1000);
    }

    private static long capped(long count) {
        return Math.max(0, Math.min(count, Bounds.DEMAND));
    }
}
