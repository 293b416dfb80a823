package io.bookgate.history.draft;

import io.bookgate.history.bookings.History;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A schedule that has every period of a history, where those look like a timetable. */
final class ScheduleDraft {
    /** A departure that is missing from this many of the history's first or last days gets a start or an end date. */
    private static final int GAP = 21;

    /** A timetable's times each come up at least this often, on average. */
    private static final int RECURRING = 3;

    private ScheduleDraft() {}

    /** The lines of a network file, or none. */
    static String yaml(History history) {
        List<PeriodDate> periods = IntStream.range(0, history.periods())
                .boxed()
                .flatMap(period -> Stream.ofNullable(history.periodDate(period)))
                .toList();
        SortedMap<String, NavigableSet<LocalDate>> byTime = new TreeMap<>();
        periods.forEach(period -> byTime.computeIfAbsent(Objects.toString(period.time(), ""), time -> new TreeSet<>())
                .add(period.date()));
        if (periods.isEmpty()
                || periods.size() < history.periods()
                || byTime.size() > (byTime.containsKey("") ? 1 : Bounds.TIMES_OF_DAY)
                || byTime.keySet().stream().anyMatch(time -> time.length() > "HH:MM".length())
                || !recur(byTime.values())) {
            return "";
        }
        NavigableSet<LocalDate> all =
                periods.stream().map(PeriodDate::date).collect(Collectors.toCollection(TreeSet::new));
        Map<List<String>, List<String>> entries = new LinkedHashMap<>();
        byTime.forEach((time, days) -> entries.computeIfAbsent(conditions(days, all), same -> new ArrayList<>())
                .addAll(time.isEmpty() ? List.of() : List.of(Yaml.text(time))));
        // Without a schedule every date is already a period. This one would only refuse dates beyond the horizon.
        if (entries.equals(Map.of(List.of(), List.of()))) {
            return "\n# To refuse dates beyond the horizon, and to learn from those that nobody books:\n# schedule: [{}]\n";
        }
        StringBuilder yaml = new StringBuilder("""

                # CHECK: only these periods will be sold. An entry may also have `except` dates, `capacities` and `fares`.
                schedule:
                """);
        entries.forEach((conditions, times) -> yaml.append(
                Stream.concat(conditions.stream(), times.isEmpty() ? Stream.empty() : Stream.of("times: " + times))
                        .collect(Collectors.joining(", ", "  - {", "}\n"))));
        return yaml + "# salesEnd: PT15M  # To stop selling this long before each period's end.\n";
    }

    /** Whether times come up again and again, and on most of the days that their entries would give them. */
    private static boolean recur(Collection<NavigableSet<LocalDate>> byTime) {
        long periods = byTime.stream().mapToLong(Set::size).sum();
        double scheduled = byTime.stream()
                .mapToDouble(days -> ChronoUnit.DAYS.between(days.first(), days.last())
                        / 7.0
                        * days.stream().map(LocalDate::getDayOfWeek).distinct().count())
                .sum();
        return periods >= (long) RECURRING * byTime.size() && 2 * periods >= scheduled;
    }

    private static List<String> conditions(NavigableSet<LocalDate> days, NavigableSet<LocalDate> all) {
        List<String> conditions = new ArrayList<>();
        List<String> weekdays = days.stream()
                .map(LocalDate::getDayOfWeek)
                .distinct()
                .sorted()
                .map(Names::weekday)
                .toList();
        // A weekday that the history is too short to show is not taken to be missing.
        if (weekdays.size() < Math.min(7, ChronoUnit.DAYS.between(all.first(), all.last()) + 1)) {
            conditions.add("weekdays: " + weekdays);
        }
        if (days.first().isAfter(all.first().plusDays(GAP))) {
            conditions.add("from: " + days.first());
        }
        if (days.last().isBefore(all.last().minusDays(GAP))) {
            conditions.add("to: " + days.last());
        }
        return conditions;
    }
}
