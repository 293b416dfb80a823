package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A network with the controls and overrides in force. It never changes, and is safe to share between threads: make a
 * new one when any of them does. Terms are compiled when a period first needs them.
 */
public final class Rulebook {
    private static final int REMEMBERED_PERIODS = 2 * Bounds.OPEN_PERIODS;

    /** A request's own time is the clock's if it is within an hour of it. */
    private static final double CLOCK_SKEW_DAYS = 1.0 / 24;

    private final NetworkModel model;
    private final int mostOpenPeriods;
    private final Map<Scope, Controls> controls = new HashMap<>();
    private final Set<String> apart;
    private final @Nullable Overrides networkWide;
    /** By identity; of several spellings, the latest comes last. */
    private final Map<String, List<Overrides>> periodOverrides = new HashMap<>();
    /** By identity, the scope of a period's latest controls. */
    private final Map<String, Scope> periodScopes = new HashMap<>();

    private final Map<Scope, Terms> sharedTerms = new ConcurrentHashMap<>();
    private final Map<String, Sale> sales = new ConcurrentHashMap<>();

    private record Sale(
            @Nullable Controls controls,
            Terms terms,
            @Nullable PeriodDate date,
            boolean falseDate,
            @Nullable Instant closesAt) {}

    /** Of overrides under several spellings of one period, the last holds. */
    public Rulebook(
            NetworkModel model, Collection<Controls> controls, Collection<Overrides> overrides, int mostOpenPeriods) {
        this(model, controls, overrides, mostOpenPeriods, Set.of());
    }

    /** {@code apart} are ids that the ledger holds beside an older spelling of their period, with books of their own. */
    public Rulebook(
            NetworkModel model,
            Collection<Controls> controls,
            Collection<Overrides> overrides,
            int mostOpenPeriods,
            Set<String> apart) {
        this.model = model;
        this.mostOpenPeriods = mostOpenPeriods;
        this.apart = apart;
        for (Controls each : controls) {
            this.controls.put(each.scope(), each);
            String period = each.scope().period();
            if (period != null) {
                periodScopes.put(identity(period), each.scope());
            }
        }
        Overrides shared = null;
        for (Overrides each : overrides) {
            String period = each.period();
            if (period == null) {
                shared = each;
            } else {
                periodOverrides
                        .computeIfAbsent(identity(period), unused -> new ArrayList<>(1))
                        .add(each);
            }
        }
        networkWide = shared;
    }

    private String identity(String period) {
        return apart.contains(period)
                ? "apart " + period
                : PeriodIds.identity(period, network().timeZone());
    }

    /** A rulebook with no overrides and the default number of open periods. */
    public static Rulebook of(NetworkModel model, Collection<Controls> controls) {
        return new Rulebook(model, controls, List.of(), Bounds.OPEN_PERIODS);
    }

    public NetworkModel model() {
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

    /** The period's own overrides, under whichever spelling they were set. */
    public @Nullable Overrides overridesFor(String period) {
        List<Overrides> all = allOverridesFor(period);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** Those in force, after any that they have replaced under another spelling. */
    public List<Overrides> allOverridesFor(String period) {
        return periodOverrides.isEmpty()
                ? List.of()
                : List.copyOf(periodOverrides.getOrDefault(identity(period), List.of()));
    }

    /**
     * The period's own controls, or else its season's, or else the network's; null before any arrived. Those that were
     * solved for other overrides than are now in force are passed over.
     */
    public @Nullable Controls controlsFor(String period) {
        return sale(period).controls();
    }

    private @Nullable Controls choose(String period, @Nullable PeriodDate date, @Nullable Overrides own) {
        ControlsChoice choice = new ControlsChoice(controls, networkWide, own);
        List<Scope> scopes = new ArrayList<>();
        if (own != null) {
            scopes.add(own.scope());
        }
        Scope published = periodScopes.get(identity(period));
        if (published != null) {
            scopes.add(published);
        }
        if (date != null) {
            for (CalendarSlot slot : CalendarSlot.of(network(), date).covering()) {
                scopes.add(slot.scope(network()));
            }
        }
        scopes.add(Scope.NETWORK);
        return scopes.stream()
                .map(choice::at)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** When {@code closeAfter} ends a period's sales; null if it does not. */
    public static @Nullable Instant closingTime(Network network, String period) {
        Duration closeAfter = network.closeAfter();
        PeriodDate date = closeAfter == null ? null : PeriodDate.of(period, network.timeZone());
        return date == null ? null : date.end().toInstant().plus(closeAfter);
    }

    /** Whether the period's {@code closeAfter} has passed by then, closed or not. */
    public boolean isOverdue(String period, Instant at) {
        Instant closesAt = sale(period).closesAt();
        return closesAt != null && !at.isBefore(closesAt);
    }

    boolean isFalseDate(String period) {
        return sale(period).falseDate();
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

    /** That time exactly, with how it passes. A stated whole day that the clock does not bear out is taken at noon. */
    TimeLeft timeLeft(String period, String home, Stamp stamp, Instant received) {
        double seen = daysBefore(period, home, stamp, received);
        PeriodDate date = sale(period).date();
        boolean stated = stamp.daysBefore() != null;
        double byClock = date == null ? Double.NaN : exactDays(date, received);
        double exact = date == null || stated || stamp.at() == null ? byClock : exactDays(date, stamp.at());
        boolean followsClock = Math.abs((stated ? seen : exact) - byClock) <= (stated ? 1 : CLOCK_SKEW_DAYS);
        boolean wholeDays = stated ? seen == Math.rint(seen) : date != null && date.time() == null;
        if (!wholeDays) {
            return new TimeLeft(seen, false, followsClock);
        }
        return new TimeLeft(
                stated && !followsClock ? seen + 0.5 : Math.max(seen, Math.min(seen + 1, exact)), true, followsClock);
    }

    private static double exactDays(PeriodDate date, Instant at) {
        return Math.max(0, (date.end().toEpochSecond() - at.getEpochSecond()) / 86_400.0);
    }

    /** Whether a period is sold on the same terms under another rulebook. It compiles none, so it is cheap. */
    @SuppressWarnings("ReferenceEquality") // What has not been published again is the very same object.
    public boolean sellsAlike(Rulebook other, String period) {
        PeriodDate date = PeriodDate.of(period, network().timeZone());
        Overrides own = overridesFor(period);
        return model == other.model
                && networkWide == other.networkWide
                && own == other.overridesFor(period)
                && Objects.equals(choose(period, date, own), other.choose(period, date, own));
    }

    private Sale sale(String period) {
        Sale known = sales.get(period);
        if (known != null) {
            return known;
        }
        if (sales.size() >= REMEMBERED_PERIODS) {
            sales.clear();
        }
        PeriodDate date = PeriodDate.of(period, network().timeZone());
        Overrides own = overridesFor(period);
        Controls applying = choose(period, date, own);
        Terms terms = own != null
                ? compile(applying, own)
                : sharedTerms.computeIfAbsent(
                        applying == null ? Scope.NETWORK : applying.scope(), scope -> compile(applying, null));
        Sale sale = new Sale(applying, terms, date, PeriodIds.isFalseDate(period), closingTime(network(), period));
        sales.put(period, sale);
        return sale;
    }

    private Terms compile(@Nullable Controls applying, @Nullable Overrides own) {
        Map<String, @Nullable Integer> byHand = Basis.of(networkWide, own).limits();
        NetworkModel sold = own == null ? model : model.with(own.resources());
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
