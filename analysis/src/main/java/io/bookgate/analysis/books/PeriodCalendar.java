package io.bookgate.analysis.books;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network's periods by date: all that are listed, open, overridden or closed, in the order in which they end. */
public final class PeriodCalendar {
    private final BooksReader books;
    private final NetworkView snapshot;
    private final Timetable timetable;
    private final Comparator<String> order;

    public PeriodCalendar(BooksReader books) {
        this.books = books;
        snapshot = books.snapshot();
        timetable = snapshot.model().timetable();
        order = Comparator.comparing(this::end)
                .thenComparing(id -> timetable.of(id).identity(), PeriodOrder::compare);
    }

    /** Periods without a date come last. */
    private Instant end(String id) {
        PeriodDate date = timetable.of(id).date();
        return date == null ? Instant.MAX : date.end().toInstant().minusMillis(date.time() == null ? 1 : 0);
    }

    /** The periods in a range of local days, starting after the period {@code after}. The stream is lazy. */
    public Stream<String> between(DateRange range, @Nullable String after) {
        Set<String> months = new TreeSet<>();
        // An id with an offset may be written in the month before or after its local date's.
        for (YearMonth month = YearMonth.from(range.from().minusDays(2));
                !month.isAfter(YearMonth.from(range.to().plusDays(2)));
                month = month.plusMonths(1)) {
            months.add(month + "-");
            months.add(month.toString().replace("-0", "-") + "-");
        }
        return withListed(
                stored(months).filter(id -> range.holds(timetable.of(id).date())), range, after);
    }

    /**
     * The periods that a shop may offer. A network that lists no periods offers every date, unless its periods have a
     * time of day. Then it offers those that have books or overrides.
     */
    public Stream<String> forSale(DateRange range) {
        Stream<String> known = between(range, null);
        if (timetable.listsPeriods()) {
            return known.filter(timetable::lists);
        }
        List<String> stored = known.toList();
        if (stored.stream()
                .anyMatch(id -> requireNonNull(timetable.of(id).date()).time() != null)) {
            return stored.stream();
        }
        Map<LocalDate, String> spellings = stored.stream().collect(Collectors.toMap(this::day, id -> id));
        return range.days().map(day -> spellings.getOrDefault(day, day.toString()));
    }

    /** All periods that have books or overrides, dated or not, and the listed periods from today to the horizon. */
    public Stream<String> all(LocalDate today, @Nullable String after) {
        return withListed(stored(Set.of("")), toHorizon(today), after);
    }

    /**
     * The periods in a range that have closed or were loaded from an export, including freed ones. Periods without a
     * date are included only for {@link DateRange#ALL}.
     */
    public Stream<String> closed(DateRange range) {
        Set<String> open = Set.copyOf(books.openPeriods());
        // Years of departures may have been loaded, so each one's end is worked out only once.
        return books.periodsStarting(Set.of("")).stream()
                .filter(id -> range.holds(timetable.of(id).date()))
                .filter(id ->
                        !open.contains(id) || books.period(id).period().status().closed())
                .map(id -> Map.entry(end(id), id))
                .sorted(Map.Entry.<Instant, String>comparingByKey().thenComparing(Map.Entry::getValue, order))
                .map(Map.Entry::getValue);
    }

    /** The open and the overridden periods, and the listed ones from today to the horizon. A few may have closed. */
    public Stream<String> ahead(LocalDate today) {
        return withListed(Stream.concat(books.openPeriods().stream(), overridden()), toHorizon(today), null);
    }

    /** Whether a period has no date, and has not closed. */
    public boolean isUndatedAndOpen(String id) {
        return timetable.of(id).date() == null
                && !books.checkedPeriod(id).period().status().closed();
    }

    private DateRange toHorizon(LocalDate today) {
        return new DateRange(today, today.plusDays(snapshot.network().horizonDays()));
    }

    private Stream<String> overridden() {
        return snapshot.overrides().keySet().stream().flatMap(scope -> Stream.ofNullable(scope.period()));
    }

    private Stream<String> stored(Set<String> prefixes) {
        return Stream.concat(books.periodsStarting(prefixes).stream(), overridden());
    }

    /** Merges stored and listed periods, day by day. If one has two spellings, the one with books is kept. */
    private Stream<String> withListed(Stream<String> stored, DateRange range, @Nullable String after) {
        NavigableMap<LocalDate, List<String>> days =
                stored.collect(Collectors.groupingBy(this::day, TreeMap::new, Collectors.toList()));
        if (timetable.listsPeriods()) {
            range.days().forEach(day -> days.putIfAbsent(day, List.of()));
        }
        return days.tailMap(after == null ? LocalDate.MIN : day(after), true).entrySet().stream()
                .flatMap(day -> {
                    SortedSet<String> ids = new TreeSet<>(order);
                    ids.addAll(day.getValue());
                    if (!day.getKey().isBefore(range.from()) && !day.getKey().isAfter(range.to())) {
                        ids.addAll(timetable.on(day.getKey()));
                    }
                    return ids.stream();
                })
                .filter(id -> after == null || order.compare(id, after) > 0);
    }

    private LocalDate day(String id) {
        PeriodDate date = timetable.of(id).date();
        return date == null ? LocalDate.MAX : date.date();
    }
}
