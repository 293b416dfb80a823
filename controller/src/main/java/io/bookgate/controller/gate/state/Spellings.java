package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.schemas.PeriodIds;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the spellings under which a ledger holds a date or a moment. It searches the keys of the periods themselves, so
 * there is no index to go stale when the time zone changes. A ledger can hold several spellings of one moment, for
 * example if two periods became the same when the time zone changed.
 */
record Spellings(Entries entries, long ledger, ZoneId zone) {
    /** The stored spellings of the period that an id names, oldest first. */
    List<String> of(String id) {
        Set<String> stored = byIdentity(PeriodIds.prefixes(id, zone)).get(PeriodIds.identity(id, zone));
        return stored == null ? List.of() : oldestFirst(stored);
    }

    /** The spellings, oldest first, of each open period that is stored under more than one. */
    List<List<String>> duplicates() {
        Set<String> open = Set.copyOf(LedgerEntries.listOpen(entries, ledger));
        Set<String> months = new TreeSet<>();
        for (String period : open) {
            PeriodIds.prefixes(period, zone).forEach(day -> months.add(day.substring(0, day.lastIndexOf('-') + 1)));
        }
        return byIdentity(months).values().stream()
                .filter(stored -> stored.size() > 1 && stored.stream().anyMatch(open::contains))
                .map(this::oldestFirst)
                .toList();
    }

    private Map<String, Set<String>> byIdentity(Collection<String> prefixes) {
        return starting(prefixes).stream()
                .collect(Collectors.groupingBy(
                        period -> PeriodIds.identity(period, zone),
                        LinkedHashMap::new,
                        Collectors.toCollection(TreeSet::new)));
    }

    List<String> starting(Collection<String> prefixes) {
        List<String> found = new ArrayList<>();
        byte[] statuses = LedgerKeys.statuses(ledger).bytes();
        for (String prefix : prefixes) {
            byte[] start = Packer.key(statuses).startOfName(prefix);
            entries.scan(
                    start,
                    start,
                    (key, value) -> found.add(Unpacker.key(key, statuses).name()));
        }
        return found;
    }

    private List<String> oldestFirst(Set<String> stored) {
        return stored.size() == 1
                ? List.copyOf(stored)
                : stored.stream()
                        .map(this::age)
                        .sorted(Age.OLDEST_FIRST)
                        .map(Age::period)
                        .toList();
    }

    /**
     * The evidence for which spelling of a period is oldest. The store does not record when a period opened.
     *
     * @param chosen whether a request in another spelling has gone to this one, so that later requests must too
     * @param firstVersion the lowest version of the controls under which any of its bookings was answered
     * @param earliestSpan the length of its longest booking curve, which shows how far ahead its first request came
     */
    private record Age(String period, boolean chosen, long firstVersion, int earliestSpan) {
        static final Comparator<Age> OLDEST_FIRST = Comparator.comparing((Age age) -> !age.chosen)
                .thenComparingLong(Age::firstVersion)
                .thenComparingInt(age -> -age.earliestSpan);
    }

    private Age age(String period) {
        long[] firstVersion = {Long.MAX_VALUE};
        byte[] prefix = LedgerKeys.period(ledger, period);
        entries.forEach(LedgerKeys.bookings(prefix).bytes(), ValueFormat.BOOKING, (key, value) -> {
            Answer booked = AnswerFormat.booking(period, value).booked();
            firstVersion[0] = Math.min(firstVersion[0], booked == null ? Long.MAX_VALUE : booked.limitsVersion());
        });
        int[] earliestSpan = {0};
        if (CounterFormat.status(entries, ledger, period).kept()) {
            entries.forEach(LedgerKeys.tallies(prefix).bytes(), ValueFormat.TALLY, (key, value) -> {
                int spans = CounterFormat.tally(value).asked().flow().curve().length();
                earliestSpan[0] = Math.max(earliestSpan[0], spans);
            });
        }
        return new Age(period, entries.has(LedgerKeys.chosen(ledger, period)), firstVersion[0], earliestSpan[0]);
    }
}
