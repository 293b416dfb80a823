package io.bookgate.optimizer.rule;

import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.model.Slot;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A network with the controls and overrides in force. It never changes, and is safe to share between threads: make a
 * new one when any of them does. Terms are compiled when a period first needs them.
 */
public final class Rulebook {
    private static final int REMEMBERED_PERIODS = 2 * Bounds.OPEN_PERIODS;

    private final Model model;
    private final int mostOpenPeriods;
    private final Map<Scope, Controls> controls = new HashMap<>();
    private final Map<Scope, Overrides> overrides = new HashMap<>();
    private final Map<Scope, Terms> sharedTerms = new ConcurrentHashMap<>();
    private final Map<String, Sale> sales = new ConcurrentHashMap<>();

    private record Sale(Terms terms, @Nullable PeriodDate date) {}

    public Rulebook(Model model, Collection<Controls> controls, Collection<Overrides> overrides, int mostOpenPeriods) {
        this.model = model;
        this.mostOpenPeriods = mostOpenPeriods;
        controls.forEach(each -> this.controls.put(each.scope(), each));
        overrides.forEach(each -> this.overrides.put(each.scope(), each));
    }

    /** A rulebook with no overrides and the default number of open periods. */
    public static Rulebook of(Model model, Collection<Controls> controls) {
        return new Rulebook(model, controls, List.of(), Bounds.OPEN_PERIODS);
    }

    public Model model() {
        return model;
    }

    public Network network() {
        return model.network();
    }

    int mostOpenPeriods() {
        return mostOpenPeriods;
    }

    public Terms termsFor(String period) {
        return sale(period).terms();
    }

    /** The period's own controls, or else its season's, or else the network's; null before any arrived. */
    public @Nullable Controls controlsFor(String period) {
        Controls own = controls.get(Scope.ofPeriod(period));
        if (own != null) {
            return own;
        }
        PeriodDate date = PeriodDate.of(period, network().timeZone());
        if (date != null) {
            for (Slot slot : Slot.of(network(), date).covering()) {
                Controls seasonal = controls.get(slot.scope(network()));
                if (seasonal != null) {
                    return seasonal;
                }
            }
        }
        return controls.get(Scope.NETWORK);
    }

    /**
     * The time that {@code period} has left when a request known by {@code home} is made; NaN if neither the request
     * nor the period's id tells. A stated {@code daysBefore} is the home period's, and moves with the dates of others.
     */
    public double daysBefore(String period, String home, Stamp stamp, Instant received) {
        PeriodDate date = sale(period).date();
        Double stated = stamp.daysBefore();
        if (stated == null) {
            return date == null ? Double.NaN : Math.max(0, date.daysBefore(stamp.at() == null ? received : stamp.at()));
        }
        PeriodDate homeDate = period.equals(home) ? null : sale(home).date();
        if (date == null || homeDate == null) {
            return Math.max(0, stated);
        }
        return Math.max(0, stated + date.daysBefore(received) - homeDate.daysBefore(received));
    }

    private Sale sale(String period) {
        Sale known = sales.get(period);
        if (known != null) {
            return known;
        }
        if (sales.size() >= REMEMBERED_PERIODS) {
            sales.clear();
        }
        Controls applying = controlsFor(period);
        Overrides own = overrides.get(Scope.ofPeriod(period));
        Terms terms = own != null
                ? compile(applying, own)
                : sharedTerms.computeIfAbsent(
                        applying == null ? Scope.NETWORK : applying.scope(), scope -> compile(applying, null));
        Sale sale = new Sale(terms, PeriodDate.of(period, network().timeZone()));
        sales.put(period, sale);
        return sale;
    }

    private Terms compile(@Nullable Controls applying, @Nullable Overrides own) {
        Map<String, @Nullable Integer> byHand = new HashMap<>();
        Overrides networkWide = overrides.get(Scope.NETWORK);
        if (networkWide != null) {
            byHand.putAll(networkWide.limits());
        }
        if (own != null) {
            byHand.putAll(own.limits());
        }
        Model sold = own == null ? model : model.with(own.resources());
        if (applying == null) {
            return new Terms(sold, sold, Restrictions.FCFS, 0, byHand);
        }
        Restrictions given = applying.restrictions();
        if (applying.policy() == Policy.FCFS) {
            given = new Restrictions(given.limits(), given.bidPrices(), given.virtualCapacities(), false);
        }
        return new Terms(sold, applying.scope().period() == null ? model : sold, given, applying.version(), byHand);
    }
}
