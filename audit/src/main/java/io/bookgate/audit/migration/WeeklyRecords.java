package io.bookgate.audit.migration;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.migration.FormerDecisions;
import io.bookgate.schemas.migration.Weeks;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts what release 0.2.0 wrote about one hotel, whose books it kept {@linkplain Weeks by the week}, to records by
 * the night. Give it the hotel's aggregates first, and then its decisions in order.
 */
public final class WeeklyRecords {
    /** Release 0.2.0 counted a stay once in each of its weeks, and again when it changed its band of rates. */
    public static final String DEMAND = "demand of nights that release 0.2.0 counted by the week";

    /** By night, the rooms of each type that each of its week's aggregates says were held. */
    private final Map<String, Set<Map<String, Long>>> roomsHeld = new HashMap<>();

    private final Set<String> countedAsWeek = new HashSet<>();
    private final Set<String> countedAsNight = new HashSet<>();
    private final Set<String> closedInVain = new HashSet<>();

    /** By Sunday, the other nights whose overrides are still those of their week. */
    private final Map<String, Set<String>> overriddenByWeek = new HashMap<>();

    /** By id, the stays that were cancelled after they had begun. */
    private final Map<String, CutShort> cutShort = new HashMap<>();

    private record CutShort(List<Part> held, List<Decision.Routed> freed) {}

    private boolean byWeek;

    /** Takes an aggregate if it is a week's, and says whether it was. */
    public boolean take(Aggregate aggregate) {
        boolean weekly = aggregate.demand().keySet().stream().anyMatch(Weeks::isClass);
        (weekly ? countedAsWeek : countedAsNight).add(aggregate.period());
        LocalDate sunday = sunday(aggregate.period());
        for (LocalDate night : weekly && sunday != null ? Weeks.nights(sunday) : List.<LocalDate>of()) {
            Map<String, Long> rooms = new HashMap<>();
            aggregate.booked().forEach((id, booked) -> {
                Stay run = Weeks.bookingClass(requireNonNull(sunday), id);
                if (run != null && !night.isBefore(run.arrival()) && night.isBefore(run.departure())) {
                    rooms.merge(run.roomType(), booked - aggregate.cancelled().getOrDefault(id, 0L), Long::sum);
                }
            });
            roomsHeld
                    .computeIfAbsent(night.toString(), unseen -> new HashSet<>())
                    .add(rooms);
        }
        return weekly;
    }

    /** What the weekly aggregates say of a night: the rooms of each type that were booked and not cancelled. */
    public Set<Map<String, Long>> roomsHeld(String night) {
        return roomsHeld.getOrDefault(night, Set.of());
    }

    /** Gives each night its share of a period's overrides or, with null, of their removal. */
    public void overrides(String period, @Nullable Overrides value, BiConsumer<String, @Nullable Overrides> byNight) {
        LocalDate sunday = sunday(period);
        if (sunday != null && value != null && isWeekly(sunday, value)) {
            Set<String> nights = new HashSet<>();
            for (LocalDate night : Weeks.nights(sunday)) {
                nights.add(night.toString());
                byNight.accept(night.toString(), ofNight(sunday, night, value));
            }
            overriddenByWeek.put(period, nights);
            return;
        }
        overriddenByWeek.values().forEach(nights -> nights.remove(period));
        Set<String> others = overriddenByWeek.remove(period);
        if (others != null) {
            others.forEach(night -> byNight.accept(night, null));
        }
        byNight.accept(period, value);
    }

    private static boolean isWeekly(LocalDate sunday, Overrides value) {
        return Stream.concat(value.resources().keySet().stream(), value.nights().keySet().stream())
                        .anyMatch(id -> Weeks.resource(sunday, id) != null)
                || value.limits().keySet().stream().anyMatch(Weeks::isClass);
    }

    private static Overrides ofNight(LocalDate sunday, LocalDate night, Overrides week) {
        return new Overrides(
                week.network(),
                night.toString(),
                ofNight(sunday, night, week.resources()),
                Map.of(),
                null,
                null,
                Map.of(),
                null,
                null,
                week.stopSale(),
                Map.of(),
                ofNight(sunday, night, week.nights()),
                null,
                Map.of());
    }

    private static <T> Map<String, T> ofNight(LocalDate sunday, LocalDate night, Map<String, T> byResource) {
        Map<String, T> byType = new HashMap<>();
        byResource.forEach((id, setting) -> {
            Weeks.RoomNight meant = Weeks.resource(sunday, id);
            if (meant != null && meant.night().equals(night)) {
                byType.put(meant.roomType(), setting);
            }
        });
        return byType;
    }

    /**
     * Converts a close to the closes of the nights that it covers. A close does not say which release made it, so that
     * is inferred from its aggregate, or else from the stay before it. Release 0.2.0 treated any day other than a
     * Sunday as an empty week, so such a close closed no night.
     */
    public List<Decision> closes(Decision close) {
        String period = close.period();
        boolean weekly = countedAsWeek.contains(period) || (byWeek && !countedAsNight.contains(period));
        LocalDate sunday = sunday(period);
        if (sunday != null && weekly) {
            return Weeks.nights(sunday).stream()
                    .map(night -> close.withPeriods(night.toString(), List.of()))
                    .toList();
        }
        if (close.repeat()
                ? closedInVain.contains(period)
                : countedAsWeek.contains(period) && closedInVain.add(period)) {
            return List.of();
        }
        byWeek &= !countedAsNight.contains(period) || countedAsWeek.contains(period);
        if (closedInVain.remove(period)) {
            countedAsWeek.remove(period);
        }
        return List.of(close);
    }

    /**
     * The Sunday under which release 0.2.0 sold a night. A stop on that Sunday applied to the whole week, although its
     * record looks like one for the Sunday night. A stop on any other day had no effect.
     */
    public static String week(String night) {
        return LocalDate.parse(night)
                .with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY))
                .toString();
    }

    /** Whether the decision on a stay names weeks. */
    public static boolean isWeekly(Decision stay) {
        return stay.entries().stream()
                .flatMap(entry -> entry.parts().stream())
                .anyMatch(routed -> Weeks.isClass(routed.part().classId()));
    }

    /**
     * The entry of a decision on a stay, converted to nights. For a stay that was cancelled after it had begun, release
     * 0.2.0 did not write which nights were freed. So every repeat of that answer is given the nights that the first
     * one freed.
     *
     * @param held gives the nights that the stay has on the books
     */
    public Decision entry(Decision stay, Supplier<List<Part>> held) {
        Decision written = last(stay);
        boolean weekly = isWeekly(stay);
        byWeek = written.parts().isEmpty() ? byWeek : weekly;
        String id = String.valueOf(stay.id());
        boolean cancels = stay.outcome() == Outcome.CANCELLED;
        if (cancels && !stay.repeat()) {
            cutShort.remove(id);
        }
        CutShort first = cancels ? cutShort.get(id) : null;
        if (!weekly) {
            return first == null ? written : written.withPeriods(written.period(), first.freed());
        }
        List<Part> nights = first == null ? held.get() : first.held();
        Decision entry = last(FormerDecisions.convert(stay, nights));
        if (cancels && !stay.repeat() && FormerDecisions.BY_CANCELLATION.equals(written.changeId())) {
            cutShort.put(id, new CutShort(nights, entry.parts()));
        }
        return entry;
    }

    private static Decision last(Decision stay) {
        return stay.entries().get(stay.entries().size() - 1);
    }

    private static @Nullable LocalDate sunday(String period) {
        PeriodDate date = PeriodDate.of(period, ZoneOffset.UTC);
        return date != null && date.time() == null && date.date().getDayOfWeek() == DayOfWeek.SUNDAY
                ? date.date()
                : null;
    }
}
