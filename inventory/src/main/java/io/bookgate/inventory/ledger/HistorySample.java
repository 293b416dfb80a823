package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which periods of a long history are kept. The latest {@link Bounds#HISTORY_PERIODS} are all kept, which is
 * over three years if there is one a day. Hourly departures reach that number much sooner, so a few periods of each
 * earlier day are kept too. Every holiday is then remembered, in a space that does not depend on how many departures a
 * day there are.
 */
public final class HistorySample {
    /** Three years and a month, so that each time of year is seen three times with its neighbours. */
    public static final int DAYS = 1_130;

    public static final int PER_DAY = 8;

    /**
     * A pseudo-random order, so that no time of day is favoured. It does not depend on the order in which periods come.
     */
    private static final Comparator<String> PREFERRED =
            Comparator.comparingLong(id -> new SplittableRandom(id.hashCode()).nextLong());

    private HistorySample() {}

    /** The day whose sample a period may join; null unless its id is a date-time. */
    public static @Nullable LocalDate day(String period) {
        PeriodDate date = PeriodDate.of(period, ZoneOffset.UTC);
        return date == null || date.time() == null ? null : date.date();
    }

    /** Those of a day's periods that are kept, the most preferred first. */
    public static List<String> ofDay(Collection<String> periods) {
        return periods.stream().sorted(PREFERRED).limit(PER_DAY).toList();
    }

    /** The aggregates of a history that are kept, in their original order. */
    public static List<Aggregate> of(List<Aggregate> history) {
        int earlier = history.size() - Bounds.HISTORY_PERIODS;
        if (earlier <= 0) {
            return history;
        }
        SortedMap<LocalDate, List<String>> days = new TreeMap<>(Comparator.reverseOrder());
        for (Aggregate aggregate : history.subList(0, earlier)) {
            LocalDate day = day(aggregate.period());
            if (day != null) {
                days.computeIfAbsent(day, unused -> new ArrayList<>()).add(aggregate.period());
            }
        }
        Set<String> sample = days.values().stream()
                .limit(DAYS)
                .flatMap(periods -> ofDay(periods).stream())
                .collect(Collectors.toSet());
        return IntStream.range(0, history.size())
                .filter(j -> j >= earlier || sample.contains(history.get(j).period()))
                .mapToObj(history::get)
                .toList();
    }
}
