package io.bookgate.inventory.network;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.ScheduleEntry;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a network's periods exist, with what capacities and fares, and when each is on sale. It is thread-safe. */
public final class Timetable {
    private static final int REMEMBERED_PERIODS = 2 * Bounds.OPEN_PERIODS;

    /** How far ahead a period may be. The extra days allow for leap days and for the length of the date itself. */
    private static final long FURTHEST_SECONDS =
            Duration.ofDays(365L * Bounds.YEARS_AHEAD + 4).toSeconds();

    private final NetworkModel model;
    private final Network network;
    private final boolean enforced;
    private final boolean restricts;
    private final Map<String, Period> periods = new ConcurrentHashMap<>();
    private final Map<ScheduleEntry.Settings, Variant> variants = new ConcurrentHashMap<>();

    /**
     * What follows from a period's id.
     *
     * @param identity as {@link PeriodIds#identity} gives it
     * @param closesAt when {@code closeAfter} ends its sales; null if it does not
     */
    public record Period(
            String identity,
            @Nullable PeriodDate date,
            boolean falseDate,
            boolean exists,
            Variant variant,
            @Nullable Instant closesAt) {}

    /**
     * The network with the capacities and fares that the schedule gives some of its periods.
     *
     * @param name empty if the capacities and fares are the network's own
     */
    public record Variant(String name, NetworkModel model) {}

    /** Unless it is {@code enforced}, the schedule gives capacities and fares but refuses no period. */
    Timetable(NetworkModel model, boolean enforced) {
        this.model = model;
        this.enforced = enforced;
        network = model.network();
        restricts = enforced
                || isScheduled()
                || network.closeAfter() != null
                || IntStream.range(0, model.classes()).anyMatch(c -> salesEnd(c) != null);
    }

    public boolean isScheduled() {
        return !network.schedule().isEmpty();
    }

    /** Whether its periods are known before anybody asks for them: those of a schedule or, with products, all dates. */
    public boolean listsPeriods() {
        return isScheduled() || model.products().any();
    }

    /** Whether any period can be off sale without having been closed. */
    public boolean restricts() {
        return restricts;
    }

    public Period of(String id) {
        Period known = periods.get(id);
        if (known == null) {
            if (periods.size() >= REMEMBERED_PERIODS) {
                periods.clear();
            }
            known = read(id);
            periods.put(id, known);
        }
        return known;
    }

    private Period read(String id) {
        PeriodDate date = PeriodDate.of(id, network.timeZone());
        ScheduleEntry.Settings settings = network.scheduled(date);
        Duration closeAfter = network.closeAfter();
        return new Period(
                PeriodIds.identity(id, network.timeZone()),
                date,
                date == null && PeriodIds.isFalseDate(id),
                model.products().any() ? date != null && date.time() == null : settings != null || !enforced,
                variants.computeIfAbsent(requireNonNullElse(settings, ScheduleEntry.Settings.NONE), this::variant),
                date == null || closeAfter == null
                        ? null
                        : date.end().toInstant().plus(closeAfter));
    }

    private Variant variant(ScheduleEntry.Settings settings) {
        if (settings.equals(ScheduleEntry.Settings.NONE)) {
            return new Variant("", model);
        }
        Map<String, Overrides.Capacity> capacities = new HashMap<>();
        settings.capacities().forEach((id, capacity) -> capacities.put(id, new Overrides.Capacity(capacity, null)));
        return new Variant("v" + Digest.of(settings), model.with(capacities).withFares(settings.fares()));
    }

    /**
     * Whether the timetable lists this period. It is false if the network lists none, although any may then be sold.
     */
    public boolean lists(String period) {
        return listsPeriods() && of(period).exists();
    }

    /** The ids of a day's listed periods, earliest first. */
    public List<String> on(LocalDate day) {
        List<ScheduleEntry> running =
                network.schedule().stream().filter(entry -> entry.runsOn(day)).toList();
        // Where the clocks skip a time, it may be the same moment as another.
        SortedMap<Instant, String> moments = new TreeMap<>();
        running.stream()
                .flatMap(entry -> entry.times().stream())
                .sorted()
                .map(day::atTime)
                .forEach(local -> moments.put(local.atZone(network.timeZone()).toInstant(), local.toString()));
        List<String> ids = new ArrayList<>(moments.values());
        if (model.products().any()
                || running.stream().anyMatch(entry -> entry.times().isEmpty())) {
            ids.add(day.toString());
        }
        return ids;
    }

    /** The scheduled periods between two dates, both included. */
    public Stream<String> between(LocalDate from, LocalDate to) {
        return listsPeriods() && !to.isBefore(from)
                ? from.datesUntil(to.plusDays(1)).flatMap(day -> on(day).stream())
                : Stream.empty();
    }

    /** An error message which says that the schedule lacks a period, and what it has instead. */
    public String describeMissing(String period) {
        if (!isScheduled()) {
            return "period is " + Names.quote(period) + ". Name a "
                    + model.words().period() + " by its date, such as 2027-03-14.";
        }
        PeriodDate date = of(period).date();
        List<String> others = date == null ? List.of() : on(date.date());
        return "The schedule has no period " + Names.quote(period) + ". "
                + (others.isEmpty()
                        ? "The network's calendar lists those that it has."
                        : Names.suggest(period, others));
    }

    /** Whether the period's {@code closeAfter} has passed by then, closed or not. */
    public boolean isOverdue(String period, Instant at) {
        Instant closesAt = restricts ? of(period).closesAt() : null;
        return closesAt != null && !at.isBefore(closesAt);
    }

    /** Why a class is not sold in a period at some time, or null if it is. Pass -1 for a class that does not exist. */
    public @Nullable Reason refusal(String id, int c, Instant at) {
        return restricts ? refusal(id, salesEnd(c), at) : null;
    }

    /** Whether any class of a period is on sale. */
    public boolean isOnSale(String id, Instant at) {
        return !restricts || refusal(id, lastSale(), at) == null;
    }

    private @Nullable Reason refusal(String id, @Nullable Duration salesEnd, Instant at) {
        Period period = of(id);
        PeriodDate date = period.date();
        if (!period.exists()) {
            return Reason.UNKNOWN_PERIOD;
        }
        if (date == null) {
            return null;
        }
        if (isOverdue(id, at)
                || (salesEnd != null && !at.plus(salesEnd).isBefore(date.end().toInstant()))) {
            return Reason.PERIOD_CLOSED;
        }
        return enforced && (isFarOff(date, at) || (isScheduled() && at.isBefore(opensAt(date))))
                ? Reason.NOT_ON_SALE
                : null;
    }

    private static boolean isFarOff(PeriodDate period, Instant at) {
        return period.end().toEpochSecond() - at.getEpochSecond() > FURTHEST_SECONDS;
    }

    /** Says why a period is not on sale yet, and what to do. */
    public String describeEarly(String period, Instant at) {
        PeriodDate date = requireNonNull(of(period).date());
        return isFarOff(date, at)
                ? period + " is more than " + Bounds.YEARS_AHEAD + " years ahead. Check its year."
                : "Period " + period + " goes on sale at " + opensAt(date) + ". Ask again then.";
    }

    /** When a scheduled period goes on sale. */
    public Instant opensAt(PeriodDate period) {
        ZonedDateTime start = period.time() == null ? period.date().atStartOfDay(network.timeZone()) : period.end();
        return start.minusDays(network.horizonDays()).toInstant();
    }

    private @Nullable Duration salesEnd(int c) {
        Duration own = c < 0 ? null : model.bookingClass(c).salesEnd();
        return own != null ? own : network.salesEnd();
    }

    /** The days before a dated period's end in which a class is no longer sold. */
    public double daysOffSale(int c) {
        Duration salesEnd = salesEnd(c);
        return salesEnd == null ? 0 : Math.max(0, salesEnd.toSeconds() / 86_400.0);
    }

    /** How long before a period's end its last class goes off sale; null if some class never does. */
    public @Nullable Duration lastSale() {
        Duration least = salesEnd(0);
        for (int c = 1; least != null && c < model.classes(); c++) {
            Duration own = salesEnd(c);
            least = own == null || own.compareTo(least) < 0 ? own : least;
        }
        return least;
    }
}
