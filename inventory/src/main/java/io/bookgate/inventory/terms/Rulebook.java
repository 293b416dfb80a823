package io.bookgate.inventory.terms;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A network with the controls and overrides in force. It never changes, and is safe to share between threads: make a
 * new one when any of them does. Terms are compiled when a period first needs them.
 */
public final class Rulebook {
    private static final int REMEMBERED_PERIODS = 2 * Bounds.OPEN_PERIODS;

    private final NetworkModel model;
    private final int mostOpenPeriods;
    private final Timetable timetable;
    private final List<Controls> controls;
    private final OverridesIndex overrides;

    /** Made on first use, since a refit arrives as many records and each makes a new rulebook. */
    private volatile @Nullable ControlsIndex index;

    private volatile @Nullable MarketIndex markets;

    /** Many periods share one set of controls, whose tables are large. */
    private final Map<Restrictions, Map<Setting, Terms>> sharedTerms =
            Collections.synchronizedMap(new IdentityHashMap<>());

    private final Map<String, Sale> sales = new ConcurrentHashMap<>();

    private final Map<String, Neighbours> neighbours = new ConcurrentHashMap<>();

    private record Sale(
            @Nullable Controls controls,
            Terms terms,
            @Nullable PeriodDate date) {}

    /** All but the restrictions that a period's terms are made of. */
    private record Setting(
            long version,
            boolean fcfs,
            SolvedFor solvedFor,
            String variant,
            Basis basis,
            Set<String> stopped,
            Set<String> opened) {}

    /** Whose capacities some controls were solved for. */
    private enum SolvedFor {
        NETWORK,
        VARIANT,
        PERIOD
    }

    /** If one period has overrides under several spellings of its id, the last one applies. */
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
        this(model, controls, OverridesIndex.of(overrides, identities(model.timetable(), apart)), mostOpenPeriods);
    }

    private Rulebook(NetworkModel model, Collection<Controls> controls, OverridesIndex overrides, int mostOpenPeriods) {
        this.model = model;
        this.mostOpenPeriods = mostOpenPeriods;
        this.controls = List.copyOf(controls);
        this.overrides = overrides;
        timetable = model.timetable();
    }

    private static UnaryOperator<String> identities(Timetable timetable, Set<String> apart) {
        return period -> apart.contains(period)
                ? "apart " + period
                : timetable.of(period).identity();
    }

    /** The same overrides with other controls. */
    public Rulebook withControls(Collection<Controls> others) {
        return new Rulebook(model, others, overrides, mostOpenPeriods);
    }

    /** Replaces one scope's overrides or, with null, lifts them. */
    public Rulebook withOverrides(Scope scope, @Nullable Overrides given) {
        return new Rulebook(model, controls, overrides.with(scope, given), mostOpenPeriods);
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

    public int mostOpenPeriods() {
        return mostOpenPeriods;
    }

    public Terms termsFor(String period) {
        return sale(period).terms();
    }

    public Neighbours neighboursOf(String period) {
        if (neighbours.size() >= REMEMBERED_PERIODS) {
            neighbours.clear();
        }
        return neighbours.computeIfAbsent(period, unused -> new Neighbours(model, markets(), period));
    }

    private MarketIndex markets() {
        MarketIndex known = markets;
        if (known == null) {
            known = new MarketIndex(model.ladders(), competition());
            markets = known;
        }
        return known;
    }

    private List<Competition> competition() {
        Controls own = index().byScope().get(Scope.NETWORK);
        return own == null ? List.of() : own.competition();
    }

    private ControlsIndex index() {
        ControlsIndex published = index;
        if (published == null) {
            published = ControlsIndex.of(controls, overrides.identity());
            index = published;
        }
        return published;
    }

    /** The period's own overrides, under whichever spelling they were set. */
    public @Nullable Overrides overridesFor(String period) {
        List<Overrides> all = allOverridesFor(period);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** Those overrides, laid over the settings that the network itself gives the period. */
    public @Nullable Overrides settingsFor(String period) {
        return model.settings(period, overridesFor(period));
    }

    /** The settings of one class in a period, with a stop if the whole period has one. */
    public Overrides.Night settingsFor(String period, String classId) {
        Overrides own = settingsFor(period);
        Overrides.Night set = own == null ? Overrides.Night.OPEN : own.night(classId);
        return isStopped(period)
                ? new Overrides.Night(
                        set.closedToArrival(), set.minNights(), true, set.rate(), set.minRate(), set.maxRate())
                : set;
    }

    private Set<String> stoppedClasses(String period, @Nullable Overrides own) {
        boolean all = isStopped(period);
        return !all && (own == null || own.nights().isEmpty())
                ? Set.of()
                : network().classes().stream()
                        .map(BookingClass::id)
                        .filter(id -> all || requireNonNull(own).night(id).stopsSales())
                        .collect(Collectors.toSet());
    }

    /** All of a period's overrides. Those in force come last, after any that they replaced under another spelling. */
    public List<Overrides> allOverridesFor(String period) {
        return overrides.allFor(period);
    }

    /**
     * The period's own controls, or else its season's, or else the network's; null before any arrived. Those that were
     * solved for other overrides than are now in force are passed over.
     */
    public @Nullable Controls controlsFor(String period) {
        return sale(period).controls();
    }

    /** Whether an override stops the period's sales. */
    public boolean isStopped(String period) {
        Overrides own = overridesFor(period);
        Overrides deciding = own != null && own.stopSale() != null ? own : overrides.networkWide();
        return deciding != null && Boolean.TRUE.equals(deciding.stopSale());
    }

    private @Nullable Controls choose(String period, @Nullable Overrides own) {
        ControlsIndex published = index();
        ControlsChoice choice = new ControlsChoice(published.byScope(), overrides.networkWide(), own);
        Controls found = own == null ? null : choice.at(own.scope());
        Scope latest = published.periods().get(overrides.identity().apply(period));
        found = found != null || latest == null ? found : choice.at(latest);
        Timetable.Period listed = timetable.of(period);
        PeriodDate date = listed.date();
        List<CalendarSlot> slots = new ArrayList<>(
                date == null ? List.of() : CalendarSlot.of(network(), date).covering());
        slots.add(CalendarSlot.ALL);
        for (String variant : List.of(listed.variant().name(), "")) {
            for (int i = 0; found == null && i < slots.size(); i++) {
                found = choice.at(slots.get(i).scope(network(), variant));
            }
        }
        return found;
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
        return Math.max(0, stated + (period.equals(home) ? 0 : daysApart(home, period, received)));
    }

    /** How much more time the second period has left than the first; 0 unless both have dates. */
    public double daysApart(String first, String second, Instant now) {
        PeriodDate one = sale(first).date();
        PeriodDate other = sale(second).date();
        return one == null || other == null ? 0 : other.daysBefore(now) - one.daysBefore(now);
    }

    /** The time of {@link #daysBefore} to a fraction of a day, and whether it passes with the clock. */
    public TimeLeft timeLeft(String period, String home, Stamp stamp, Instant received) {
        return RequestTime.left(sale(period).date(), daysBefore(period, home, stamp, received), stamp, received);
    }

    /** Whether a period has the same controls and overrides in another rulebook. It compiles no terms. */
    @SuppressWarnings("ReferenceEquality") // What has not been published again is the very same object.
    boolean hasSameTerms(Rulebook other, String period) {
        Overrides own = settingsFor(period);
        return model == other.model
                && overrides.networkWide() == other.overrides.networkWide()
                && overridesFor(period) == other.overridesFor(period)
                && Objects.equals(choose(period, own), other.choose(period, own));
    }

    boolean hasSameNeighbours(Rulebook other, String period) {
        return competition().equals(other.competition())
                && ((overrides.byPeriod().isEmpty()
                                && other.overrides.byPeriod().isEmpty())
                        || neighboursOf(period).periods().stream()
                                .allMatch(each -> Objects.equals(overridesFor(each), other.overridesFor(each))));
    }

    private Sale sale(String period) {
        Sale known = sales.get(period);
        if (known != null) {
            return known;
        }
        if (sales.size() >= REMEMBERED_PERIODS) {
            sales.clear();
        }
        Timetable.Period listed = timetable.of(period);
        Overrides own = settingsFor(period);
        Controls applying = choose(period, own);
        Restrictions given = applying == null ? Restrictions.FCFS : applying.restrictions();
        Setting setting = new Setting(
                applying == null ? 0 : applying.version(),
                applying != null && applying.policy() == Policy.FCFS,
                applying == null ? SolvedFor.PERIOD : solvedFor(applying.scope(), listed.variant()),
                listed.variant().name(),
                Basis.of(overrides.networkWide(), own),
                stoppedClasses(period, own),
                Basis.opened(overrides.networkWide(), own));
        Terms terms = sharedTerms
                .computeIfAbsent(given, unused -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        setting,
                        unused -> compile(given, setting, listed.variant().model()));
        Sale sale = new Sale(applying, terms, listed.date());
        sales.put(period, sale);
        return sale;
    }

    private static SolvedFor solvedFor(Scope scope, Timetable.Variant variant) {
        String season = scope.season();
        if (season == null) {
            return scope.period() == null ? SolvedFor.NETWORK : SolvedFor.PERIOD;
        }
        return season.endsWith(variant.name()) ? SolvedFor.VARIANT : SolvedFor.NETWORK;
    }

    private Terms compile(Restrictions given, Setting setting, NetworkModel scheduled) {
        NetworkModel sold = setting.basis().applyTo(scheduled);
        NetworkModel solvedFor = switch (setting.solvedFor()) {
            case NETWORK -> model;
            case VARIANT -> scheduled;
            case PERIOD -> sold;
        };
        Restrictions restrictions = setting.fcfs()
                ? new Restrictions(given.limits(), given.bidPrices(), given.virtualCapacities(), false)
                : given;
        return new Terms(
                sold,
                solvedFor,
                restrictions,
                setting.version(),
                setting.basis().limits(),
                setting.stopped(),
                setting.opened());
    }
}
